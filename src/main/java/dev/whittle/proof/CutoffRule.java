package dev.whittle.proof;

import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.exists;
import static dev.whittle.logic.Terms.forall;
import static dev.whittle.logic.Terms.neq;
import static dev.whittle.logic.Terms.not;
import static dev.whittle.logic.Terms.or;

import dev.whittle.logic.Fact;
import dev.whittle.logic.Query;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Var;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Stage;
import dev.whittle.spec.Statement;
import dev.whittle.spec.Transition;
import dev.whittle.spec.TransitionSystem;
import dev.whittle.syntax.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paper's rule for one stage. When all its obligations are valid, the bound is a cutoff. */
public final class CutoffRule {
  private final Spec spec;
  private final TransitionSystem system;
  private final Cutoff cutoff;
  private final Stage stage;
  private final Symbol z;
  private final LowSystem low;
  private final Scene oneState;
  private final List<Fact> gamma;
  private final List<Fact> theta;
  private final String prefix;

  private CutoffRule(Spec spec, Cutoff cutoff) {
    this(spec, cutoff, cutoff.sort().name());
  }

  private CutoffRule(Spec spec, Cutoff cutoff, String prefix) {
    this.prefix = prefix;
    this.spec = spec;
    this.system = spec.system();
    this.cutoff = cutoff;
    this.stage = cutoff.stage();
    this.z = Stage.deleted(stage.sort());
    this.low = new LowSystem(stage, Optional.empty());
    this.oneState = new Scene(1, Optional.empty(), Optional.of(low));
    this.gamma = new ArrayList<>(Premises.axioms(system));
    gamma.addAll(cutoff.premises());
    this.theta = new ArrayList<>(Premises.facts("the condition on z", List.of(cutoff.condition())));
    theta.addAll(Premises.facts("the invariants", stage.invariants()));
    // Only an instance above the bound loses an element, and the bound is at least 1.
    Var other = new Var("X", stage.sort());
    theta.add(
        Fact.of("z is not the only " + stage.sort(), exists(List.of(other), neq(other, app(z)))));
  }

  public static List<Obligation> obligations(Spec spec, Cutoff cutoff) {
    CutoffRule rule = new CutoffRule(spec, cutoff);
    List<Obligation> all = new ArrayList<>();
    List<Step> steps =
        spec.system().transitions().stream().map(each -> new Step(spec.system(), each)).toList();
    steps.forEach(step -> all.addAll(rule.stepPreservation(step)));
    all.addAll(rule.initPreservation());
    Premises state = Premises.assuming(rule.oneState, rule.gamma, rule.theta);
    all.addAll(rule.faultPreservation(state));
    all.addAll(rule.projectability(state));
    all.addAll(rule.axiomPreservation(state));
    all.addAll(rule.conditionInitiation());
    steps.forEach(step -> all.addAll(rule.conditionConsecution(step)));
    return all;
  }

  /** Γ ∧ ι ∧ θ ⇒ [ι]. */
  private List<Obligation> initPreservation() {
    Premises premises = Premises.assuming(oneState, gamma, Premises.initial(system), theta);
    return system.inits().stream()
        .flatMap(
            init ->
                premises
                    .showEach(
                        Claim.of(id("init"), Kind.INIT_PRESERVATION, "the initial condition", init),
                        init,
                        low::read)
                    .stream())
        .toList();
  }

