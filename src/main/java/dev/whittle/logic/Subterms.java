package dev.whittle.logic;

import static dev.whittle.logic.Terms.forall;
import static dev.whittle.logic.Terms.implies;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Questions about what a term contains. */
public final class Subterms {
  private Subterms() {}

  /** Visits the term and everything in it, parents first. */
  public static void forEach(Term term, Consumer<Term> visitor) {
    visitor.accept(term);
    for (Term child : term.children()) {
      forEach(child, visitor);
    }
  }

  public static boolean any(Term term, Predicate<Term> test) {
    if (test.test(term)) {
      return true;
    }
    for (Term child : term.children()) {
      if (any(child, test)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a quantifier, a count or a sum occurs. */
  public static boolean hasBinder(Term term) {
    return any(term, Term.Binding.class::isInstance);
  }

  public static boolean mentions(Term term, Predicate<Symbol> test) {
    return any(term, part -> part instanceof Term.App app && test.test(app.symbol()));
  }

  /** The symbols, in order of first occurrence, but for the built-in ones of an {@link Order}. */
  public static Set<Symbol> symbols(Term term) {
    Set<Symbol> symbols = new LinkedHashSet<>();
    forEach(
        term,
        part -> {
          if (part instanceof Term.App app && Order.of(app.symbol()).isEmpty()) {
            symbols.add(app.symbol());
          }
        });
    return symbols;
  }

  /** The uninterpreted sorts, in order of first occurrence. */
  public static Set<Sort> sorts(Term term) {
    Set<Sort> sorts = new LinkedHashSet<>();
    forEach(
        term,
        part -> {
          if (part.sort().isUninterpreted()) {
            sorts.add(part.sort());
          } else if (part instanceof Term.Sum sum) {
            sum.variables().stream()
                .map(Var::sort)
                .filter(Sort::isUninterpreted)
                .forEach(sorts::add);
          }
        });
    return sorts;
  }

  /** The free variables, in order of first occurrence. */
  public static Set<Var> freeVariables(Term term) {
    Set<Var> free = new LinkedHashSet<>();
    collectFree(term, new HashSet<>(), free);
    return free;
  }

  private static void collectFree(Term term, Set<Var> bound, Set<Var> free) {
    if (term instanceof Var variable && !bound.contains(variable)) {
      free.add(variable);
    } else if (term instanceof Term.Binding binding) {
      List<Var> added = new ArrayList<>(binding.variables());
      added.removeIf(variable -> !bound.add(variable));
      collectFree(binding.body(), bound, free);
      added.forEach(bound::remove);
    } else {
      for (Term child : term.children()) {
        collectFree(child, bound, free);
      }
    }
  }

  /** The conjuncts, with universal quantifiers and premises copied onto each. */
  public static List<Term> conjuncts(Term formula) {
    List<Term> conjuncts = new ArrayList<>();
    if (formula.is(Operator.AND)) {
      formula.children().forEach(child -> conjuncts.addAll(conjuncts(child)));
    } else if (formula instanceof Term.Quantified all && all.universal()) {
      conjuncts(all.body()).forEach(part -> conjuncts.add(forall(all.variables(), part)));
    } else if (formula.is(Operator.IMPLIES)) {
      Term premise = formula.children().get(0);
      conjuncts(formula.children().get(1)).forEach(part -> conjuncts.add(implies(premise, part)));
    } else if (formula != Terms.TRUE) {
      conjuncts.add(formula);
    }
    return conjuncts;
  }

  /**
   * The number of nodes when the term is written out, or more than {@code maxSize} if it is larger
   * or deeper than allowed. Shared subterms can make a small object a huge term, so this stops
   * early.
   */
  public static long size(Term term, long maxSize, int maxDepth) {
    if (maxDepth == 0) {
      return maxSize + 1;
    }
    // A long numeral counts as the many nodes that it would take to compute it.
    long size = term instanceof Value.Int number ? 1 + number.value().bitLength() / 32 : 1;
    for (Term child : term.children()) {
      if (size > maxSize) {
        break;
      }
      size += size(child, maxSize - size, maxDepth - 1);
    }
    return size;
  }
}
