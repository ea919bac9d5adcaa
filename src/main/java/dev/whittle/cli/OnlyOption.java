package dev.whittle.cli;

import dev.whittle.syntax.Spelling;
import dev.whittle.verify.Check;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import picocli.CommandLine.Option;

/** The choice among the kinds of claim. */
final class OnlyOption {
  @Option(
      names = "--only",
      split = ",",
      paramLabel = "KIND",
      description = "Only these claims: cutoffs, instances, invariants, theorems, traces.")
  private List<String> kinds = new ArrayList<>();

  Set<Check> checks() {
    List<String> known = Arrays.stream(Check.values()).map(Check::toString).toList();
    Set<Check> checks = EnumSet.noneOf(Check.class);
    for (String kind : kinds) {
      if (!known.contains(kind)) {
        throw new UsageError(
            "--only takes "
                + String.join(", ", known)
                + ", not `"
                + kind
                + "`"
                + Spelling.suggest(kind, known));
      }
      checks.add(Check.valueOf(kind.toUpperCase(Locale.ROOT)));
    }
    return checks;
  }
}
