package dev.whittle.proof;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.exists;
import static dev.whittle.logic.Terms.forall;
import static dev.whittle.logic.Terms.or;

import dev.whittle.logic.Definition;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Var;
import dev.whittle.spec.Clause;
import dev.whittle.spec.Transition;
import dev.whittle.spec.TransitionSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The steps of the low system, as formulas on the low states before and after one high step. */
final class LowSteps {
  private static final int MAX_LIKELY = 16;

  private final TransitionSystem system;
  private final Transition high;
  private final LowSystem low;

  LowSteps(TransitionSystem system, Transition high, LowSystem low) {
    this.system = system;
    this.high = high;
    this.low = low;
  }

  /** [nothing changes]. */
  Term stutter() {
    return low.read(system.stutter());
  }

  /**
   * ∃y. y ≠ z ∧ [t(y)], where y starts with the given arguments. A long block is tried at its
   * {@link #expected} arguments alone, which is all that its {@link #definitions} cover.
   */
  Term some(Transition transition, List<Term> given) {
    List<Var> open = transition.parameters().stream().skip(given.size()).map(Var::fresh).toList();
    if (open.isEmpty() || !transition.definitions().isEmpty()) {
      return at(transition, expected(transition, given));
    }
    // The likely instances add nothing, but are most often the ones that a solver needs.
    List<Term> ways = new ArrayList<>();
    likely(transition, given).forEach(arguments -> ways.add(at(transition, arguments)));
    ways.add(exists(open, at(transition, Stream.concat(given.stream(), open.stream()).toList())));
    return or(ways);
  }

  /** The transitions that can do more than stutter here, but for one, and for long blocks. */
  List<Transition> others(Transition tried) {
    return system.transitions().stream()
        .filter(each -> !each.name().equals(tried.name()) && each.definitions().isEmpty())
        .filter(
            each ->
                each.modified().stream()
                    .anyMatch(symbol -> !low.copy(symbol.at(1)).equals(low.copy(symbol))))
        .toList();
  }

  /** The low values of a long block's local symbols, which {@link #some} then speaks of. */
  List<Definition> definitions(Transition transition, List<Term> given) {
    List<Term> y = expected(transition, given);
    return transition.definitions().stream()
        .map(
            each ->
                new Definition(
                    each.symbol().inLowSystem(),
                    each.parameters(),
                    read(transition, each.body(), y)))
        .toList();
  }

  /** The clauses of the step that one would expect, so that a report can name a false one. */
  List<Clause> clauses(Transition transition, List<Term> given) {
    List<Term> y = expected(transition, given);
    return transition.clauses().stream()
        .map(clause -> new Clause(read(transition, clause.formula(), y), clause.span()))
        .toList();
  }

  /** y ≠ z ∧ [t(y)]. For a table that a block picks at will, the high step's pick is tried. */
  private Term at(Transition transition, List<? extends Term> y) {
    List<Term> parts = new ArrayList<>(List.of(low.kept(y)));
    for (Symbol choice : transition.choices()) {
      List<Var> row = choice.freshVariables();
      parts.add(low.read(forall(row, low.kept(List.of(app(choice, row))))));
    }
    parts.add(
        read(
            transition,
            and(Clause.conjunction(transition.clauses()), system.frame(transition)),
            y));
    return and(parts);
  }

  /** The arguments are put in last, as they are values and not to be read in the low state. */
  private Term read(Transition transition, Term term, List<? extends Term> y) {
    Set<Symbol> locals =
        transition.definitions().stream().map(Definition::symbol).collect(Collectors.toSet());
    Term renamed =
        Rewrite.symbols(term, symbol -> locals.contains(symbol) ? symbol.inLowSystem() : symbol);
    return Rewrite.substitute(low.read(renamed), transition.parameters(), y);
  }

  /** The given arguments, and then the high step's own. Any would be sound. */
  private List<Term> expected(Transition transition, List<Term> given) {
    return Stream.concat(given.stream(), transition.arguments().stream().skip(given.size()))
        .toList();
  }

  /** For another transition, the ways to go on with the high step's arguments. */
  private List<List<Term>> likely(Transition transition, List<Term> given) {
    if (transition.name().equals(high.name())) {
      return List.of(expected(transition, given));
    }
    List<List<Term>> options = new ArrayList<>();
    given.forEach(argument -> options.add(List.of(argument)));
    transition.parameters().stream()
        .skip(given.size())
        .forEach(
            parameter ->
                options.add(
                    high.arguments().stream()
                        .filter(each -> each.sort().equals(parameter.sort()))
                        .toList()));
    return Terms.tuples(options, MAX_LIKELY);
  }
}
