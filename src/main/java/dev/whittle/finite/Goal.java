package dev.whittle.finite;

import dev.whittle.logic.Sizes;
import dev.whittle.logic.Term;
import dev.whittle.proof.Kind;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Statement;
import dev.whittle.spec.TransitionSystem;
import java.util.List;

/**
 * A property to check in the instances of a system.
 *
 * @param helpers formulas that may strengthen it to an inductive invariant; nothing is assumed of
 *     them
 * @param origin where the property stands, for the header of each query
 */
public record Goal(TransitionSystem system, Term property, Term helpers, String origin) {
  /** The safety properties of a spec, helped by its invariants. */
  public static Goal safety(Spec spec) {
    int line = spec.safety().isEmpty() ? 1 : spec.safety().get(0).span().line();
    return new Goal(
        spec.system(),
        spec.safe(),
        Statement.conjunction(spec.plainInvariants()),
        spec.source().baseName() + ", line " + line);
  }

  List<String> header(Kind kind, Sizes sizes, String detail) {
    return List.of(
        kind + " at " + sizes + ": " + detail,
        "from " + origin,
        kind.meaning(),
        "",
        "$r<a.b> is r(a, b), $f<a>=b says that f(a) is b, and @n marks the state after n steps.");
  }
}
