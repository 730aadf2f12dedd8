/**
 * The tables from which inputs are generated: rows of OCaml text with typed holes, and their types.
 */
@NullMarked
package org.hochc.cli.fuzz.table;

import org.jspecify.annotations.NullMarked;
