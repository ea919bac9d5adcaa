package dev.whittle.finite;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.implies;
import static dev.whittle.logic.Terms.not;
import static dev.whittle.logic.Terms.or;

import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Fact;
import dev.whittle.logic.Query;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.proof.Kind;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.solver.Portfolio;
import dev.whittle.solver.SolverFault;
import dev.whittle.spec.Transition;
import dev.whittle.spec.TransitionSystem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Picks one among all the violations that are as small and as short as a survey's, so that the same
 * spec always gives the same trace. It takes the first sizes, then the least magnitude of integers,
 * the transitions declared first, and the least arguments and states.
 */
public final class CanonicalTrace {
  private static final int MAX_TERMS = 1_000_000;

  private final Goal goal;
  private final Instance instance;
  private final int length;
  private final Allowance allowance;
  private final List<Term> takes = new ArrayList<>();

  private CanonicalTrace(Goal goal, Sizes sizes, int length, Allowance allowance) {
    this.goal = goal;
    this.instance = new Instance(goal.system(), sizes);
    this.length = length;
    this.allowance = allowance;
    for (Transition transition : goal.system().transitions()) {
      takes.add(app(Symbol.of("takes!" + transition.name(), List.of(), Sort.BOOL, true)));
    }
  }

  /** The survey with its violation made canonical, or as nearly so as the time allows. */
  public static Survey of(Survey survey, Goal goal, Portfolio portfolio, Duration time) {
    Optional<Finding.Violated> best = survey.violation();
    if (best.isEmpty()) {
      return survey;
    }
    Trace trace = best.get().trace();
    int length = trace.moves().size();
    Allowance allowance = new Allowance(portfolio, time).grant(time.dividedBy(2));
    for (Map.Entry<Sizes, Finding> entry : survey.findings().entrySet()) {
      boolean own = entry.getKey().equals(trace.sizes());
      if (own
          || (entry.getKey().total() == trace.sizes().total()
              && mayTie(entry.getValue(), length))) {
        try {
          Optional<Finding.Violated> found =
              new CanonicalTrace(
                      goal, entry.getKey(), length, own ? allowance.grant(time) : allowance)
                  .find(
                      own ? trace.moves() : List.of(),
                      survey.isMinimal(best.get()) || (own && best.get().shortest()),
                      time);
          if (found.isPresent()) {
            return survey.with(entry.getKey(), found.get());
          }
        } catch (Allowance.Exhausted | TooLarge | SolverFault | Evaluator.Undecided gaveUp) {
          // The trace that was found is still a trace.
        }
      }
      if (own) {
        break;
      }
    }
    return survey;
  }

  private static boolean mayTie(Finding finding, int length) {
    if (finding instanceof Finding.Open open) {
      return open.depth() < length;
    }
    return finding instanceof Finding.Violated violated && !violated.shortest();
  }

  /** The least run of this length, if there is one. Known moves only make it quick to find one. */
  private Optional<Finding.Violated> find(List<Trace.Move> known, boolean shortest, Duration time) {
    List<Fact> facts = run();
    List<Fact> guided = new ArrayList<>(facts);
    for (int i = 0; i < known.size(); i++) {
      Term taken = takes.get(goal.system().transitions().indexOf(known.get(i).transition()));
      guided.add(Fact.of("the transition of step " + (i + 1), Rewrite.later(taken, i)));
    }
    Allowance.Reply reply =
        allowance.ask(
            goal.header(Kind.INSTANCE_UNROLLING, instance.sizes(), "runs of " + length + " steps"),
            Query.of(guided),
            true);
    if (reply.isUnsat()) {
      return Optional.empty();
    }
    Trace run = Unrolling.replay(goal, instance, least(facts, reply.model(), time), length);
    // Where a shorter run exists, the least of this length is often that one, padded.
    Trace trace = run.withoutIdleSteps();
    return Optional.of(
        new Finding.Violated(
            trace, shortest, Evidence.of("depth" + length, Kind.INSTANCE_UNROLLING, reply)));
  }

  private List<Fact> run() {
    List<Term> cases = new ArrayList<>(List.of(or(takes), Rewrite.later(instance.state(), 1)));
    for (int i = 0; i < takes.size(); i++) {
      cases.add(implies(takes.get(i), instance.steps().get(i)));
    }
    Term step = and(cases);
    if (Subterms.size(step, MAX_TERMS, Integer.MAX_VALUE) * length > MAX_TERMS) {
      throw new TooLarge("its steps grow past " + MAX_TERMS + " terms");
    }
    List<Fact> facts = instance.start();
    for (int time = 0; time < length; time++) {
      facts.add(Fact.of("step " + (time + 1), Rewrite.later(step, time)));
    }
    facts.add(
        Fact.of(
            "the last state violates the property",
            not(Rewrite.later(instance.ground(goal.property()), length))));
    return facts;
  }

  private Structure least(List<Fact> facts, Structure start, Duration time) {
    TransitionSystem system = goal.system();
    List<Term> states = keys(system.immutableSymbols(), 0);
    IntStream.rangeClosed(0, length)
        .forEach(at -> states.addAll(keys(system.mutableSymbols(), at)));
    List<Term> visible = new ArrayList<>(states);
    List<Term> choices = new ArrayList<>();
    for (int at = 0; at < length; at++) {
      for (Term taken : LeastModel.preferringFirst(takes)) {
        choices.add(Rewrite.later(taken, at));
      }
      for (Transition transition : system.transitions()) {
        visible.addAll(keys(transition.argumentSymbols(), at));
      }
    }
    LeastModel least = new LeastModel(facts, visible, start, allowance.grant(time));
    try {
      least.minimize(List.of(LeastModel.magnitude()));
      least.minimize(choices);
    } catch (Allowance.Exhausted tooHard) {
      // With its transitions fixed a run is easy to tidy, even where finding another is not.
      least.keep(choices);
      allowance.grant(time.dividedBy(2));
    }
    List<Term> keys = arguments(least.model());
    keys.addAll(states);
    keys.sort(Comparator.comparing(key -> key.sort().isInt()));
    keys.add(0, LeastModel.magnitude());
    try {
      least.minimize(keys);
    } catch (Allowance.Exhausted enough) {
      // The model so far is still a run.
    }
    return least.model();
  }

  /** The keys of the arguments of the transitions that a model takes. */
  private List<Term> arguments(Structure model) {
    List<Term> keys = new ArrayList<>();
    Evaluator evaluator = new Evaluator(model);
    for (int at = 0; at < length; at++) {
      for (int i = 0; i < takes.size(); i++) {
        if (evaluator.holds(Rewrite.later(takes.get(i), at))) {
          keys.addAll(keys(goal.system().transitions().get(i).argumentSymbols(), at));
        }
      }
    }
    return keys;
  }

  private List<Term> keys(List<Symbol> symbols, int time) {
    return LeastModel.keys(instance.cells(), symbols).stream()
        .map(key -> Rewrite.later(key, time))
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
