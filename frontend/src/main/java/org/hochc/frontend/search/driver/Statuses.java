package org.hochc.frontend.search.driver;

import java.util.Set;
import org.hochc.core.trusted.source.Span;

/**
 * What is known of the assertions of a program. Nothing is known of those in none of these sets.
 */
public record Statuses(Set<Span> proved, Set<Span> failing, Set<Span> unreached) {}
