package dev.whittle.vacuity;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.eq;
import static dev.whittle.logic.Terms.forall;
import static dev.whittle.logic.Terms.not;

import dev.whittle.logic.Operator;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.logic.Var;
import dev.whittle.spec.Clause;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Transition;
import dev.whittle.spec.TransitionSystem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Guesses at invariants that could keep a transition from ever firing, the plainest first. */
final class Candidates {
  /** The pairs grow with the square of this. */
  private static final int MAX_ATOMS = 16;

  private Candidates() {}

  static List<Term> of(Spec spec, List<Transition> suspects) {
    TransitionSystem system = spec.system();
    List<Term> all = new ArrayList<>();
    system.inits().forEach(init -> init.clauses().forEach(each -> split(each.formula(), all)));
    Map<Sort, Var> variables = new LinkedHashMap<>();
    List<Term> atoms = atoms(system, suspects, variables);
    UnaryOperator<Term> closed = formula -> forall(List.copyOf(variables.values()), formula);
    List<Term> literals = atoms.stream().flatMap(atom -> Stream.of(atom, not(atom))).toList();
    literals.forEach(literal -> all.add(closed.apply(literal)));
    for (int second = 0; second < literals.size(); second++) {
      for (int first = 0; first < second - second % 2; first++) {
        Term both = and(literals.get(first), literals.get(second));
        if (Subterms.freeVariables(both).size() <= 2) {
          all.add(closed.apply(not(both)));
        }
      }
    }
    spec.plainInvariants().forEach(each -> all.addAll(Subterms.conjuncts(each.formula())));
    all.addAll(Subterms.conjuncts(spec.safe()));
    suspects.forEach(each -> all.addAll(guardsDenied(each)));
    return all.stream()
        .filter(each -> !(each instanceof Value) && !Subterms.any(each, Term.Sum.class::isInstance))
        .toList();
  }

  /** An initial condition, and the two halves of an equation between integers. */
  private static void split(Term formula, List<Term> into) {
    for (Term conjunct : Subterms.conjuncts(formula)) {
      into.add(conjunct);
      List<Var> variables = List.of();
      Term body = conjunct;
      if (conjunct instanceof Term.Quantified all && all.universal()) {
        variables = all.variables();
        body = all.body();
      }
      if (body.is(Operator.EQ) && body.children().get(0).sort().isInt()) {
        into.add(forall(variables, Terms.apply(Operator.GE, body.children())));
        into.add(forall(variables, Terms.apply(Operator.LE, body.children())));
      }
    }
  }

  /** What can be said of one element of each sort, starting with what the suspects mention. */
  private static List<Term> atoms(
      TransitionSystem system, List<Transition> suspects, Map<Sort, Var> variables) {
    Set<Symbol> symbols = new LinkedHashSet<>();
    suspects.forEach(each -> symbols.addAll(Subterms.symbols(Clause.conjunction(each.clauses()))));
    symbols.addAll(system.mutableSymbols());
    symbols.retainAll(system.mutableSymbols());
    List<Term> atoms = new ArrayList<>();
    for (Symbol symbol : symbols) {
      if (new HashSet<>(symbol.arguments()).size() < symbol.arguments().size()) {
        continue;
      }
      Term row =
          app(
              symbol,
              symbol.arguments().stream()
                  .map(sort -> variables.computeIfAbsent(sort, Candidates::variable))
                  .toList());
      Sort result = symbol.result();
      if (result.isBool()) {
        atoms.add(row);
      } else if (result.isEnumeration()) {
        IntStream.range(0, result.members().size())
            .forEach(index -> atoms.add(eq(row, Value.of(result, index))));
      }
    }
    return atoms.subList(0, Math.min(atoms.size(), MAX_ATOMS));
  }

  private static Var variable(Sort sort) {
    char initial = Character.toUpperCase(sort.name().charAt(0));
    return new Var(initial >= 'A' && initial <= 'Z' ? String.valueOf(initial) : "X", sort);
  }

  /** That no arguments satisfy one of a transition's guards, or all of them. */
  private static List<Term> guardsDenied(Transition transition) {
    List<Term> guards =
        Subterms.conjuncts(Clause.conjunction(transition.clauses())).stream()
            .filter(
                each ->
                    !Subterms.mentions(
                        each, symbol -> symbol.time() > 0 || transition.locals().contains(symbol)))
            .toList();
    return Stream.concat(guards.stream(), Stream.of(and(guards)))
        .distinct()
        .map(guard -> forall(transition.parameters(), not(guard)))
        .filter(denied -> !Subterms.any(denied, part -> part instanceof Var && part.sort().isInt()))
        .toList();
  }
}
