package dev.whittle.bench;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * How one solver did.
 *
 * @param wrong its wrong answers, which SMT-COMP calls errors
 * @param unique the queries that it alone solved
 * @param failed its crashes and complaints
 * @param wallSeconds over the queries that it solved, as are the CPU seconds
 * @param par2 the mean wall time, where a query not solved counts as twice the limit
 */
public record Score(
    String solver,
    int wrong,
    int solved,
    int sat,
    int unsat,
    int unique,
    int timeouts,
    int memouts,
    int failed,
    double wallSeconds,
    double cpuSeconds,
    double par2) {

  /** The contenders, best first: fewest wrong answers, then most solved, then least time. */
  public static List<Score> ranking(Comparison comparison) {
    return IntStream.range(0, comparison.contenders().size())
        .mapToObj(
            i ->
                of(
                    comparison.contenders().get(i).name(),
                    comparison,
                    row -> Optional.of(row.cells().get(i))))
        .sorted(
            Comparator.comparingInt(Score::wrong)
                .thenComparingInt(score -> -score.solved())
                .thenComparingDouble(Score::wallSeconds)
                .thenComparingDouble(Score::cpuSeconds))
        .toList();
  }

  /** The solver that takes the fastest right answer to each query. */
  public static Score virtualBest(Comparison comparison) {
    return of(
        "virtual best",
        comparison,
        row ->
            row.cells().stream()
                .filter(Comparison.Cell::solved)
                .min(Comparator.comparingDouble(cell -> cell.run().wallSeconds())));
  }

  private static Score of(
      String name,
      Comparison comparison,
      Function<Comparison.Row, Optional<Comparison.Cell>> pick) {
    List<Comparison.Row> rows = comparison.rows().stream().filter(Comparison.Row::counts).toList();
    List<Comparison.Cell> cells = rows.stream().flatMap(row -> pick.apply(row).stream()).toList();
    List<Comparison.Cell> solved = cells.stream().filter(Comparison.Cell::solved).toList();
    long unique =
        rows.stream()
            .filter(row -> row.cells().stream().filter(Comparison.Cell::solved).count() == 1)
            .filter(row -> pick.apply(row).filter(Comparison.Cell::solved).isPresent())
            .count();
    double wall = solved.stream().mapToDouble(cell -> cell.run().wallSeconds()).sum();
    double penalty = 2 * comparison.limits().seconds() * (rows.size() - solved.size());
    return new Score(
        name,
        (int) cells.stream().filter(Comparison.Cell::wrong).count(),
        solved.size(),
        count(solved, Result.SAT),
        count(solved, Result.UNSAT),
        (int) unique,
        count(cells, Result.TIMEOUT),
        count(cells, Result.MEMOUT),
        count(cells, Result.ERROR),
        wall,
        solved.stream().mapToDouble(cell -> cell.run().cpuSeconds()).sum(),
        (wall + penalty) / Math.max(1, rows.size()));
  }

  private static int count(List<Comparison.Cell> cells, Result result) {
    return (int) cells.stream().filter(cell -> cell.run().result() == result).count();
  }
}
