package dev.whittle.infer.samples;

import dev.whittle.ground.Cells;
import dev.whittle.ground.Grounder;
import dev.whittle.infer.atoms.Atom;
import dev.whittle.infer.search.Budget;
import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Value;
import dev.whittle.states.Layout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the blocks of one size share: each atom, grounded at each tuple. */
final class GroundAtoms {
  private final Layout layout;
  private final int[] sizes;
  private final Grounder grounder;
  private final Map<Symbol, Parallel> cells = new HashMap<>();
  private final Map<Atom, Instances> ground = new HashMap<>();
  private final Budget budget;

  /** An atom at each tuple, and the work of evaluating them in one state and in 64. */
  private record Instances(List<Parallel> terms, long workForOne, long workForAll) {}

  GroundAtoms(Problem problem, Sizes sizes, Budget budget) {
    this.layout = new Layout(problem.system().symbols(), sizes);
    this.sizes = problem.system().sorts().stream().mapToInt(sizes::of).toArray();
    this.budget = budget;
    Cells all = new Cells(sizes);
    this.grounder = new Grounder(all, problem.spec().abbreviations());
    int[] offsets = Batch.offsets(layout);
    for (Symbol symbol : layout.symbols()) {
      List<Term> own = all.of(symbol);
      int width = all.width(symbol);
      for (int i = 0; i < own.size(); i++) {
        if (own.get(i) instanceof Term.App cell) {
          int offset = offsets[layout.start(symbol) + i / width] + i % width;
          cells.put(cell.symbol(), Parallel.cell(cell.sort(), offset));
        }
      }
    }
  }

  Layout layout() {
    return layout;
  }

  /** The size of the sort at a place in the system's list. */
  int size(int sort) {
    return sizes[sort];
  }

  /** The instances, which are charged for as if they were evaluated on this batch. */
  List<Parallel> of(Atom atom, Batch batch) {
    Instances instances = ground.computeIfAbsent(atom, this::ground);
    budget.spend(5 + (batch.count() == 1 ? instances.workForOne() : instances.workForAll()) / 2);
    return instances.terms();
  }

  private Instances ground(Atom atom) {
    List<Parallel> terms = new ArrayList<>();
    for (List<Value> tuple : layout.sizes().tuples(atom.sorts())) {
      terms.add(Parallel.of(grounder.ground(atom.body(), atom.parameters(), tuple), cells));
      budget.spend(30 + 15L * grounder.work());
    }
    return new Instances(
        terms,
        terms.stream().mapToLong(each -> each.work(1)).sum(),
        terms.stream().mapToLong(each -> each.work(Batch.LANES)).sum());
  }
}