  /**
   * Γ ∧ Γ′ ∧ θ ∧ θ′ ∧ t(x) ⇒ (∃u, y. y ≠ z ∧ [u(y)]) ∨ [nothing changes], or the hints' two halves.
   */
  private List<Obligation> stepPreservation(Step step) {
    Transition transition = step.transition();
    LowSystem lows = new LowSystem(stage, Optional.of(step));
    List<Fact> thetaAfter =
        theta.stream()
            .filter(fact -> step.touches(fact.formula()))
            .map(
                fact ->
                    new Fact(
                        fact.description() + ", after the step",
                        fact.line(),
                        step.after(fact.formula())))
            .toList();
    Premises premises =
        Premises.assuming(
            new Scene(2, Optional.of(step), Optional.of(lows)), gamma, theta, thetaAfter);
    LowSteps steps = new LowSteps(system, transition, lows);
    List<Stage.Hint> hints = stage.hintsFor(transition);
    if (hints.isEmpty()) {
      Claim claim =
          Claim.of(id("step"), Kind.STEP_PRESERVATION, transition.name(), transition.span());
      return List.of(matched(premises, claim, List.of(), steps, transition, List.of()));
    }

    List<Term> x = transition.arguments().subList(0, transition.declaredParameters().size());
    List<Term> offers = new ArrayList<>();
    List<Obligation> obligations = new ArrayList<>();
    for (Stage.Hint hint : hints) {
      Transition named = system.transition(hint.lowTransition());
      List<Var> y = hint.low().stream().map(Var::fresh).toList();
      offers.add(exists(y, step.both(hint.apply(x, y))));
      List<Symbol> offered = hintedArguments(named).subList(0, y.size());
      Term offer = step.both(hint.apply(x, offered.stream().map(Terms::app).toList()));
      Claim claim =
          Claim.of(id("sufficiency"), Kind.HINT_SUFFICIENCY, transition.name(), hint.span());
      obligations.add(
          matched(
              premises,
              named.name().equals(transition.name()) ? claim : claim.as(named),
              List.of(new Fact("the hint", hint.span().line(), offer)),
              steps,
              named,
              offered));
    }
    obligations.add(
        0,
        premises.show(
            Claim.of(id("totality"), Kind.HINT_TOTALITY, transition.name(), hints.get(0).span()),
            or(offers)));
    return obligations;
  }

  /** The low system takes a step of one transition or stays; failing that, a step of any other. */
  private static Obligation matched(
      Premises given,
      Claim claim,
      List<Fact> hint,
      LowSteps steps,
      Transition first,
      List<Symbol> offered) {
    List<Term> y = offered.stream().map(Terms::app).toList();
    Premises premises = given.defining(steps.definitions(first, y));
    Term firstTry = or(steps.some(first, y), steps.stutter());
    Supplier<Optional<Query>> wholeRule =
        () ->
            Optional.of(steps.others(first))
                .filter(others -> !others.isEmpty())
                .map(
                    others -> or(others.stream().map(each -> steps.some(each, List.of())).toList()))
                .map(others -> premises.denying(claim, hint, or(firstTry, others)));
    return premises
        .show(claim, hint, firstTry, () -> steps.clauses(first, y))
        .with(new Obligation.Match(first, wholeRule));
  }

  /** The constants for the low arguments in a hint-sufficiency obligation. */
  public static List<Symbol> hintedArguments(Transition transition) {
    return transition.argumentSymbols().stream().map(Symbol::inLowSystem).toList();
  }

  /** Γ ∧ θ ∧ ¬φ ⇒ [¬φ]. Any violation will do in the low state, at any witnesses. */
  private List<Obligation> faultPreservation(Premises premises) {
    Term lowViolation = low.read(not(spec.safe()));
    List<Obligation> obligations = new ArrayList<>();
    for (int i = 0; i < spec.safety().size(); i++) {
      Statement property = spec.safety().get(i);
      Fact violated =
          new Fact(
              "the high state violates the property",
              property.span().line(),
              cutoff.violations().get(i));
      obligations.add(
          premises.show(
              Claim.of(id("fault"), Kind.FAULT_PRESERVATION, "the safety property", property),
              List.of(violated),
              lowViolation,
              List::of));
    }
    return obligations;
  }

