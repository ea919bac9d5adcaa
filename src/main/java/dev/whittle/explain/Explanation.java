package dev.whittle.explain;

import dev.whittle.finite.Trace;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Value;
import dev.whittle.syntax.Span;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A countermodel of an obligation, as a person wants to see it.
 *
 * @param model the values of the query's own symbols
 * @param smallest whether no countermodel has fewer elements
 * @param views the high and low states, before and after
 * @param sums the values of the counts and sums in those states
 * @param deleted the element z
 * @param moves the step or steps between the states
 * @param constants the Skolem constants
 * @param story what goes wrong, in the spec's words
 * @param culprit the conjunct of the spec that is false
 * @param falseFrom the assignment from which on the claim is false
 * @param gap the best guess at what needs work
 * @param evidence what makes that more than a guess, if anything does
 */
public record Explanation(
    Structure model,
    boolean smallest,
    List<View> views,
    List<SumValues> sums,
    Optional<Value> deleted,
    List<Trace.Move> moves,
    Map<String, Value> constants,
    String story,
    Optional<Span> culprit,
    Optional<Span> falseFrom,
    Gap gap,
    Optional<String> evidence,
    String advice) {

  public boolean hasLowStates() {
    return views.stream().anyMatch(View::low);
  }

  /** One state of the countermodel. A low one still has rows for z, which mean nothing. */
  public record View(String label, boolean low, Structure state) {}

  /** The part of a proof that is likely to need work. */
  public enum Gap {
    UPDATE,
    HINT,
    INVARIANT,
    CONDITION,
    /** The claim itself is false. */
    CLAIM;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
