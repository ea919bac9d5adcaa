package dev.whittle.sums;

import static dev.whittle.logic.Terms.app;

import dev.whittle.logic.Definition;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.logic.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Replaces each sum by a function of what it depends on. Sums share a function only if they have
 * the same shape, so giving each function the value of its sum turns a model of a formula into a
 * model of its replacement.
 */
final class SumFunctions {
  private static final String REST = "rest";

  private final Map<Key, Symbol> symbols = new HashMap<>();
  private final Map<Symbol, Definition> meanings = new LinkedHashMap<>();

  private record Key(Shape shape, List<Sort> parameters) {}

  /** The functions so far, each with the sum that it stands for. */
  List<Definition> definitions() {
    return List.copyOf(meanings.values());
  }

  /** Whether {@link #replace} made this symbol. */
  boolean isSum(Symbol symbol) {
    return meanings.containsKey(symbol) && !symbol.name().startsWith(REST);
  }

  Definition meaning(Symbol symbol) {
    return Objects.requireNonNull(meanings.get(symbol));
  }

  /** The term without sums. */
  Term replace(Term term) {
    if (!(term instanceof Term.Sum sum)) {
      return Rewrite.children(term, this::replace);
    }
    // One variable at a time, so that a step may change a whole row or column of a table.
    List<Var> variables = sum.variables();
    Var first = variables.get(0);
    Term summand = Terms.sum(variables.subList(1, variables.size()), sum.body());
    if (!first.sort().isUninterpreted()) {
      return replace(new Term.Sum(List.of(first), summand).writtenOut(new Sizes(Map.of())));
    }
    List<Var> parameters = new ArrayList<>();
    List<Term> arguments = new ArrayList<>();
    Term general = generalize(summand, Set.of(first), parameters, arguments);
    String word = sum.counted().isPresent() && variables.size() == 1 ? "count" : "sum";
    return app(
        symbol(word, parameters, new Term.Sum(List.of(first), general)),
        arguments.stream().map(this::replace).toList());
  }

  /** A constant for the rest of a sum, which is closed and is not to be split again. */
  Term nameRest(Term rest) {
    return rest instanceof Value ? rest : app(symbol(REST, List.of(), rest));
  }

  private Symbol symbol(String word, List<Var> parameters, Term sum) {
    List<Sort> sorts = parameters.stream().map(Var::sort).toList();
    return symbols.computeIfAbsent(
        new Key(Shape.of(sum, parameters), sorts),
        unused -> {
          Symbol symbol =
              Symbol.of(word + "<" + (meanings.size() + 1) + ">", sorts, Sort.INT, false);
          meanings.put(symbol, new Definition(symbol, parameters, sum));
          return symbol;
        });
  }

  /** Makes a parameter of each variable and each element that no binder here has a part in. */
  private static Term generalize(
      Term term, Set<Var> bound, List<Var> parameters, List<Term> arguments) {
    if ((term instanceof Var || term.sort().hasElements())
        && Collections.disjoint(Subterms.freeVariables(term), bound)) {
      Var parameter = new Var("P" + (parameters.size() + 1), term.sort());
      parameters.add(parameter);
      arguments.add(term);
      return parameter;
    }
    Set<Var> inner = new HashSet<>(bound);
    if (term instanceof Term.Binding binding) {
      inner.addAll(binding.variables());
    }
    return Rewrite.children(term, child -> generalize(child, inner, parameters, arguments));
  }
}
