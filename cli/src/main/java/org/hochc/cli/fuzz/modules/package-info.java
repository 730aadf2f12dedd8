/**
 * Tests {@code --all} against clients: generates a module, runs a client that does all that OCaml's
 * typing lets it, makes the module assert that something the client caused never happens, and
 * requires that it is then not called safe. Nothing here is shared with the harness that {@code
 * --all} uses.
 */
@NullMarked
package org.hochc.cli.fuzz.modules;

import org.jspecify.annotations.NullMarked;
