package dev.whittle.explain;

import dev.whittle.finite.Trace;
import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Fact;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.proof.Kind;
import dev.whittle.proof.Obligation;
import dev.whittle.proof.Scene;
import dev.whittle.proof.Step;
import dev.whittle.spec.Clause;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Stage;
import dev.whittle.syntax.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads one countermodel in the words of the spec. */
final class Countermodel {
  private final Spec spec;
  private final Obligation obligation;
  private final Scene scene;
  private final Structure model;
  private final Evaluator evaluator;
  private final List<Symbol> shown;
  private final Optional<Span> falsePart;
  private final Optional<LowStep> lowStep;

  Countermodel(Spec spec, Obligation obligation, Structure model) {
    this.spec = spec;
    this.obligation = obligation;
    this.scene = obligation.scene();
    this.model = model;
    this.evaluator = new Evaluator(model, obligation.query().context().definitions());
    Set<Symbol> used =
        obligation.query().freeSymbols().stream().map(Symbol::original).collect(Collectors.toSet());
    Subterms.symbols(Fact.conjunction(obligation.query().facts()))
        .forEach(symbol -> used.add(symbol.original()));
    this.shown = spec.system().symbols().stream().filter(used::contains).toList();
    this.falsePart =
        obligation.parts().get().stream()
            .filter(part -> !evaluator.holds(part.formula()))
            .map(Clause::span)
            .findFirst();
    this.lowStep =
        obligation
            .match()
            .map(match -> new LowStep(spec.system(), obligation, match, model, evaluator));
  }

  Explanation explanation(boolean smallest, Reachability reachable) {
    List<Trace.Move> moves = new ArrayList<>();
    scene
        .step()
        .map(Step::transition)
        .ifPresent(each -> moves.add(Trace.Move.of(each, each.argumentSymbols(), model)));
    List<Explanation.View> views = views();
    if (obligation.kind() == Kind.UNSAT_TRACE) {
      List<Symbol> vocabulary = Trace.vocabulary(spec.system());
      Trace trace =
          Trace.replay(
                  spec.system(),
                  time -> model.state(vocabulary, symbol -> symbol.at(time)),
                  scene.states() - 1,
                  Terms.FALSE)
              .orElseThrow(() -> new IllegalStateException("a model of a trace does not replay"));
      moves.addAll(trace.moves());
      views =
          IntStream.range(0, trace.states().size())
              .mapToObj(
                  time -> new Explanation.View("state " + time, false, trace.states().get(time)))
              .toList();
    }
    Map<String, Value> constants = new TreeMap<>();
    model.tables().keySet().stream()
        .filter(
            symbol ->
                symbol.name().matches("[^/]*_sk(!\\d+)?")
                    && !spec.system().symbols().contains(symbol.original()))
        .forEach(symbol -> constants.put(symbol.name(), model.value(symbol)));
    Explanation.Gap gap = gap(reachable);
    return new Explanation(
        model,
        smallest,
        views,
        obligation.kind() == Kind.UNSAT_TRACE
            ? Sums.in(spec, views.stream().map(Explanation.View::state).toList())
            : sums(),
        chosen(),
        moves,
        constants,
        story(),
        culprit(),
        falseFrom(),
        gap,
        evidence(reachable),
        advice(gap));
  }

  private Optional<Span> culprit() {
    if (takenByZ() || obligation.kind() == Kind.HINT_TOTALITY) {
      return Optional.empty();
    }
    return falsePart.map(span -> blockRun().map(run -> run.asRun(span)).orElse(span));
  }

  /** For a claim that a step should keep true, the assignment at which it stops being so. */
  private Optional<Span> falseFrom() {
    return obligation
        .invariant()
        .flatMap(
            claim ->
                claim.clauses().stream()
                    .filter(clause -> falsePart.equals(Optional.of(clause.span())))
                    .findFirst())
        .flatMap(clause -> blockRun().flatMap(run -> run.falseFrom(model, clause.formula())));
  }

  private Optional<BlockRun> blockRun() {
    return scene
        .step()
        .map(Step::transition)
        .map(each -> new BlockRun(each, each.arguments(), evaluator));
  }

  /** The sums in the order of {@link #views}. */
  private List<SumValues> sums() {
    List<Sums.State> high = new ArrayList<>();
    List<Sums.State> low = new ArrayList<>();
    for (int i = 0; i < scene.states(); i++) {
      int time = i;
      high.add(
          new Sums.State(evaluator, term -> Rewrite.symbols(term, each -> scene.high(each, time))));
      scene
          .low()
          .ifPresent(
              lows ->
                  low.add(new Sums.State(evaluator, term -> lows.read(Rewrite.later(term, time)))));
    }
    return new Sums(spec, model.sizes(), Stream.concat(high.stream(), low.stream()).toList())
        .over(shown);
  }

