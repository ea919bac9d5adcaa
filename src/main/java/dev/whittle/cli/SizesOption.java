package dev.whittle.cli;

import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.proof.Bounds;
import dev.whittle.spec.Spec;
import dev.whittle.syntax.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Option;

/** {@code --sizes}, which names one instance. */
final class SizesOption {
  private static final int MAX_SIZE = 1_000;

  @Option(
      names = "--sizes",
      split = ",",
      paramLabel = "SORT=N",
      description = "The number of elements of each sort, as in node=3,value=2.")
  private List<String> entries = new ArrayList<>();

  /** A sort that an axiom bounds has that many elements unless it is named. */
  Sizes of(Spec spec) {
    List<Sort> sorts = spec.system().sorts();
    Map<String, Integer> given = given(sorts.stream().map(Sort::name).toList());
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
      throw new UsageError(
          "explore needs a size for "
              + missing.stream().map(sort -> "`" + sort + "`").collect(Collectors.joining(", "))
              + ", as in --sizes "
              + new Sizes(sizes).toString().replace(" ", ""));
    }
    return new Sizes(sizes);
  }

  private Map<String, Integer> given(List<String> names) {
    Map<String, Integer> given = new HashMap<>();
    for (String entry : entries) {
      String[] parts = entry.split("=", -1);
      String name = parts[0].strip();
      int size =
          parts.length == 2 && parts[1].strip().matches("[0-9]{1,9}")
              ? Integer.parseInt(parts[1].strip())
              : 0;
      if (size < 1 || size > MAX_SIZE) {
        throw new UsageError(
            "--sizes takes SORT=N with N from 1 to " + MAX_SIZE + ", not `" + entry + "`");
      }
      if (!names.contains(name)) {
        throw new UsageError(
            "--sizes names `"
                + name
                + "`, but "
                + (names.isEmpty()
                    ? "no sort of the spec needs a size"
                    : "the sorts that take a size are " + String.join(", ", names))
                + Spelling.suggest(name, names));
      }
      if (given.put(name, size) != null) {
        throw new UsageError("--sizes names `" + name + "` twice");
      }
    }
    return given;
  }
}
