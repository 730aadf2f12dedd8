/** The baseline of {@code hochc check}: a file that lists the failures which a project accepts. */
@NullMarked
package org.hochc.cli.baseline;

import org.jspecify.annotations.NullMarked;
