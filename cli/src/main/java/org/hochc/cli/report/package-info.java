/** Reports as text, JSON and SARIF, all rendered from {@link org.hochc.api.Report}. */
@NullMarked
package org.hochc.cli.report;

import org.jspecify.annotations.NullMarked;
