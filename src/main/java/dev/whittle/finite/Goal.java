package dev.whittle.finite;

import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.proof.Kind;
import dev.whittle.reach.Path;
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

  /** Whether a state holds an integer, so that there may be no end to the states. */
  public boolean hasIntegers() {
    return system.symbols().stream().anyMatch(symbol -> symbol.result().isInt());
  }

  /** Checks a run to a violation against the spec, and not against its compiled form. */
  public Trace replay(Path path) {
    return Trace.replay(system, path::at, path.length(), Terms.not(property))
        .filter(
            run -> new Evaluator(run.states().get(0)).holds(Statement.conjunction(system.inits())))
        .filter(run -> !new Evaluator(run.last()).holds(property))
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "a run of the compiled system does not replay at " + path.at(0).sizes()));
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
