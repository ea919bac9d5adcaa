package dev.whittle.cli;

import dev.whittle.explore.InstanceSizes;
import dev.whittle.logic.Sizes;
import dev.whittle.spec.Spec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** {@code --sizes}, which names one instance. */
final class SizesOption {
  @Option(
      names = "--sizes",
      split = ",",
      paramLabel = "SORT=N",
      description = "The number of elements of each sort, as in node=3,value=2.")
  private List<String> entries = new ArrayList<>();

  Sizes of(Spec spec) {
    Map<String, Integer> given = given();
    try {
      return InstanceSizes.of(spec, given, "--sizes");
    } catch (IllegalArgumentException wrong) {
      throw new UsageError(String.valueOf(wrong.getMessage()));
    }
  }

  private Map<String, Integer> given() {
    Map<String, Integer> given = new LinkedHashMap<>();
    for (String entry : entries) {
      String[] parts = entry.split("=", -1);
      if (parts.length != 2 || !parts[1].strip().matches("[0-9]{1,9}")) {
        throw new UsageError(
            "--sizes takes SORT=N with N from 1 to " + InstanceSizes.MAX + ", not `" + entry + "`");
      }
      String name = parts[0].strip();
      if (given.put(name, Integer.valueOf(parts[1].strip())) != null) {
        throw new UsageError("--sizes names `" + name + "` twice");
      }
    }
    return given;
  }
}
