package org.hochc.core.portfolio;

import java.time.Duration;

/** One search of the portfolio, once it has ended: how long it ran, and what came of it. */
public record Attempt(String name, Duration time, String result) {}
