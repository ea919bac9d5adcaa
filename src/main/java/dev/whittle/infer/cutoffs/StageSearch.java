package dev.whittle.infer.cutoffs;

import dev.whittle.infer.invariants.Goal;
import dev.whittle.infer.invariants.Lemma;
import dev.whittle.infer.invariants.Premises;
import dev.whittle.infer.invariants.Ruling;
import dev.whittle.infer.invariants.Strengthener;
import dev.whittle.infer.invariants.UnboundedCheck;
import dev.whittle.infer.search.Budget;
import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Definition;
import dev.whittle.logic.Fact;
import dev.whittle.logic.Query;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.proof.Cutoff;
import dev.whittle.proof.CutoffRule;
import dev.whittle.proof.Kind;
import dev.whittle.proof.Obligation;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Stage;
import dev.whittle.spec.Statement;
import dev.whittle.spec.Transition;
import dev.whittle.syntax.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Completes one stage, whose sort, bound and condition are given: its updates, invariants and
 * hints.
 */
final class StageSearch {
  private static final long EFFORT = 150_000_000;

  private final Problem problem;
  private final Spec soFar;
  private final Stage base;
  private final Strengthener strengthener;
  private final UnboundedCheck solvers;
  private final Budget budget;
  private final boolean wholeRule;
  private final UpdateSearch updates;
  private final Countermodel.Rules rules;
  private Optional<Found> found = Optional.empty();
  private String obstacle = "";
  private boolean hopeless;

  /**
   * A stage that the solvers accept, with the spec's definitions by name, and the lemmas it needs.
   */
  record Found(Stage stage, List<Lemma> lemmas) {}

  private record Target(Obligation obligation, Goal goal) {}

  /** The spec so far has the earlier stages, and the invariants that they and the user bring. */
  StageSearch(
      Problem problem,
      Spec soFar,
      Stage base,
      Strengthener strengthener,
      UpdateSearch updates,
      UnboundedCheck solvers,
      Budget budget,
      boolean wholeRule) {
    this.wholeRule = wholeRule;
    this.problem = problem;
    this.soFar = soFar;
    this.base = base;
    this.strengthener = strengthener;
    this.solvers = solvers;
    this.budget = budget;
    this.updates = updates;
    this.rules = new Countermodel.Rules(problem, base.sort(), wholeRule);
  }

  /** Tries the choices that have exactly so many new updates. */
  Optional<Found> search(int count) {
    if (!hopeless) {
      updates.search(count, EFFORT * Math.max(1, count), chosen -> attempt(chosen) || hopeless);
    }
    return found;
  }

  /** The obligation that the last attempt failed. */
  String obstacle() {
    return obstacle;
  }

  /** The spec with one more stage. */
  static Spec extend(Problem problem, Spec soFar, Stage stage, List<Lemma> lemmas) {
    List<Statement> invariants = Lemma.addedTo(soFar.invariants(), lemmas);
    Map<Symbol, Stage.Update> expanded = new LinkedHashMap<>();
    stage
        .updates()
        .forEach(
            (symbol, update) ->
                expanded.put(
                    symbol,
                    new Stage.Update(
                        new Definition(
                            symbol,
                            update.value().parameters(),
                            problem.expand(update.value().body())),
                        update.span())));
    List<Stage.Hint> hints = stage.hints().stream().map(hint -> hint.map(problem::expand)).toList();
    List<Stage> stages = new ArrayList<>(soFar.stages());
    stages.add(
        new Stage(
            stage.sort(),
            stage.bound(),
            stage.condition(),
            expanded,
            hints,
            invariants,
            stage.span()));
    return soFar.withProof(invariants, stages);
  }

  private boolean attempt(List<Definition> chosen) {
    Map<Symbol, Stage.Update> table = new LinkedHashMap<>();
    chosen.forEach(update -> table.put(update.symbol(), new Stage.Update(update, Span.FILE)));
    Stage stage =
        new Stage(
            base.sort(),
            base.bound(),
            base.condition(),
            table,
            base.hints(),
            List.of(),
            base.span());
    List<Target> targets = targets(stage, List.of());
    Optional<Ruling.Stuck> stuck =
        strengthener
            .refuteOnSamples(goalsOf(targets))
            .or(() -> strengthener.discharge(goalsOf(targets)));
    if (stuck.isPresent()) {
      return conclude(stage, targets, stuck.get());
    }
    Stage hinted = withHints(stage);
    if (hinted.hints().size() == stage.hints().size()) {
      return settle(stage, targets);
    }
    // A hint takes a neighbour of z, and the solvers have to be told that there is one.
    solvers.widen(strengthener, strengthener.used(goalsOf(targets)));
    return settle(hinted, targets(hinted, targets)) || settle(stage, targets);
  }

  private boolean settle(Stage stage, List<Target> targets) {
    return conclude(
        stage,
        targets,
        solvers.settle(strengthener, goalsOf(targets), lemmas -> obligations(stage, lemmas)));
  }

