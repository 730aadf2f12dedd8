/**
 * Tests the rules of {@code hochc check} against real OCaml, on generated functors with
 * {@code @raise} tags and an ordered parameter.
 */
@NullMarked
package org.hochc.cli.fuzz.contracts;

import org.jspecify.annotations.NullMarked;
