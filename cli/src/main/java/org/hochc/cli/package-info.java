/** The {@code hochc} command: its entry point, and the table of its subcommands. */
@NullMarked
package org.hochc.cli;

import org.jspecify.annotations.NullMarked;