  private boolean conclude(Stage stage, List<Target> targets, Ruling ruling) {
    if (ruling instanceof Ruling.Accepted accepted) {
      found = Optional.of(new Found(stage, accepted.lemmas()));
    } else if (ruling instanceof Ruling.Objection objection) {
      reject(objection.obligation(), objection.model());
    } else if (ruling instanceof Ruling.Stuck stuck) {
      // If it is no goal, it is one of the user's own invariants, on which no update bears.
      targets.stream()
          .filter(target -> target.goal().equals(stuck.goal()))
          .findFirst()
          .ifPresentOrElse(
              goal -> reject(goal.obligation(), Optional.of(stuck.model())), () -> hopeless = true);
    }
    return found.isPresent();
  }

  /**
   * Keeps a countermodel as a countermodel for the updates to come, if updates bear on its
   * obligation.
   */
  private void reject(Obligation failed, Optional<Structure> model) {
    obstacle = failed.kind() + " for " + failed.subject();
    hopeless = failed.scene().low().isEmpty() && failed.invariant().isEmpty();
    model
        .filter(unused -> failed.scene().low().isPresent())
        .ifPresent(each -> updates.add(new Countermodel(problem, rules, each, failed)));
  }

  /**
   * The obligations that are not about invariants, cheapest first. Those checked before keep their
   * goal.
   */
  private List<Target> targets(Stage stage, List<Target> earlier) {
    return obligations(stage, List.of()).stream()
        .filter(each -> each.invariant().isEmpty())
        .sorted(
            Comparator.comparing(
                each ->
                    each.kind() == Kind.FAULT_PRESERVATION
                        ? 2
                        : each.scene().step().isPresent() ? 1 : 0))
        .map(
            each ->
                earlier.stream()
                    .filter(
                        goal ->
                            goal.obligation().id().equals(each.id())
                                && goal.obligation().span().equals(each.span()))
                    .findFirst()
                    .orElseGet(() -> new Target(each, goal(each))))
        .toList();
  }

  private static List<Goal> goalsOf(List<Target> targets) {
    return targets.stream().map(Target::goal).toList();
  }

  private Goal goal(Obligation obligation) {
    Query query = obligation.query();
    List<Fact> facts =
        query.facts().stream()
            .map(
                fact ->
                    obligation
                        .scene()
                        .step()
                        .map(
                            step ->
                                fact.map(formula -> withSameIntegers(formula, step.transition())))
                        .orElse(fact))
            .toList();
    return new Goal(
        new Premises(
            problem, new Query(query.context(), facts), obligation.scene().step(), budget));
  }

  /**
   * Circuits cannot range over the integers, so there a low step takes its integer arguments from
   * the high one: that of the same name, or else the first.
   */
  private static Term withSameIntegers(Term formula, Transition transition) {
    return Rewrite.outerExistentials(
        formula,
        false,
        variable ->
            IntStream.range(0, transition.parameters().size())
                .boxed()
                .filter(i -> transition.parameters().get(i).sort().isInt())
                .min(
                    Comparator.comparing(
                        i -> !transition.parameters().get(i).name().equals(variable.name())))
                .map(transition.arguments()::get)
                .or(() -> Optional.of(Terms.integer(1)))
                .filter(unused -> variable.sort().isInt()));
  }

  private List<Obligation> obligations(Stage stage, List<Lemma> lemmas) {
    Spec spec = extend(problem, soFar, stage, lemmas);
    List<Cutoff> cutoffs = Cutoff.of(spec);
    return CutoffRule.obligations(spec, cutoffs.get(cutoffs.size() - 1)).stream()
        .map(each -> wholeRule ? each.whole() : each)
        .toList();
  }

  private Stage withHints(Stage stage) {
    Stage hinted = stage;
    for (Transition transition : problem.system().transitions()) {
      Stage before = hinted;
      if (stage.hintsFor(transition).isEmpty()
          && transition.declaredParameters().equals(transition.parameters())) {
        hinted =
            new Hints(problem, transition, stage.sort())
                .find(
                    hint -> halves(with(before, hint), transition),
                    half -> strengthener.countermodel(goal(half)))
                .map(hint -> with(before, hint))
                .orElse(before);
      }
    }
    return hinted;
  }

  private List<Obligation> halves(Stage stage, Transition transition) {
    budget.spend(100_000);
    return obligations(stage, List.of()).stream()
        .filter(each -> each.kind() == Kind.HINT_SUFFICIENCY || each.kind() == Kind.HINT_TOTALITY)
        .filter(
            each -> each.scene().step().orElseThrow().transition().name().equals(transition.name()))
        .toList();
  }

  private static Stage with(Stage stage, Stage.Hint hint) {
    List<Stage.Hint> hints = new ArrayList<>(stage.hints());
    hints.add(hint);
    return new Stage(
        stage.sort(),
        stage.bound(),
        stage.condition(),
        stage.updates(),
        hints,
        List.of(),
        stage.span());
  }
}
