/** Runs over labelled programs: the labels, the table of results, and the cactus plot. */
@NullMarked
package org.hochc.cli.bench;

import org.jspecify.annotations.NullMarked;
