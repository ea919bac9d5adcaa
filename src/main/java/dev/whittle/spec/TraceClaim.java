package dev.whittle.spec;

import dev.whittle.logic.Term;
import dev.whittle.syntax.Span;
import java.util.List;

/**
 * The claim that some run of a given shape exists, or that none does.
 *
 * @param assertions what holds along it; each formula carries the time of its state
 * @param steps for each step, the ways in which it may be taken
 */
public record TraceClaim(boolean sat, List<Clause> assertions, List<Step> steps, Span span) {

  /** A step by one of the options; {@code any transition} may also stutter. */
  public record Step(List<Call> options, boolean mayStutter, Span span) {}

  /** A transition, and what its arguments must satisfy, in terms of its argument constants. */
  public record Call(Transition transition, Term constraint) {}
}
