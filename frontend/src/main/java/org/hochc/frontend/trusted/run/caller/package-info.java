/** One run of a program against a simulated caller, and that caller written as OCaml. */
@NullMarked
package org.hochc.frontend.trusted.run.caller;

import org.jspecify.annotations.NullMarked;
