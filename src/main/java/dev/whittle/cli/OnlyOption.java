package dev.whittle.cli;

import dev.whittle.syntax.Spelling;
import dev.whittle.verify.Check;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Iterator;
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
      completionCandidates = Kinds.class,
      description = "Only these claims: cutoffs, instances, invariants, theorems, traces.")
  private List<String> kinds = new ArrayList<>();

  /** The words that {@code --only} takes. */
  static final class Kinds implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return known().iterator();
    }
  }

  private static List<String> known() {
    return Arrays.stream(Check.values()).map(Check::toString).toList();
  }

  Set<Check> checks() {
    List<String> known = known();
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
