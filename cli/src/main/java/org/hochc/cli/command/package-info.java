/** The subcommands: their options, their help, and what each calls. */
@NullMarked
package org.hochc.cli.command;

import org.jspecify.annotations.NullMarked;
