package org.hochc.cli.report;

import org.hochc.api.Integers;

/**
 * What a reporter must know beside the reports.
 *
 * @param verbose whether to leave nothing out, and to show what was tried
 * @param integers the arithmetic under which programs were checked
 */
public record Style(boolean verbose, Integers integers) {}
