/**
 * Compares what names mean to hochc with what they mean to OCaml and to dune. The generators only
 * aim at valid programs: the real tools decide which are valid, and what they compute.
 */
@NullMarked
package org.hochc.cli.fuzz.names;

import org.jspecify.annotations.NullMarked;
