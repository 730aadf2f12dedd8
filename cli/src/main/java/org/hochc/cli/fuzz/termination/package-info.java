/**
 * Small programs that may or may not end, and the check of the answers on them against real OCaml.
 */
@NullMarked
package org.hochc.cli.fuzz.termination;

import org.jspecify.annotations.NullMarked;
