package dev.whittle.infer.search;

import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.spec.Clause;
import dev.whittle.spec.Statement;
import dev.whittle.spec.Transition;
import dev.whittle.spec.TransitionSystem;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The cone of influence: the symbols on whose values some claims can come to depend. */
final class Influence {
  private Influence() {}

  static Set<Symbol> on(Term claims, TransitionSystem system) {
    Set<Symbol> cone = new HashSet<>(Subterms.symbols(claims));
    for (int known = -1; known != cone.size(); ) {
      known = cone.size();
      for (Statement each :
          Stream.concat(system.axioms().stream(), system.inits().stream()).toList()) {
        Subterms.conjuncts(each.formula()).stream()
            .filter(part -> Subterms.mentions(part, cone::contains))
            .forEach(part -> cone.addAll(Subterms.symbols(part)));
      }
      system.transitions().stream()
          .filter(each -> each.modified().stream().anyMatch(cone::contains))
          .forEach(each -> addWhatItReads(each, cone));
    }
    return cone;
  }

  private static void addWhatItReads(Transition transition, Set<Symbol> cone) {
    Consumer<Term> read = term -> Subterms.symbols(term).forEach(each -> cone.add(each.at(0)));
    for (Term part : Subterms.conjuncts(Clause.conjunction(transition.clauses()))) {
      if (!Subterms.mentions(part, each -> each.time() > 0)
          || Subterms.mentions(part, each -> each.time() > 0 && cone.contains(each.at(0)))) {
        read.accept(part);
      }
    }
    transition.definitions().stream()
        .filter(local -> cone.contains(local.symbol().at(0)))
        .forEach(local -> read.accept(local.body()));
  }
}
