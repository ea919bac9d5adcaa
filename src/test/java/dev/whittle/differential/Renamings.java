package dev.whittle.differential;

import dev.whittle.differential.Formula.Declared;
import dev.whittle.differential.Formula.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Every way to rename the elements of an instance's sorts that have no order. */
final class Renamings {
  private final Protocol protocol;
  private final Map<String, Integer> sizes;
  private List<Map<String, List<Integer>>> all = List.of(Map.of());

  Renamings(Protocol protocol, Map<String, Integer> sizes) {
    this.protocol = protocol;
    this.sizes = sizes;
    protocol.sorts().stream()
        .filter(sort -> !protocol.notation().ordered().contains(sort))
        .forEach(this::permute);
  }

  /** How many states are left if those that are renamings of each other count as one. */
  int kinds(List<State> states) {
    Set<State> seen = new HashSet<>();
    int kinds = 0;
    for (State state : states) {
      if (!seen.contains(state)) {
        kinds++;
        all.forEach(renaming -> seen.add(renamed(state, renaming)));
      }
    }
    return kinds;
  }

  private void permute(String sort) {
    List<Map<String, List<Integer>>> longer = new ArrayList<>();
    for (Map<String, List<Integer>> renaming : all) {
      for (List<Integer> permutation : permutations(sizes.get(sort))) {
        longer.add(new HashMap<>(renaming));
        longer.get(longer.size() - 1).put(sort, permutation);
      }
    }
    all = longer;
  }

  private static List<List<Integer>> permutations(int size) {
    if (size == 0) {
      return List.of(List.of());
    }
    List<List<Integer>> permutations = new ArrayList<>();
    for (List<Integer> shorter : permutations(size - 1)) {
      for (int at = 0; at < size; at++) {
        permutations.add(new ArrayList<>(shorter));
        permutations.get(permutations.size() - 1).add(at, size - 1);
      }
    }
    return permutations;
  }

  private State renamed(State state, Map<String, List<Integer>> renaming) {
    State renamed = state;
    for (Declared symbol : protocol.symbols()) {
      List<Variable> row = RandomFormulas.variables("R", symbol.arguments());
      Formula.Call cell = new Formula.Call(symbol, row, false);
      for (Valuation from : Valuation.of(sizes, state).everyChoice(row)) {
        Valuation to = from;
        for (Variable each : row) {
          to = to.with(each.name(), image(each.value(from), each.sort(), renaming));
        }
        renamed =
            renamed.with(symbol, cell.row(to), image(cell.value(from), symbol.sort(), renaming));
      }
    }
    return renamed;
  }

  private static int image(int value, String sort, Map<String, List<Integer>> renaming) {
    return renaming.containsKey(sort) ? renaming.get(sort).get(value) : value;
  }
}
