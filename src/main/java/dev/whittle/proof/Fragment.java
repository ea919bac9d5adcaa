package dev.whittle.proof;

import dev.whittle.logic.Fact;
import dev.whittle.logic.Inlining;
import dev.whittle.logic.Polarity;
import dev.whittle.logic.Query;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Term;
import dev.whittle.logic.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Where a query stands to the decidable fragment: EPR with stratified sorts. A function, or an
 * existential under a universal, leads from one sort to another; the fragment is where no sort
 * leads back to itself.
 *
 * @param cycle a shortest way back, or none
 * @param integers whether the query also has integers, which the fragment lacks
 * @param sums whether some of those are counts or sums
 */
public record Fragment(List<Edge> cycle, boolean integers, boolean sums) {

  /** One sort leads to another, for a cause on a line of the spec (0 if Whittle added it). */
  public record Edge(Sort from, Sort to, String cause, int line) {}

  public boolean decidable() {
    return cycle.isEmpty() && !integers;
  }

  public static Fragment of(Query query) {
    List<Edge> edges = new ArrayList<>();
    boolean integers = false;
    boolean sums = false;
    Inlining inlining = new Inlining(query.context().definitions());
    for (Fact fact : query.allFacts()) {
      Term formula = inlining.of(fact.formula());
      collect(formula, Polarity.POSITIVE, Set.of(), fact.line(), edges);
      integers |= Subterms.any(formula, part -> part.sort().isInt());
      sums |= Subterms.any(formula, Term.Sum.class::isInstance);
    }
    List<Edge> shortest = List.of();
    for (Sort sort : edges.stream().map(Edge::from).distinct().toList()) {
      List<Edge> cycle = wayBack(sort, edges);
      shortest =
          !cycle.isEmpty() && (shortest.isEmpty() || cycle.size() < shortest.size())
              ? cycle
              : shortest;
    }
    return new Fragment(shortest, integers, sums);
  }

  /** The ways in which asserting a formula leads from one sort to another. */
  public static List<Edge> edges(Term formula) {
    List<Edge> edges = new ArrayList<>();
    collect(formula, Polarity.POSITIVE, Set.of(), 0, edges);
    return edges;
  }

  private static void collect(
      Term term, Polarity polarity, Set<Var> universals, int line, List<Edge> edges) {
    Set<Var> inner = universals;
    if (term instanceof Term.App call && Subterms.any(call, universals::contains)) {
      String cause = "the function `" + call.symbol().name() + "`";
      call.children().stream()
          .filter(argument -> Subterms.any(argument, universals::contains))
          .forEach(argument -> add(new Edge(argument.sort(), call.sort(), cause, line), edges));
    } else if (term instanceof Term.Quantified quantified) {
      boolean actsUniversal = quantified.universal() == (polarity == Polarity.POSITIVE);
      if (polarity == Polarity.BOTH || !actsUniversal) {
        for (Var outer : Subterms.freeVariables(quantified)) {
          for (Var variable :
              universals.contains(outer) ? quantified.variables() : List.<Var>of()) {
            add(
                new Edge(
                    outer.sort(),
                    variable.sort(),
                    "for all " + outer + " there is " + variable,
                    line),
                edges);
          }
        }
      }
      // A witness that depends on a universal varies as much as one does.
      if (polarity == Polarity.BOTH
          || actsUniversal
          || Subterms.any(quantified, universals::contains)) {
        inner = new HashSet<>(universals);
        inner.addAll(quantified.variables());
      }
    }
    for (int i = 0; i < term.children().size(); i++) {
      collect(
          term.children().get(i), polarity.times(Polarity.ofOperand(term, i)), inner, line, edges);
    }
  }

  private static void add(Edge edge, List<Edge> edges) {
    if (edge.from().isUninterpreted()
        && edge.to().isUninterpreted()
        && edges.stream()
            .noneMatch(old -> old.from().equals(edge.from()) && old.to().equals(edge.to()))) {
      edges.add(edge);
    }
  }

  private static List<Edge> wayBack(Sort start, List<Edge> edges) {
    Deque<List<Edge>> paths = new ArrayDeque<>(List.of(List.of()));
    Set<Sort> reached = new HashSet<>();
    while (!paths.isEmpty()) {
      List<Edge> path = paths.remove();
      Sort end = path.isEmpty() ? start : path.get(path.size() - 1).to();
      if (!path.isEmpty() && end.equals(start)) {
        return path;
      }
      for (Edge edge : edges) {
        if (edge.from().equals(end) && reached.add(edge.to())) {
          paths.add(Stream.concat(path.stream(), Stream.of(edge)).toList());
        }
      }
    }
    return List.of();
  }
}