  /** The element z, where it matters: in a deletion, and when a step breaks the condition on it. */
  private Optional<Value> chosen() {
    boolean matters =
        scene.low().isPresent()
            || (obligation.kind() == Kind.CONDITION_CONSECUTION
                && obligation.invariant().isEmpty());
    return spec.stages().stream()
        .map(stage -> Stage.deleted(stage.sort()))
        .filter(z -> matters && obligation.query().freeSymbols().contains(z))
        .findFirst()
        .or(() -> scene.low().map(low -> Stage.deleted(low.sort())))
        .map(model::value);
  }

  private List<Explanation.View> views() {
    List<Explanation.View> views = new ArrayList<>();
    for (int i = 0; i < scene.states() * (scene.low().isPresent() ? 2 : 1); i++) {
      int time = i % scene.states();
      boolean low = i >= scene.states();
      Map<Symbol, List<Value>> tables = new LinkedHashMap<>();
      shown.forEach(
          symbol ->
              tables.put(
                  symbol,
                  evaluator.table(
                      low
                          ? scene.low().orElseThrow().copy(symbol.at(time))
                          : scene.high(symbol, time))));
      String level = scene.low().isEmpty() ? "" : low ? "low " : "high ";
      String label = (level + (scene.states() == 1 ? "" : time == 0 ? "before" : "after")).strip();
      views.add(
          new Explanation.View(
              label.isEmpty() ? "state" : label, low, new Structure(model.sizes(), tables)));
    }
    return views;
  }

  private String story() {
    String z = scene.low().map(low -> "the deleted " + low.sort() + " z").orElse("z");
    return switch (obligation.kind()) {
      case STEP_PRESERVATION, HINT_SUFFICIENCY ->
          lowStep.orElseThrow().story(falsePart.isPresent());
      case HINT_TOTALITY -> "The hint offers no low arguments for this step.";
      case INIT_PRESERVATION ->
          "The high state is initial. The low one, without " + z + ", is not.";
      case AXIOM_PRESERVATION ->
          "The axioms hold in the high state. Without " + z + ", one does not.";
      case FAULT_PRESERVATION ->
          "The high state violates the property. Without " + z + ", the violation is gone.";
      case PROJECTABILITY ->
          "In the low state, "
              + obligation.subject()
              + " still gives "
              + z
              + ", which is no longer there.";
      case CONDITION_INITIATION, INVARIANT_INITIATION ->
          obligation.invariant().isPresent()
              ? "It is false in this initial state."
              : "This initial state has more elements than the bound, yet none can be deleted: none satisfies the condition.";
      case CONDITION_CONSECUTION, INVARIANT_CONSECUTION ->
          obligation.invariant().isEmpty()
              ? "Before this step the condition allows deleting z. After it, it does not."
              : (spec.stages().isEmpty()
                      ? "The safety properties and invariants"
                      : "All the invariants")
                  + " hold before this step. After it, "
                  + obligation.subject().replaceFirst(" under .*", "")
                  + " does not.";
      case UNSAT_TRACE -> "This run has the shape that the trace rules out.";
      default -> "The axioms hold here, and the claim does not.";
    };
  }

  private boolean isStep() {
    return lowStep.isPresent();
  }

  private boolean takenByZ() {
    return lowStep.filter(LowStep::needsZ).isPresent();
  }

  private Optional<String> evidence(Reachability reachable) {
    if (obligation.kind() == Kind.CONDITION_INITIATION && obligation.invariant().isEmpty()) {
      return Optional.of("It fails in an initial state, so no invariant or update can help.");
    }
    return switch (reachable) {
      case REACHED ->
          Optional.of("A run reaches a state in which the step fails, so no invariant can help.");
      case NOT_REACHED ->
          Optional.of(
              "No run of up to "
                  + Reachability.STEPS
                  + " steps, at about this size, reaches a state in which the step fails.");
      case UNKNOWN -> Optional.empty();
    };
  }

