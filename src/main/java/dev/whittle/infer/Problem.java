package dev.whittle.infer;

import static dev.whittle.logic.Terms.and;

import dev.whittle.logic.Definition;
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
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.proof.Bounds;
import dev.whittle.proof.Step;
import dev.whittle.spec.Clause;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Statement;
import dev.whittle.spec.TransitionSystem;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A spec whose proof is sought, with what every search needs to know about it. */
final class Problem {
  private final Spec spec;
  private final List<Step> steps;
  private final Map<Sort, Integer> evidentBounds;
  private final SortedSet<BigInteger> numerals = new TreeSet<>(List.of(BigInteger.ZERO));

  Problem(Spec spec) {
    this.spec = spec;
    this.steps =
        spec.system().transitions().stream().map(each -> new Step(spec.system(), each)).toList();
    this.evidentBounds = Bounds.evident(spec);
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

  Spec spec() {
    return spec;
  }

  TransitionSystem system() {
    return spec.system();
  }

  List<Step> steps() {
    return steps;
  }

  Map<Sort, Integer> evidentBounds() {
    return evidentBounds;
  }

  /** The numbers that the spec mentions, without their signs, and zero. */
  SortedSet<BigInteger> numerals() {
    return numerals;
  }

  /** Enough bits for the spec's own numbers to be passed several times over. */
  int integerBits() {
    return Math.min(40, numerals.last().bitLength() + 5);
  }

  /** The conjuncts of the initial conditions, the transitions and the claims about states. */
  List<Term> formulas() {
    Stream<Clause> stated =
        Stream.of(system().inits(), spec.safety(), spec.plainInvariants())
            .flatMap(List::stream)
            .flatMap(statement -> statement.clauses().stream());
    return Stream.concat(
            stated, system().transitions().stream().flatMap(each -> each.clauses().stream()))
        .map(Clause::formula)
        .toList();
  }

  /** Replaces the spec's definitions by their bodies. */
  Term expand(Term term) {
    return spec.abbreviations().isEmpty() ? term : Rewrite.expand(term, spec.abbreviations());
  }

  /** The symbols and the definitions, as far as their arguments are of declared sorts. */
  List<Symbol> vocabulary() {
    return Stream.concat(
            system().symbols().stream(), spec.abbreviations().stream().map(Definition::symbol))
        .filter(symbol -> symbol.arguments().stream().noneMatch(Sort::isInt))
        .toList();
  }

  List<Term> constants(Sort sort) {
    return system().symbols().stream()
        .filter(symbol -> symbol.isConstant() && symbol.result().equals(sort))
        .map(Terms::app)
        .toList();
  }

  /** Whether an axiom lists the sort's elements by name, so that no variable is needed for them. */
  boolean isEnumerated(Sort sort) {
    return evidentBounds.getOrDefault(sort, Integer.MAX_VALUE) <= constants(sort).size();
  }

  /** Γ and ι. */
  Query initialStates() {
    return Query.of(
        List.of(
            Fact.of(
                "",
                and(
                    Statement.conjunction(system().axioms()),
                    Statement.conjunction(system().inits())))));
  }

  /** Γ and a step from any state. */
  Query stepFromAnywhere(Step step) {
    return new Query(
        new Query.Context(
            step.definitions(), List.of(Fact.of("", Statement.conjunction(system().axioms())))),
        step.facts());
  }

  /** The first state of a model. */
  Structure before(Structure model) {
    return model.state(system().symbols(), UnaryOperator.identity());
  }

  /** The state after the step of a model. */
  Structure after(Structure model, Step step) {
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
  Sizes complete(Sizes sizes) {
    Map<Sort, Integer> all = new LinkedHashMap<>();
    system().sorts().forEach(sort -> all.put(sort, sizes.of(sort)));
    return new Sizes(all);
  }
}
