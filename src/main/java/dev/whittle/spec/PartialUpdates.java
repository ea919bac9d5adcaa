package dev.whittle.spec;

import dev.whittle.logic.Operator;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Var;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Span;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Finds {@code bal'(a) = …} with nothing said of the other rows, which may then become anything.
 */
final class PartialUpdates {
  private final Scope scope;

  /** The sorts that an axiom of equalities alone may keep so small that a step lists every row. */
  private final Set<Sort> small = new HashSet<>();

  PartialUpdates(List<Statement> axioms, Scope scope) {
    this.scope = scope;
    axioms.stream()
        .flatMap(axiom -> axiom.clauses().stream())
        .map(Clause::formula)
        .filter(Subterms::hasBinder)
        .filter(axiom -> !Subterms.mentions(axiom, symbol -> !symbol.isConstant()))
        .forEach(axiom -> small.addAll(Subterms.sorts(axiom)));
  }

  void check(Transition transition) {
    Map<Symbol, Span> mentioned = new LinkedHashMap<>();
    Map<Symbol, Set<List<Term>>> rows = new HashMap<>();
    for (Clause clause : transition.clauses()) {
      forEachNew(
          clause.formula(), call -> mentioned.putIfAbsent(call.symbol().at(0), clause.span()));
      forEachNew(
          awayFromNamedRows(clause.formula(), transition.parameters()),
          call ->
              rows.computeIfAbsent(call.symbol().at(0), unused -> new HashSet<>())
                  .add(call.children()));
    }
    mentioned.forEach(
        (symbol, span) -> {
          if (transition.modified().contains(symbol)
              && !scope.isDerived(symbol)
              && leavesRowsOut(
                  symbol, rows.getOrDefault(symbol, Set.of()), transition.parameters())) {
            scope.diagnostics().report(Diagnostic.Code.PARTIAL_UPDATE, span, message(symbol));
          }
        });
  }

  private static void forEachNew(Term formula, Consumer<Term.App> visitor) {
    Subterms.forEach(
        formula,
        part -> {
          if (part instanceof Term.App call
              && call.symbol().time() == 1
              && !call.symbol().isConstant()) {
            visitor.accept(call);
          }
        });
  }

  /** What a clause says where its outer variables are none of the elements that it names. */
  private static Term awayFromNamedRows(Term clause, List<Var> parameters) {
    return clause instanceof Term.Quantified all && all.universal()
        ? apart(all.body(), all.variables(), parameters)
        : clause;
  }

  private static Term apart(Term term, List<Var> variables, List<Var> parameters) {
    if (term.is(Operator.EQ) && term.children().get(0).sort().isUninterpreted()) {
      for (int side = 0; side < 2; side++) {
        Term other = term.children().get(1 - side);
        if (variables.contains(term.children().get(side))
            && isNamed(other, parameters)
            && !Subterms.mentions(other, symbol -> symbol.time() == 1 && !symbol.isConstant())) {
          return Terms.FALSE;
        }
      }
    }
    return Rewrite.children(term, child -> apart(child, variables, parameters));
  }

  private boolean leavesRowsOut(Symbol symbol, Set<List<Term>> rows, List<Var> parameters) {
    if (symbol.arguments().stream().noneMatch(Sort::isUninterpreted)) {
      return rows.size() < new Sizes(Map.of()).count(symbol.arguments())
          && rows.stream().flatMap(List::stream).allMatch(each -> isNamed(each, parameters));
    }
    boolean mayBeListed = rows.size() > 1 && symbol.arguments().stream().anyMatch(small::contains);
    return !mayBeListed && rows.stream().allMatch(row -> isThin(row, parameters));
  }

  /** Whether these arguments reach only a sliver of a large table: one line, or a diagonal. */
  private static boolean isThin(List<Term> row, List<Var> parameters) {
    List<Term> elements = row.stream().filter(each -> each.sort().isUninterpreted()).toList();
    return elements.stream().anyMatch(each -> isNamed(each, parameters))
        || new HashSet<>(elements).size() < elements.size();
  }

  private static boolean isNamed(Term term, List<Var> parameters) {
    return parameters.containsAll(Subterms.freeVariables(term));
  }

  private static String message(Symbol symbol) {
    return "this speaks of only some rows of `"
        + symbol.name()
        + "` after the step, so the others may become anything; in a block, `"
        + symbol.name()
        + "(...) := e` keeps them";
  }
}
