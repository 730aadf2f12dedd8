/**
 * The only makers of the verdicts {@code safe} and {@code unsafe}.
 *
 * <p>An {@link org.hochc.frontend.trusted.verdict.Agenda} lists the questions about a program. The
 * search proposes answers, but every class of evidence here has a private constructor, and
 * factories that either do the check themselves or take a value that only a checker or the
 * interpreter can construct. Evidence remembers its question by identity, so it cannot be passed
 * off as the answer to another.
 */
@NullMarked
package org.hochc.frontend.trusted.verdict;

import org.jspecify.annotations.NullMarked;
