package dev.whittle.api;

/**
 * One obligation as a standalone SMT-LIB script.
 *
 * @param kind the rule that it comes from, such as {@code step-preservation}
 * @param line the line of the spec that it is about
 */
public record SmtQuery(String id, String kind, int line, String text) {}