  private Explanation.Gap gap(Reachability reachable) {
    Explanation.Gap ifReachable =
        switch (obligation.kind()) {
          case STEP_PRESERVATION, INIT_PRESERVATION, AXIOM_PRESERVATION -> Explanation.Gap.UPDATE;
          case HINT_TOTALITY -> Explanation.Gap.HINT;
          case HINT_SUFFICIENCY ->
              lowStep.orElseThrow().otherArgumentsMatch()
                  ? Explanation.Gap.HINT
                  : Explanation.Gap.UPDATE;
          case FAULT_PRESERVATION, PROJECTABILITY ->
              scene.low().orElseThrow().stage().condition().isPresent()
                  ? Explanation.Gap.CONDITION
                  : Explanation.Gap.UPDATE;
          case CONDITION_INITIATION,
              CONDITION_CONSECUTION,
              INVARIANT_INITIATION,
              INVARIANT_CONSECUTION ->
              obligation.invariant().isPresent()
                  ? Explanation.Gap.INVARIANT
                  : Explanation.Gap.CONDITION;
          default -> Explanation.Gap.CLAIM;
        };
    // A violation of safety had better be unreachable, so that says nothing of fault preservation.
    boolean invariantMayHelp = isStep() || obligation.kind() == Kind.HINT_TOTALITY;
    return invariantMayHelp && reachable != Reachability.REACHED
        ? Explanation.Gap.INVARIANT
        : ifReachable;
  }

  private String advice(Explanation.Gap gap) {
    boolean initial =
        obligation.kind() == Kind.CONDITION_INITIATION
            || obligation.kind() == Kind.INVARIANT_INITIATION;
    return switch (gap) {
      case UPDATE -> countingAdvice() + updateAdvice();
      case HINT ->
          "The hint must offer arguments that match the step, and never z unless nothing changes.";
      case CONDITION ->
          initial
              ? "Raise `cutoff bound`, or weaken the condition."
              : obligation.kind() == Kind.CONDITION_CONSECUTION
                  ? "One z is deleted from a whole run, so no step may make the condition false of it."
                  : "The condition must keep z off every element that matters, in every state.";
      case INVARIANT ->
          initial
              ? "Weaken it, or strengthen the initial conditions."
              : "If no run reaches the state before the step, add an `invariant` that rules it out.";
      case CLAIM -> "";
    };
  }

  private String countingAdvice() {
    Sort deleted = scene.low().orElseThrow().sort();
    Predicate<Term> losesZ =
        term ->
            term instanceof Term.Sum sum
                && sum.variables().stream().anyMatch(each -> each.sort().equals(deleted));
    return blamedParts().anyMatch(part -> Subterms.any(part, losesZ))
        ? "Deleting z changes a count or sum here, so invariants without any stage may suit this system better. "
        : "";
  }

  private Stream<Term> blamedParts() {
    return obligation.parts().get().stream()
        .filter(part -> !takenByZ() && falsePart.equals(Optional.of(part.span())))
        .map(Clause::formula);
  }

  /** Names the symbol that most likely needs an update, and shows how one starts. */
  private String updateAdvice() {
    Stage stage = scene.low().orElseThrow().stage();
    Set<Symbol> blamed = new HashSet<>();
    blamedParts()
        .forEach(part -> Subterms.symbols(part).forEach(symbol -> blamed.add(symbol.original())));
    List<Symbol> changed = lowStep.map(LowStep::changed).orElse(List.of());
    if (blamed.isEmpty()) {
      blamed.addAll(changed);
    }
    Optional<Symbol> symbol =
        shown.stream()
            .filter(
                each ->
                    blamed.contains(each) || obligation.subject().equals("`" + each.name() + "`"))
            .min(
                Comparator.comparing((Symbol each) -> !each.mutable())
                    .thenComparing(each -> !changed.contains(each))
                    .thenComparing(each -> -each.arguments().size()));
    if (symbol.isEmpty()) {
      return "Keep z off what matters with a `cutoff condition`, or hand its part on with an update.";
    }
    Stage.Update update = stage.updates().get(symbol.get());
    if (update != null) {
      return "The update of `"
          + symbol.get().name()
          + "` on line "
          + update.span().line()
          + " may miss this case.";
    }
    StringJoiner parameters = new StringJoiner(", ", "(", ")");
    symbol
        .get()
        .freshVariables()
        .forEach(each -> parameters.add(each.name().toLowerCase(Locale.ROOT) + ": " + each.sort()));
    return (takenByZ() ? "An update can undo z's share" : "An update can make up for the loss of z")
        + ":  cutoff update "
        + symbol.get().name()
        + parameters.add("z: " + stage.sort())
        + ": "
        + symbol.get().result()
        + " = ...";
  }
}
