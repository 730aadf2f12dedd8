/**
 * From paths to reports: finding the inputs, checking them in order, watching them, saving
 * evidence.
 */
@NullMarked
package org.hochc.cli.batch;

import org.jspecify.annotations.NullMarked;
