package dev.whittle.infer.search;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.app;

import dev.whittle.logic.Definition;
import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Fact;
import dev.whittle.logic.Operator;
import dev.whittle.logic.Query;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.proof.Bounds;
import dev.whittle.proof.Step;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Statement;
import dev.whittle.spec.Transition;
import dev.whittle.spec.TransitionSystem;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A spec whose proof is sought, with what every search needs to know about it. */
public final class Problem {
  private final Spec spec;
  private final List<Step> steps;
  private final Map<Sort, Integer> evidentBounds;
  private final Set<Symbol> cone;
  private final TotalOrders orders;
  private final SortedSet<BigInteger> numerals = new TreeSet<>(List.of(BigInteger.ZERO));

  public Problem(Spec spec) {
    this.spec = spec;
    this.steps =
        spec.system().transitions().stream().map(each -> new Step(spec.system(), each)).toList();
    this.evidentBounds = Bounds.evident(spec);
    this.cone = Influence.on(and(spec.safe(), Statement.conjunction(spec.invariants())), system());
    this.orders = new TotalOrders(spec.system());
    formulas()
        .forEach(
            formula ->
                Subterms.forEach(
                    formula,
                    part -> {
                      if (part instanceof Value.Int number) {
                        numerals.add(number.value().abs());
                      }
                    }));
  }

  public Spec spec() {
    return spec;
  }

  public TransitionSystem system() {
    return spec.system();
  }

  public List<Step> steps() {
    return steps;
  }

  public Map<Sort, Integer> evidentBounds() {
    return evidentBounds;
  }

  /** The numbers that the spec mentions, without their signs, and zero. */
  public SortedSet<BigInteger> numerals() {
    return numerals;
  }

  public TotalOrders orders() {
    return orders;
  }

  /** What every reachable state has to satisfy. A stage's invariants hold only above its bound. */
  public Term claims() {
    return spec.stages().isEmpty()
        ? and(spec.safe(), Statement.conjunction(spec.invariants()))
        : spec.safe();
  }

  /** Whether the claims can come to depend on a symbol, or on all that a definition uses. */
  public boolean isRelevant(Symbol symbol) {
    return cone.containsAll(Subterms.symbols(expand(app(symbol.at(0), symbol.freshVariables()))));
  }

  /**
   * Whether the sort only picks rows of immutable functions, as a sort of records does. Lemmas need
   * no variables of it, and runs need many elements.
   */
  public boolean isPassive(Sort sort) {
    List<Symbol> users =
        system().symbols().stream()
            .filter(cone::contains)
            .filter(each -> each.arguments().contains(sort) || each.result().equals(sort))
            .toList();
    return !users.isEmpty()
        && !Subterms.sorts(claims()).contains(sort)
        && users.stream()
            .noneMatch(
                each ->
                    each.mutable() || !each.result().hasElements() || each.result().equals(sort));
  }

  /** Whether the symbol changes, and nothing ever says to what: it only names a step's choices. */
  public boolean isScratch(Symbol symbol) {
    return system().transitions().stream().anyMatch(each -> each.modified().contains(symbol))
        && !Subterms.mentions(claims(), symbol::equals)
        && !Subterms.mentions(Statement.conjunction(system().axioms()), symbol::equals)
        && formulas().stream().noneMatch(formula -> constrains(formula, symbol.at(1)));
  }

  private static boolean constrains(Term formula, Symbol symbol) {
    boolean trivial =
        formula.is(Operator.EQ) && formula.children().get(0).equals(formula.children().get(1));
    return !trivial
        && ((formula instanceof Term.App call && call.symbol().equals(symbol))
            || formula.children().stream().anyMatch(each -> constrains(each, symbol)));
  }

  /** Enough bits for the spec's own numbers to be passed several times over. */
  public int integerBits() {
    return Math.min(40, Math.max(1, numerals.last().bitLength()) + 3);
  }

  /** The conjuncts of the axioms, the initial conditions, the transitions and the claims. */
  public List<Term> formulas() {
    List<Term> formulas = new ArrayList<>();
    Stream.of(system().inits(), spec.safety(), spec.plainInvariants(), system().axioms())
        .flatMap(List::stream)
        .flatMap(statement -> statement.clauses().stream())
        .forEach(clause -> formulas.add(clause.formula()));
    for (Transition transition : system().transitions()) {
      transition.clauses().forEach(clause -> formulas.add(clause.formula()));
      transition.definitions().forEach(local -> formulas.add(local.formula()));
    }
    return formulas;
  }

  /** Replaces the spec's definitions by their bodies. */
  public Term expand(Term term) {
    return spec.abbreviations().isEmpty() ? term : Rewrite.expand(term, spec.abbreviations());
  }

  /** The symbols and the definitions, as far as their arguments are of declared sorts. */
  public List<Symbol> vocabulary() {
    return Stream.concat(
            system().symbols().stream(), spec.abbreviations().stream().map(Definition::symbol))
        .filter(symbol -> symbol.arguments().stream().noneMatch(Sort::isInt))
        .toList();
  }

  public List<Term> constants(Sort sort) {
    Stream<Term> members =
        IntStream.range(0, sort.members().size()).mapToObj(i -> Value.of(sort, i));
    return Stream.concat(
            members,
            system().symbols().stream()
                .filter(symbol -> symbol.isConstant() && symbol.result().equals(sort))
                .map(Terms::app))
        .toList();
  }

  /** Whether all of the sort's elements have names, so that no variable is needed for them. */
  public boolean isEnumerated(Sort sort) {
    return sort.isEnumeration()
        || evidentBounds.getOrDefault(sort, Integer.MAX_VALUE) <= constants(sort).size();
  }

  /** Γ and ι. */
  public Query initialStates() {
    return Query.of(
        List.of(
            Fact.of(
                "",
                and(
                    Statement.conjunction(system().axioms()),
                    Statement.conjunction(system().inits())))));
  }

  /** Γ and a step from any state. */
  public Query stepFromAnywhere(Step step) {
    return new Query(
        new Query.Context(
            step.definitions(), List.of(Fact.of("", Statement.conjunction(system().axioms())))),
        step.facts());
  }

  /** The first state of a model. */
  public Structure before(Structure model) {
    return model.state(system().symbols(), UnaryOperator.identity());
  }

  /** The state after the step of a model. */
  public Structure after(Structure model, Step step) {
    Evaluator evaluator = new Evaluator(model, step.definitions());
    Map<Symbol, List<Value>> tables = new LinkedHashMap<>();
    for (Symbol symbol : system().symbols()) {
      tables.put(
          symbol,
          step.transition().modified().contains(symbol)
              ? evaluator.table(symbol.at(1))
              : model.table(symbol));
    }
    return new Structure(model.sizes(), tables);
  }

  /** Sizes for all sorts; those that are not given have one element. */
  public Sizes complete(Sizes sizes) {
    Map<Sort, Integer> all = new LinkedHashMap<>();
    system().sorts().forEach(sort -> all.put(sort, sizes.of(sort)));
    return new Sizes(all);
  }
}
