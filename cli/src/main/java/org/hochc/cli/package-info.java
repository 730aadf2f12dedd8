/** The entry point of the {@code hochc} command. Its subcommands are in {@code cli.command}. */
@NullMarked
package org.hochc.cli;

import org.jspecify.annotations.NullMarked;
