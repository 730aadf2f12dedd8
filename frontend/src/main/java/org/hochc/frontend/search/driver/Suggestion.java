package org.hochc.frontend.search.driver;

import org.hochc.core.trusted.source.Span;

/**
 * An attribute that was put into the text of a program, read back, and proved.
 *
 * @param after the phrase that it has to follow, which is inside the function's own module
 */
public record Suggestion(String attribute, Span after) {}
