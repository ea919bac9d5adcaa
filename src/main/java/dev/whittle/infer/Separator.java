package dev.whittle.infer;

import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Value;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the cheapest clause that rules out a state and admits all the samples. */
final class Separator {
  private static final int MAX_VARIABLES = 8;
  private static final int MAX_OF_ONE_SORT = 4;
  private static final int MAX_SUBSETS = 600;
  private static final long EFFORT_PER_DIAGRAM = 400_000;
  private static final long EFFORT_PER_STATE = 60_000_000;

  private final Problem problem;
  private final Samples samples;
  private final Meter meter;
  private final Generalizer generalizer;
  private final Map<List<Sort>, Template> templates = new HashMap<>();

  Separator(Problem problem, Samples samples, Meter meter) {
    this.problem = problem;
    this.samples = samples;
    this.meter = meter;
    this.generalizer = new Generalizer(problem, samples, MAX_VARIABLES);
  }

  /** A cube that the state matches and no sample does, if there is one up to this cost. */
  Optional<Cube> separate(Structure state, int maxCost) {
    Block block = samples.blockOf(List.of(state));
    List<Value> elements = new ArrayList<>();
    state
        .sizes()
        .bySort()
        .forEach(
            (sort, size) ->
                IntStream.range(0, problem.isEnumerated(sort) ? 0 : size)
                    .forEach(index -> elements.add(Value.of(sort, index))));
    List<List<Diagram>> bySize = new ArrayList<>();
    List<List<Value>> subsets = List.of(List.of());
    long end = meter.work() + EFFORT_PER_STATE;
    for (int cost = Feature.PLAIN; cost <= maxCost && meter.work() < end; cost++) {
      for (int count = 0;
          count <= Math.min(MAX_VARIABLES, cost - Feature.PLAIN) && cost - count >= atLeast(count);
          count++) {
        if (count == bySize.size()) {
          // Most of this work fills tables that later states find ready, so it does not count.
          end -= meter.work();
          bySize.add(diagrams(block, subsets));
          end += meter.work();
          subsets = larger(subsets, elements);
        }
        for (Diagram diagram : bySize.get(count)) {
          Optional<Cube> cube =
              meter.work() < end
                  ? diagram.separate(cost - count, EFFORT_PER_DIAGRAM)
                  : Optional.empty();
          if (cube.isPresent()) {
            return cube.map(found -> generalizer.generalize(found, block));
          }
        }
      }
    }
    return Optional.empty();
  }

  /** Many variables take several atoms to use. */
  private static int atLeast(int variables) {
    return Feature.PLAIN * ((variables + 3) / 3);
  }

  private List<Diagram> diagrams(Block block, List<List<Value>> subsets) {
    List<Diagram> diagrams = new ArrayList<>();
    Map<Template, Set<BitSet>> seen = new HashMap<>();
    for (List<Value> subset : subsets) {
      List<Sort> sorts = subset.stream().map(Value::sort).toList();
      Template template =
          templates.computeIfAbsent(sorts, unused -> new Template(sorts, samples, meter));
      long[] row = template.row(block, 0, subset.stream().mapToInt(Value::index).toArray());
      Diagram diagram = new Diagram(template, row, meter);
      if (seen.computeIfAbsent(template, unused -> new HashSet<>()).add(BitSet.valueOf(row))
          && !diagram.occursInSamples()) {
        diagrams.add(diagram);
      }
    }
    return diagrams;
  }

  private static List<List<Value>> larger(List<List<Value>> subsets, List<Value> elements) {
    List<List<Value>> larger = new ArrayList<>();
    for (List<Value> subset : subsets) {
      int from = subset.isEmpty() ? 0 : elements.indexOf(subset.get(subset.size() - 1)) + 1;
      for (Value element : elements.subList(from, elements.size())) {
        if (larger.size() < MAX_SUBSETS
            && subset.stream().filter(each -> each.sort().equals(element.sort())).count()
                < MAX_OF_ONE_SORT) {
          larger.add(Stream.concat(subset.stream(), Stream.of(element)).toList());
        }
      }
    }
    return larger;
  }
}
