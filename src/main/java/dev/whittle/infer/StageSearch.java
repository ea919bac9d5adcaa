package dev.whittle.infer;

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
  private final Referee referee;
  private final Meter meter;
  private final UpdateSearch updates;
  private final Trial.Rules rules;
  private Optional<Found> found = Optional.empty();
  private String obstacle = "";
  private boolean hopeless;

  /**
   * A stage that the solvers accept, with the spec's definitions by name, and the lemmas it needs.
   */
  record Found(Stage stage, List<Lemma> lemmas) {}

  private record Goal(Obligation obligation, Duty duty) {}

  /** The spec so far has the earlier stages, and the invariants that they and the user bring. */
  StageSearch(
      Problem problem,
      Spec soFar,
      Stage base,
      Strengthener strengthener,
      UpdateSearch updates,
      Referee referee,
      Meter meter) {
    this.problem = problem;
    this.soFar = soFar;
    this.base = base;
    this.strengthener = strengthener;
    this.referee = referee;
    this.meter = meter;
    this.updates = updates;
    this.rules = new Trial.Rules(problem, base.sort());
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
    List<Goal> goals = goals(stage, List.of());
    Optional<Strengthener.Stuck> stuck =
        strengthener.refuteOnSamples(duties(goals)).or(() -> strengthener.discharge(duties(goals)));
    if (stuck.isPresent()) {
      return conclude(stage, goals, stuck.get());
    }
    Stage hinted = withHints(stage);
    if (hinted.hints().size() == stage.hints().size()) {
      return settle(stage, goals);
    }
    // A hint takes a neighbour of z, and the solvers have to be told that there is one.
    referee.widen(strengthener, strengthener.used(duties(goals)));
    return settle(hinted, goals(hinted, goals)) || settle(stage, goals);
  }

  private boolean settle(Stage stage, List<Goal> goals) {
    return conclude(
        stage,
        goals,
        referee.settle(strengthener, duties(goals), lemmas -> obligations(stage, lemmas)));
  }

  private boolean conclude(Stage stage, List<Goal> goals, Referee.Ruling ruling) {
    if (ruling instanceof Referee.Accepted accepted) {
      found = Optional.of(new Found(stage, accepted.lemmas()));
    } else if (ruling instanceof Referee.Objection objection) {
      reject(objection.obligation(), objection.model());
    } else if (ruling instanceof Strengthener.Stuck stuck) {
      // If it is no goal, it is one of the user's own invariants, on which no update bears.
      goals.stream()
          .filter(goal -> goal.duty().equals(stuck.duty()))
          .findFirst()
          .ifPresentOrElse(
              goal -> reject(goal.obligation(), Optional.of(stuck.model())), () -> hopeless = true);
    }
    return found.isPresent();
  }

  /** Keeps a countermodel as a trial for the updates to come, if updates bear on its obligation. */
  private void reject(Obligation failed, Optional<Structure> model) {
    obstacle = failed.kind() + " for " + failed.subject();
    hopeless = failed.scene().low().isEmpty() && failed.invariant().isEmpty();
    model
        .filter(unused -> failed.scene().low().isPresent())
        .ifPresent(each -> updates.add(new Trial(problem, rules, each, failed)));
  }

  /**
   * The obligations that are not about invariants, cheapest first. Those checked before keep their
   * duty.
   */
  private List<Goal> goals(Stage stage, List<Goal> earlier) {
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
                    .orElseGet(() -> new Goal(each, duty(each))))
        .toList();
  }

  private static List<Duty> duties(List<Goal> goals) {
    return goals.stream().map(Goal::duty).toList();
  }

  private Duty duty(Obligation obligation) {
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
    return new Duty(
        new Duty.Setting(
            problem, new Query(query.context(), facts), obligation.scene().step(), meter),
        Terms.TRUE,
        Optional.empty());
  }

  /** Circuits cannot range over the integers, so there the low step keeps its integer arguments. */
  private static Term withSameIntegers(Term formula, Transition transition) {
    return Rewrite.outerExistentials(
        formula,
        false,
        variable ->
            IntStream.range(0, transition.parameters().size())
                .filter(
                    i ->
                        variable.sort().isInt()
                            && transition.parameters().get(i).name().equals(variable.name()))
                .mapToObj(transition.arguments()::get)
                .findFirst());
  }

  private List<Obligation> obligations(Stage stage, List<Lemma> lemmas) {
    Spec spec = extend(problem, soFar, stage, lemmas);
    List<Cutoff> cutoffs = Cutoff.of(spec);
    return CutoffRule.obligations(spec, cutoffs.get(cutoffs.size() - 1));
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
                    half -> strengthener.countermodel(duty(half)))
                .map(hint -> with(before, hint))
                .orElse(before);
      }
    }
    return hinted;
  }

  private List<Obligation> halves(Stage stage, Transition transition) {
    meter.spend(100_000);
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
