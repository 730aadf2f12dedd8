/** The property that no view loses a run, on generated programs and on files. */
@NullMarked
package org.hochc.cli.fuzz.runs;

import org.jspecify.annotations.NullMarked;
