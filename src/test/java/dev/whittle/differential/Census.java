package dev.whittle.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Fixtures;
import dev.whittle.explore.Explored;
import dev.whittle.explore.Explorer;
import dev.whittle.finite.Exploration;
import dev.whittle.finite.Finding;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Threads;
import dev.whittle.solver.Catalog;
import dev.whittle.solver.Portfolio;
import dev.whittle.spec.Spec;
import dev.whittle.verify.Progress;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** Holds what {@code explore} finds in one instance against the interpreter's list of states. */
record Census(Sample spec) {
  private static final Duration TIME = Duration.ofSeconds(60);
  private static final long MEMORY = 64L << 20;

  /** Fails on a difference. False if a list was broken off, as it is once a solver is done. */
  boolean agrees(Dice dice) {
    List<Map<String, Integer>> all =
        spec.truth().sizes(Map.of(), 2).stream().filter(spec::canExplore).toList();
    Map<String, Integer> sizes = all.get(Math.max(dice.below(all.size()), dice.below(all.size())));
    Interpreter truth = spec.truth().at(sizes);
    List<State> states = truth.layers().stream().flatMap(List::stream).toList();
    Protocol protocol = spec.truth().protocol();

    checkViolation(
        explore(spec.text(), sizes, dice.percent(50)), truth.shortestViolation(spec.safety()));
    int depth = truth.layers().size() - 1;
    boolean plain = counts(explore(protocol.text(), sizes, false), states.size(), depth);
    int kinds = new Renamings(protocol, sizes).kinds(states);
    return counts(explore(protocol.text(), sizes, true), kinds, depth) && plain;
  }

  private static void checkViolation(Explored explored, OptionalInt shortest) {
    String where = "explore at " + explored.exploration().sizes();
    if (explored.finding() instanceof Finding.Violated violated) {
      assertThat(shortest).as("%s finds a violation", where).isPresent();
      if (violated.shortest()) {
        assertThat(violated.trace().moves()).as(where).hasSize(shortest.getAsInt());
      }
    } else if (explored.finding() instanceof Finding.Safe) {
      assertThat(shortest).as("%s finds no violation", where).isEmpty();
    }
  }

  private static boolean counts(Explored explored, int states, int depth) {
    Exploration found = explored.exploration();
    assertThat(found.seen()).as("the states of %s", found).isLessThanOrEqualTo(states);
    if (found.complete()) {
      assertThat(found.seen()).as("the states of %s", found).isEqualTo(states);
      assertThat(found.depth()).as("the depth of %s", found).isEqualTo(Math.max(0, depth));
    }
    return found.complete();
  }

  private static Explored explore(String text, Map<String, Integer> sizes, boolean symmetry) {
    Spec loaded = Fixtures.load(text);
    Map<Sort, Integer> bySort = new LinkedHashMap<>();
    loaded.system().sorts().forEach(sort -> bySort.put(sort, sizes.get(sort.name())));
    try (Explorer explorer =
        new Explorer(
            loaded,
            new Sizes(bySort),
            new Explorer.Limits(symmetry, 1, TIME, TIME, MEMORY),
            () -> new Portfolio(Catalog.builtIn().choose(List.of()), 1))) {
      return Threads.call(() -> explorer.run(new Progress()));
    }
  }
}
