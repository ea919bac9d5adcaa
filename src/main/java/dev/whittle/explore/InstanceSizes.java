package dev.whittle.explore;

import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.proof.Bounds;
import dev.whittle.spec.Spec;
import dev.whittle.syntax.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Turns the sizes that a user gives by name into one instance of a spec. */
public final class InstanceSizes {
  /** The most elements that a sort can be given. */
  public static final int MAX = 1_000;

  private InstanceSizes() {}

  /**
   * A sort that an axiom bounds has that many elements unless it is named.
   *
   * @param argument what the user knows the sizes as, for the messages
   * @throws IllegalArgumentException if a size is missing, out of range, or of no sort
   */
  public static Sizes of(Spec spec, Map<String, Integer> given, String argument) {
    List<Sort> sorts = spec.system().sorts();
    List<String> names = sorts.stream().map(Sort::name).toList();
    given.forEach((name, size) -> check(name, size, names, argument));
    Map<Sort, Integer> evident = Bounds.evident(spec);
    Map<Sort, Integer> sizes = new LinkedHashMap<>();
    List<Sort> missing = new ArrayList<>();
    for (Sort sort : sorts) {
      sizes.put(sort, given.getOrDefault(sort.name(), evident.getOrDefault(sort, 2)));
      if (!given.containsKey(sort.name()) && !evident.containsKey(sort)) {
        missing.add(sort);
      }
    }
    if (!missing.isEmpty()) {
      throw new IllegalArgumentException(
          "explore needs a size for "
              + missing.stream().map(sort -> "`" + sort + "`").collect(Collectors.joining(", "))
              + (", as in " + argument + " ")
              + new Sizes(sizes).toString().replace(" ", ""));
    }
    return new Sizes(sizes);
  }

  private static void check(String name, int size, List<String> names, String argument) {
    if (size < 1 || size > MAX) {
      throw new IllegalArgumentException(
          argument + " takes SORT=N with N from 1 to " + MAX + ", not `" + name + "=" + size + "`");
    }
    if (!names.contains(name)) {
      throw new IllegalArgumentException(
          (argument + " names `" + name + "`, but ")
              + (names.isEmpty()
                  ? "no sort of the spec needs a size"
                  : "the sorts that take a size are " + String.join(", ", names))
              + Spelling.suggest(name, names));
    }
  }
}
