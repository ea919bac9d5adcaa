package dev.whittle.differential;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What really happens in the instances of a protocol. Each is explored once, when asked for. */
final class Truth {
  private final Protocol protocol;
  private final Map<Map<String, Integer>, Interpreter> explored = new HashMap<>();

  Truth(Protocol protocol) {
    this.protocol = protocol;
  }

  Protocol protocol() {
    return protocol;
  }

  Interpreter at(Map<String, Integer> sizes) {
    return explored.computeIfAbsent(sizes, unused -> new Interpreter(protocol, sizes));
  }

  /**
   * The sizes that exceed the bounds (1 where none is given) by at most so many elements in all.
   */
  List<Map<String, Integer>> sizes(Map<String, Integer> bounds, int excess) {
    List<Map<String, Integer>> all = new ArrayList<>();
    extend(Map.of(), bounds, excess, all);
    all.sort(Comparator.comparingInt(Truth::total));
    return all;
  }

  private void extend(
      Map<String, Integer> chosen,
      Map<String, Integer> bounds,
      int excess,
      List<Map<String, Integer>> all) {
    if (chosen.size() == protocol.sorts().size()) {
      all.add(chosen);
      return;
    }
    String sort = protocol.sorts().get(chosen.size());
    int bound = bounds.getOrDefault(sort, 1);
    for (int size = 1; size <= bound + excess; size++) {
      extend(with(chosen, sort, size), bounds, excess - Math.max(0, size - bound), all);
    }
  }

  static Map<String, Integer> with(Map<String, Integer> sizes, String sort, int size) {
    Map<String, Integer> changed = new TreeMap<>(sizes);
    changed.put(sort, size);
    return changed;
  }

  static int total(Map<String, Integer> sizes) {
    return sizes.values().stream().mapToInt(Integer::intValue).sum();
  }
}