  /** Γ ∧ θ ⇒ no low function or constant takes kept arguments to z. */
  private List<Obligation> projectability(Premises premises) {
    return Stream.concat(system.symbols().stream(), cutoff.skolemConstants().stream())
        .filter(symbol -> symbol.result().equals(stage.sort()))
        .map(
            symbol -> {
              List<Var> arguments = symbol.freshVariables();
              Stage.Update update = stage.updates().get(symbol);
              Span span = update == null ? cutoff.condition().span() : update.span();
              return premises.show(
                  Claim.of(id("project"), Kind.PROJECTABILITY, symbol.name(), span),
                  List.of(),
                  low.read(forall(arguments, neq(app(symbol, arguments), app(z)))),
                  List::of);
            })
        .toList();
  }

  /** Γ ∧ θ ⇒ [Γ]. */
  private List<Obligation> axiomPreservation(Premises premises) {
    return system.axioms().stream()
        .flatMap(
            axiom ->
                premises
                    .showEach(
                        Claim.of(id("axiom"), Kind.AXIOM_PRESERVATION, "the axiom", axiom),
                        axiom,
                        low::read)
                    .stream())
        .toList();
  }

  /** The part of the rule which shows that above the bound some z satisfies θ all along a run. */
  static List<Obligation> conditionHolds(Spec spec, Cutoff cutoff, String prefix) {
    CutoffRule rule = new CutoffRule(spec, cutoff, prefix);
    List<Obligation> all = new ArrayList<>(rule.conditionInitiation());
    for (Transition transition : spec.system().transitions()) {
      all.addAll(rule.conditionConsecution(new Step(spec.system(), transition)));
    }
    return all;
  }

  /** Γ ∧ ι ∧ size > k ⇒ ∃z. θ. The invariants do not mention z, so each stands apart. */
  private List<Obligation> conditionInitiation() {
    List<Term> apart =
        IntStream.rangeClosed(0, cutoff.bound())
            .mapToObj(i -> app(Symbol.constant(stage.sort() + "!apart" + i, stage.sort())))
            .toList();
    Premises premises =
        Premises.assuming(
            Scene.ofStates(1),
            gamma,
            Premises.initial(system),
            List.of(
                Fact.of(
                    "there are more than " + cutoff.bound() + " of sort " + stage.sort(),
                    Terms.distinct(apart))));
    Var some = new Var("z", stage.sort());
    Term condition =
        Rewrite.applications(
            cutoff.condition().formula(), call -> call.symbol().equals(z) ? some : call);
    List<Obligation> obligations = new ArrayList<>();
    obligations.add(
        premises.show(
            Claim.of(
                id("initiation"), Kind.CONDITION_INITIATION, "the condition", cutoff.condition()),
            List.of(),
            // As for a step, the likely instances add nothing and save the solver much.
            or(
                or(
                    apart.stream()
                        .map(each -> Rewrite.substitute(condition, List.of(some), List.of(each)))
                        .toList()),
                exists(List.of(some), condition)),
            List::of));
    for (Statement invariant : stage.invariants()) {
      Claim claim =
          Claim.of(id("initiation"), Kind.CONDITION_INITIATION, "the invariant", invariant)
              .about(invariant);
      obligations.addAll(premises.showEach(claim, invariant, UnaryOperator.identity()));
    }
    return obligations;
  }

  /** Γ ∧ Γ′ ∧ θ ∧ t(x) ⇒ θ′. */
  private List<Obligation> conditionConsecution(Step step) {
    Transition transition = step.transition();
    Premises premises =
        Premises.assuming(new Scene(2, Optional.of(step), Optional.empty()), gamma, theta);
    String prefix = id("consecution." + transition.name());
    List<Obligation> obligations =
        new ArrayList<>(
            premises.showEach(
                Claim.of(prefix, Kind.CONDITION_CONSECUTION, "the condition", cutoff.condition())
                    .under(transition),
                cutoff.condition(),
                step::after));
    for (Statement invariant : stage.invariants()) {
      Claim claim =
          Claim.of(prefix, Kind.CONDITION_CONSECUTION, "the invariant", invariant).about(invariant);
      obligations.addAll(premises.showEach(claim.under(transition), invariant, step::after));
    }
    return obligations;
  }

  private String id(String rule) {
    return prefix + "." + rule;
  }
}
