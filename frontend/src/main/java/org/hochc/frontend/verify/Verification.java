package org.hochc.frontend.verify;

import java.util.Map;
import org.hochc.core.source.Span;

/**
 * All that was found out about a program.
 *
 * @param types those of the top-level functions of a safe program, by name and in order
 * @param assertions in order; listed only on request, and only if the program is not safe
 */
public record Verification(
    Finding finding, Map<String, String> types, Map<Span, Finding> assertions) {}
