/**
 * The language server. {@code Connection} carries the messages, {@code Server} answers them, and
 * {@code OpenDocuments} keeps a check going for the latest text of each open document.
 */
@NullMarked
package org.hochc.cli.lsp;

import org.jspecify.annotations.NullMarked;
