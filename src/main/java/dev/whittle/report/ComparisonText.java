package dev.whittle.report;

import dev.whittle.bench.Comparison;
import dev.whittle.bench.Result;
import dev.whittle.bench.Score;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A comparison for the terminal. */
public final class ComparisonText {
  private ComparisonText() {}

  public static String ranking(Comparison comparison) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "", "solver", "wrong", "solved", "sat", "unsat", "unique", "timeout", "memout", "error",
            "wall s", "CPU s", "PAR-2"));
    Score.ranking(comparison).forEach(score -> rows.add(row(Integer.toString(rows.size()), score)));
    rows.add(row("", Score.virtualBest(comparison)));
    return queries(comparison.rows().size())
        + "; each run had "
        + BigDecimal.valueOf(comparison.limits().seconds()).stripTrailingZeros().toPlainString()
        + " s and "
        + comparison.limits().megabytes()
        + " MB\n\n"
        + Columns.of(rows).replaceAll("(?m)^ {4}", "")
        + "\n";
  }

  private static String queries(int count) {
    return count + (count == 1 ? " query" : " queries");
  }

  private static List<String> row(String rank, Score score) {
    List<String> row = new ArrayList<>(List.of(rank, score.solver()));
    IntStream.of(
            score.wrong(),
            score.solved(),
            score.sat(),
            score.unsat(),
            score.unique(),
            score.timeouts(),
            score.memouts(),
            score.failed())
        .forEach(count -> row.add(Integer.toString(count)));
    row.add(String.format(Locale.ROOT, "%.2f", score.wallSeconds()));
    row.add(String.format(Locale.ROOT, "%.2f", score.cpuSeconds()));
    row.add(String.format(Locale.ROOT, "%.3f", score.par2()));
    return row;
  }

  /** What went into a benchmark set. */
  public static String exported(List<Result> statuses, int leftOut, Path folder) {
    return Text.count(statuses.size(), "benchmark")
        + Stream.of(Result.SAT, Result.UNSAT, Result.UNKNOWN)
            .map(status -> Collections.frequency(statuses, status) + " " + status)
            .collect(Collectors.joining(", ", " (", ")"))
        + " in "
        + folder.resolve("non-incremental")
        + "\n"
        + (leftOut == 0
            ? ""
            : "Left out as trivial or the same as another: " + queries(leftOut) + "\n")
        + "For BenchExec: "
        + folder.resolve("benchexec/benchmark.xml")
        + "\n";
  }

  /** The first error of each solver, and every disagreement. */
  public static void troubles(Comparison comparison, Terminal terminal) {
    Set<String> failed = new HashSet<>();
    for (Comparison.Row row : comparison.rows()) {
      for (Comparison.Cell cell : row.cells()) {
        if (cell.run().result() == Result.ERROR && failed.add(cell.solver())) {
          terminal.print(
              "The first error of "
                  + cell.solver()
                  + ", on "
                  + row.query().name()
                  + ": "
                  + cell.run().reason()
                  + "\n");
        }
      }
    }
    for (Comparison.Row row : comparison.disputed()) {
      terminal.print(Terminal.Style.BAD, row.query().name() + ": disagreement\n");
      terminal.print("  " + row.dispute().orElseThrow().explanation() + "\n");
    }
  }

  /**
   * How far a run has come.
   *
   * @param fresh how many of the results came within the time given
   */
  public static String progress(int done, int total, int fresh, Duration taken) {
    String count = done + " of " + Text.count(total, "run");
    if (fresh == 0) {
      return count;
    }
    long seconds = (long) Math.ceil(taken.toMillis() / 1000.0 * (total - done) / fresh);
    String left =
        seconds < 120
            ? seconds + " s"
            : seconds < 7200
                ? seconds / 60 + " min"
                : seconds / 3600 + " h " + seconds / 60 % 60 + " min";
    return count + ", about " + left + " left";
  }
}
