package dev.whittle.proof;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.eq;
import static dev.whittle.logic.Terms.forall;
import static dev.whittle.logic.Terms.neq;
import static dev.whittle.logic.Terms.or;

import dev.whittle.logic.Fact;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Var;
import dev.whittle.spec.Clause;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Stage;
import dev.whittle.spec.Statement;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A stage with its defaults filled in.
 *
 * @param condition the part of θ that chooses z
 * @param violations for each safety property, its negation with Skolem constants as witnesses
 * @param premises what may be assumed of the high state thanks to the earlier stages
 */
public record Cutoff(
    Stage stage,
    int bound,
    Statement condition,
    List<Symbol> skolemConstants,
    List<Term> violations,
    List<Fact> premises) {

  /** A default bound is above the limit. */
  public static final class BoundTooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Diagnostic diagnostic;

    BoundTooLarge(Stage stage) {
      super(null, null, false, false);
      this.diagnostic =
          new Diagnostic(
              Diagnostic.Code.LIMIT,
              stage.span(),
              "this stage would protect more than the limit of "
                  + Limits.BOUND
                  + " elements; give it its own `cutoff condition` and `cutoff bound`");
    }

    public Diagnostic diagnostic() {
      return diagnostic;
    }
  }

  public Sort sort() {
    return stage.sort();
  }

  /** Constants that can list the elements of an instance within the bound. */
  List<Term> elements() {
    return IntStream.rangeClosed(1, bound)
        .mapToObj(i -> app(Symbol.constant(sort().name() + "!" + i, sort())))
        .toList();
  }

  /** The sort has no elements but {@link #elements}. */
  Term withinBound() {
    Var any = new Var("X", sort());
    return forall(List.of(any), or(elements().stream().map(each -> eq(any, each)).toList()));
  }

  /**
   * The stages of a spec, in order.
   *
   * @throws BoundTooLarge if one would protect too many elements
   */
  public static List<Cutoff> of(Spec spec) {
    List<Cutoff> cutoffs = new ArrayList<>();
    spec.stages().forEach(stage -> cutoffs.add(of(spec, stage, List.copyOf(cutoffs))));
    return cutoffs;
  }

  private static Cutoff of(Spec spec, Stage stage, List<Cutoff> earlier) {
    Skolemization skolemization = new Skolemization(spec, stage);
    EarlierStages bounded = new EarlierStages(earlier);
    List<Term> protectedTerms = new ArrayList<>();
    Stream.concat(spec.system().immutableSymbols().stream(), skolemization.constants().stream())
        .filter(symbol -> symbol.isConstant() && symbol.result().equals(stage.sort()))
        .forEach(constant -> protectedTerms.add(app(constant)));
    if (stage.condition().isEmpty()) {
      protectedTerms.addAll(bounded.witnesses(spec.system(), stage));
    }
    int bound = stage.bound().orElse(Math.max(1, protectedTerms.size()));
    if (bound > Limits.BOUND) {
      throw new BoundTooLarge(stage);
    }
    Term z = app(Stage.deleted(stage.sort()));
    Clause apart =
        new Clause(and(protectedTerms.stream().map(term -> neq(z, term)).toList()), stage.span());
    Statement condition =
        stage
            .condition()
            .orElseGet(() -> new Statement(Optional.of("condition"), List.of(apart), stage.span()));
    return new Cutoff(
        stage,
        bound,
        condition,
        skolemization.constants(),
        skolemization.violations(),
        bounded.premises());
  }
}
