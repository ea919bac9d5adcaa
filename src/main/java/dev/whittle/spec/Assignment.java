package dev.whittle.spec;

import dev.whittle.logic.Definition;
import dev.whittle.logic.Term;
import dev.whittle.syntax.Span;

/**
 * An assignment in a block, as a report needs it. Its terms speak of the state before the step, the
 * transition's parameters and its local symbols.
 *
 * @param when the conditions of the branches that lead to it
 * @param value the whole table of the assigned symbol just after it
 */
public record Assignment(Span span, Term when, Definition value) {}
