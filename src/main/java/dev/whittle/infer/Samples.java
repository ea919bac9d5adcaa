package dev.whittle.infer;

import dev.whittle.logic.Sizes;
import dev.whittle.logic.Structure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The states that every lemma has to admit, in blocks. */
final class Samples {
  private final Problem problem;
  private final List<Feature> features;
  private final Meter meter;
  private final Map<Sizes, Block.Shape> shapes = new HashMap<>();
  private final Map<Sizes, Integer> lastOfSize = new HashMap<>();
  private final List<Block> blocks = new ArrayList<>();
  private final Set<Structure> known = new HashSet<>();

  Samples(Problem problem, List<Feature> features, Meter meter) {
    this.problem = problem;
    this.features = features;
    this.meter = meter;
  }

  List<Feature> features() {
    return features;
  }

  List<Block> blocks() {
    return blocks;
  }

  boolean hasSize(Sizes sizes) {
    return lastOfSize.containsKey(sizes);
  }

  /** Adds states, and gives the blocks that hold the new ones. */
  List<Block> add(List<Structure> states) {
    Map<Sizes, List<Structure>> bySize = new LinkedHashMap<>();
    states.stream()
        .filter(known::add)
        .forEach(
            state -> bySize.computeIfAbsent(state.sizes(), unused -> new ArrayList<>()).add(state));
    List<Block> changed = new ArrayList<>();
    bySize.forEach(
        (sizes, fresh) -> {
          Integer last = lastOfSize.get(sizes);
          boolean refill = last != null && blocks.get(last).states().size() + fresh.size() <= 64;
          if (last != null && refill) {
            fresh.addAll(blocks.get(last).states());
            blocks.set(last, blockOf(fresh));
            changed.add(blocks.get(last));
          }
          for (int from = 0; !refill && from < fresh.size(); from += 64) {
            lastOfSize.put(sizes, blocks.size());
            blocks.add(blockOf(fresh.subList(from, Math.min(fresh.size(), from + 64))));
            changed.add(blocks.get(blocks.size() - 1));
          }
        });
    return changed;
  }

  /** A block of states that need not be among the samples. */
  Block blockOf(List<Structure> states) {
    Sizes sizes = states.get(0).sizes();
    meter.spend(
        1_001
            + 12
                * features.stream()
                    .mapToLong(feature -> (long) sizes.count(feature.sorts()) * feature.cost())
                    .sum());
    return new Block(
        shapes.computeIfAbsent(sizes, unused -> new Block.Shape(problem, features, sizes, meter)),
        states);
  }

  /** Whether some sample matches the cube. */
  boolean matches(Cube cube) {
    return matches(cube, blocks);
  }

  boolean matches(Cube cube, List<Block> some) {
    Matcher matcher = new Matcher(cube);
    return some.stream().anyMatch(block -> matcher.match(block, meter) != 0);
  }
}
