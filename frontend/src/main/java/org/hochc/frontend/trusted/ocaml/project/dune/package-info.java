/**
 * Reads dune files, to learn which files make a library or an executable and what is in scope in
 * them. Each stanza, field and flag is followed, or listed as one that changes neither sources,
 * scope nor linking. Any other makes the verdict unknown.
 */
@NullMarked
package org.hochc.frontend.trusted.ocaml.project.dune;

import org.jspecify.annotations.NullMarked;
