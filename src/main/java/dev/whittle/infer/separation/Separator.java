package dev.whittle.infer.separation;

import dev.whittle.infer.atoms.Atom;
import dev.whittle.infer.samples.Block;
import dev.whittle.infer.samples.Cube;
import dev.whittle.infer.samples.Samples;
import dev.whittle.infer.search.Budget;
import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Finds the cheapest clause that rules out a state and admits all the samples. */
public final class Separator {
  private static final int MAX_OF_ONE_SORT = 4;
  private static final int DIAGRAMS_PER_STATE = 150;

  private final List<Atom> atoms;
  private final List<Sort> sorts;
  private final int widest;
  private final Limits limits;
  private final Samples samples;
  private final Budget budget;
  private final Generalizer generalizer;
  private final Map<List<Sort>, Template> templates = new HashMap<>();

  /**
   * How far it looks.
   *
   * @param effort the work for one state, after which it counts as having no clause
   */
  public record Limits(int cost, int variables, long effort) {}

  /** The samples may grow, but once they have shrunk it takes a new separator. */
  public Separator(
      Problem problem, List<Atom> atoms, Limits limits, Samples samples, Budget budget) {
    this.atoms = atoms;
    this.sorts =
        problem.system().sorts().stream()
            .filter(
                sort ->
                    atoms.stream()
                        .anyMatch(atom -> atom.cost() > Atom.LINK && atom.sorts().contains(sort)))
            .toList();
    this.widest = atoms.stream().mapToInt(atom -> atom.sorts().size()).reduce(1, Math::max);
    this.limits = limits;
    this.samples = samples;
    this.budget = budget;
    this.generalizer = new Generalizer(problem, atoms, samples);
  }

  public Limits limits() {
    return limits;
  }

  public List<Atom> atoms() {
    return atoms;
  }

  /**
   * A welcome cube that the state matches and no sample does, if there is one within the limits.
   */
  public Optional<Cube> separate(Structure state, Predicate<Cube> welcome) {
    Block block = samples.blockOf(state);
    List<List<Diagram>> byCount = new ArrayList<>();
    long end = budget.work() + limits.effort();
    for (int cost = Atom.PLAIN; cost <= limits.cost(); cost++) {
      for (int count = 0; count <= limits.variables() && count + toUse(count) <= cost; count++) {
        if (count == byCount.size()) {
          byCount.add(new ArrayList<>());
          addDiagrams(block, new ArrayList<>(), count, byCount.get(count));
        }
        for (Diagram diagram : byCount.get(count)) {
          Optional<Cube> cube =
              diagram.separate(
                  cost - count,
                  limits.effort() / DIAGRAMS_PER_STATE,
                  found -> Optional.of(generalizer.generalize(found, block)).filter(welcome));
          if (cube.isPresent() || budget.work() > end) {
            return cube;
          }
        }
      }
    }
    return Optional.empty();
  }

  /** The least that the atoms cost which use so many variables. */
  private int toUse(int variables) {
    return Atom.PLAIN * Math.max(1, (variables + widest - 1) / widest);
  }

  /** Adds a diagram for each way to choose so many elements, given the first of their sorts. */
  private void addDiagrams(Block block, List<Sort> chosen, int count, List<Diagram> diagrams) {
    if (chosen.size() == count) {
      Template template =
          templates.computeIfAbsent(
              List.copyOf(chosen), key -> new Template(key, atoms, samples, budget));
      Set<LongBuffer> seen = new HashSet<>();
      forEachSubset(
          block.batch().sizes(),
          chosen,
          new int[count],
          0,
          elements -> {
            long[] row = template.row(block, 0, elements);
            if (template.ruledOut(row) < limits.cost() - count && seen.add(LongBuffer.wrap(row))) {
              diagrams.add(new Diagram(template, row, budget));
            }
          });
      return;
    }
    int from = chosen.isEmpty() ? 0 : sorts.indexOf(chosen.get(chosen.size() - 1));
    for (Sort sort : sorts.subList(from, sorts.size())) {
      int most = Math.min(MAX_OF_ONE_SORT, block.batch().sizes().of(sort));
      if (Collections.frequency(chosen, sort) < most) {
        chosen.add(sort);
        addDiagrams(block, chosen, count, diagrams);
        chosen.remove(chosen.size() - 1);
      }
    }
  }

  private static void forEachSubset(
      Sizes sizes, List<Sort> sorts, int[] elements, int given, Consumer<int[]> visitor) {
    if (given == elements.length) {
      visitor.accept(elements);
      return;
    }
    boolean sameSort = given > 0 && sorts.get(given).equals(sorts.get(given - 1));
    int size = sizes.of(sorts.get(given));
    for (int element = sameSort ? elements[given - 1] + 1 : 0; element < size; element++) {
      elements[given] = element;
      forEachSubset(sizes, sorts, elements, given + 1, visitor);
    }
  }
}
