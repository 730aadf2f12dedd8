package org.hochc.frontend.trusted.ir;

import java.util.Optional;
import org.hochc.core.trusted.source.Span;

/**
 * A declared {@code external}, at one type. A contract has one arrow for each argument: a call with
 * arguments that break it is a failure, which the compiler checks by an assertion before the call,
 * and the result is any value that keeps it.
 *
 * @param span the whole declaration, which a witness has to replace
 */
public record External(String name, Type type, Optional<Refined> contract, Span span) {}
