/** The playground: a page with an editor, served to this machine alone. */
@NullMarked
package org.hochc.cli.playground;

import org.jspecify.annotations.NullMarked;
