/** Makes every run of a task that has finitely many, which is a proof if none of them fails. */
@NullMarked
package org.hochc.frontend.trusted.run.enumeration;

import org.jspecify.annotations.NullMarked;
