package dev.whittle.vacuity;

import dev.whittle.finite.RisingSizes;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Value;
import dev.whittle.proof.Bounds;
import dev.whittle.reach.Coverage;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Statement;
import dev.whittle.spec.Transition;
import dev.whittle.spec.TransitionSystem;
import dev.whittle.syntax.Diagnostic;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * Lists the states of small instances to see which transitions fire. One that fires in none may
 * just need more elements, so that counts as evidence only well past the sizes that anything in the
 * spec could be waiting for.
 */
final class ExploredInstances {
  private static final int LEAST_SIZE = 5;

  /** A spec that could need more elements than this is left to the proof. */
  private static final int GREATEST_SIZE = 16;

  private final TransitionSystem system;
  private final Map<Sort, Integer> evident;
  private final BooleanSupplier stop;

  ExploredInstances(Spec spec, BooleanSupplier stop) {
    this.system = spec.system();
    this.evident = Bounds.evident(spec);
    this.stop = stop;
  }

  /** The transitions that a glance at one instance does not see firing. */
  List<Transition> suspects(Duration glance) {
    long deadline = System.nanoTime() + glance.toNanos();
    List<Transition> fired =
        Coverage.of(system, upTo(2), () -> stop.getAsBoolean() || System.nanoTime() - deadline > 0)
            .fired();
    return system.transitions().stream().filter(each -> !fired.contains(each)).toList();
  }

  /** A warning for each suspect that fires in no instance, if enough are explored to the end. */
  List<Diagnostic> among(List<Transition> suspects) {
    boolean bounded = evident.keySet().containsAll(system.sorts());
    long size = bounded ? GREATEST_SIZE : sizeToExceed();
    List<Transition> unfired = new ArrayList<>(system.transitions());
    Set<Sizes> explored = new HashSet<>();
    boolean anyState = false;
    for (int bound = 1; bound <= size && size <= GREATEST_SIZE; bound++) {
      for (Iterator<Sizes> all = new RisingSizes(upTo(bound)); all.hasNext(); ) {
        Sizes sizes = all.next();
        if (explored.add(sizes)) {
          Coverage coverage = Coverage.of(system, sizes, stop);
          anyState |= coverage.states() > 0;
          // What has only now begun to fire may be what the next is waiting for twice over.
          if (unfired.removeAll(coverage.fired()) && !bounded) {
            size = Math.max(size, 2L * bound + 1);
          }
          if (!coverage.complete() || Collections.disjoint(unfired, suspects)) {
            return List.of();
          }
        }
      }
    }
    if (size > GREATEST_SIZE || !anyState) {
      return List.of();
    }
    Sizes largest = upTo((int) size);
    return suspects.stream().filter(unfired::contains).map(each -> warning(each, largest)).toList();
  }

  private Sizes upTo(int size) {
    Map<Sort, Integer> sizes = new LinkedHashMap<>();
    system
        .sorts()
        .forEach(sort -> sizes.put(sort, Math.min(size, evident.getOrDefault(sort, size))));
    return new Sizes(sizes);
  }

  /** Past what the spec can name, count with its numerals, or count with its global flags. */
  private long sizeToExceed() {
    List<Term> formulas = new ArrayList<>();
    system.transitions().forEach(each -> formulas.add(each.body(each.parameters())));
    formulas.add(Statement.conjunction(system.axioms()));
    formulas.add(Statement.conjunction(system.inits()));
    Set<BigInteger> numerals = new HashSet<>();
    long variables = 0;
    for (Term formula : formulas) {
      variables = Math.max(variables, Subterms.freeVariables(formula).size() + nesting(formula));
      Subterms.forEach(
          formula,
          part -> {
            if (part instanceof Value.Int number && number.value().signum() != 0) {
              numerals.add(number.value().abs());
            }
          });
    }
    double counted =
        numerals.stream().mapToDouble(BigInteger::doubleValue).reduce(1, (a, b) -> a * b);
    long named = 0;
    for (Symbol symbol : system.symbols()) {
      if (symbol.arguments().stream().noneMatch(Sort::isUninterpreted)) {
        Sizes any = new Sizes(Map.of());
        int rows = any.count(symbol.arguments());
        if (symbol.result().isUninterpreted()) {
          named += rows;
        } else if (symbol.mutable() && !symbol.result().isInt()) {
          counted *= Math.pow(any.of(symbol.result()), rows);
        }
      }
    }
    return (long) Math.max(LEAST_SIZE, Math.max(counted, (double) (variables + named)) + 2);
  }

  /** How many elements a formula can speak of at once. */
  private static int nesting(Term term) {
    int own = term instanceof Term.Binding binding ? binding.variables().size() : 0;
    return own + term.children().stream().mapToInt(ExploredInstances::nesting).max().orElse(0);
  }

  private static Diagnostic warning(Transition transition, Sizes largest) {
    return new Diagnostic(
        Diagnostic.Code.UNREACHABLE_TRANSITION,
        transition.span(),
        "no run takes `"
            + transition.name()
            + (largest.total() == 0
                ? "`: all reachable states were explored"
                : "` in any instance up to " + largest + ": each was explored to the end"));
  }
}
