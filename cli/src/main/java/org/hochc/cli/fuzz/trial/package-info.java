/**
 * What every property is made of: a trial on one input, its outcome, and real OCaml as the
 * reference.
 */
@NullMarked
package org.hochc.cli.fuzz.trial;

import org.jspecify.annotations.NullMarked;
