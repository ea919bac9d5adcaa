package dev.whittle.spec;

import dev.whittle.logic.Term;
import dev.whittle.syntax.Span;

/**
 * A {@code count}, {@code sum} or {@code size} as it stands in the text, so that a report can give
 * its value under the user's own words. No proof depends on it.
 *
 * @param term its variables are free if something outside the sum binds them
 * @param time the state in which a bare symbol is read there
 */
public record WrittenSum(Span span, Term term, int time) {}
