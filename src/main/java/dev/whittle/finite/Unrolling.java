package dev.whittle.finite;

import static dev.whittle.logic.Terms.not;

import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Fact;
import dev.whittle.logic.Query;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.proof.Kind;
import dev.whittle.spec.Statement;
import dev.whittle.spec.TransitionSystem;
import java.util.List;
import java.util.Optional;

/** Looks for violations of an instance at growing depth, and then for the shortest. */
final class Unrolling {
  private final Goal goal;
  private final Instance instance;
  private final Term safe;
  private final Allowance allowance;
  private int clearDepth = -1;
  private Optional<Finding.Violated> best = Optional.empty();

  Unrolling(Goal goal, Instance instance, Term safe, Allowance allowance) {
    this.goal = goal;
    this.instance = instance;
    this.safe = safe;
    this.allowance = allowance;
  }

  Finding finding() {
    return best.<Finding>map(
            found ->
                new Finding.Violated(
                    found.trace(),
                    found.trace().moves().size() == clearDepth + 1,
                    found.evidence()))
        .orElse(new Finding.Open(clearDepth));
  }

  /** Goes on until the shortest violation is found, or there is none of up to so many steps. */
  void search(int maxDepth) {
    while (clearDepth < maxDepth) {
      int known = best.map(found -> found.trace().moves().size()).orElse(Integer.MAX_VALUE);
      if (known == clearDepth + 1) {
        return;
      }
      int depth =
          Math.min(
              maxDepth,
              best.isPresent() ? (clearDepth + known) / 2 : Math.max(3, clearDepth * 3 / 2 + 1));
      List<Fact> facts = instance.start();
      facts.addAll(instance.path(depth, true));
      facts.add(Fact.of("the last state violates the property", not(Rewrite.later(safe, depth))));
      Allowance.Reply reply =
          allowance.ask(
              goal.header(
                  Kind.INSTANCE_UNROLLING, instance.sizes(), "runs of up to " + depth + " steps"),
              Query.of(facts),
              true);
      if (reply.isUnsat()) {
        clearDepth = depth;
      } else {
        best =
            Optional.of(
                new Finding.Violated(
                    replay(goal, instance, reply.model(), depth),
                    false,
                    Evidence.of("depth" + depth, Kind.INSTANCE_UNROLLING, reply)));
      }
    }
  }

  /** Reads a run off the cells, and checks it against the spec and not its grounding. */
  static Trace replay(Goal goal, Instance instance, Structure model, int depth) {
    TransitionSystem system = instance.system();
    List<Symbol> vocabulary = Trace.vocabulary(system);
    return Trace.replay(
            system,
            time -> instance.cells().decode(vocabulary, cell -> model.value(cell.at(time))),
            depth,
            not(goal.property()))
        .filter(
            trace ->
                new Evaluator(trace.states().get(0)).holds(Statement.conjunction(system.inits())))
        .filter(trace -> !new Evaluator(trace.last()).holds(goal.property()))
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "a run of the grounded system does not replay at " + instance.sizes()));
  }
}
