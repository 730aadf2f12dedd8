/** The types of inference, their definitions, and their unification. */
@NullMarked
package org.hochc.frontend.typing.types;

import org.jspecify.annotations.NullMarked;
