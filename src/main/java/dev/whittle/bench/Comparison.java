package dev.whittle.bench;

import dev.whittle.solver.Processes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A finished plan: every result, with the contradictions looked into. */
public record Comparison(List<Contender> contenders, List<Row> rows, RunLimits limits) {

  /** One run, and how it counts. */
  public record Cell(String solver, String key, Measurement run, boolean solved, boolean wrong) {}

  /**
   * A query with a cell for each contender.
   *
   * @param answer what the solvers found, or {@link Result#UNKNOWN}
   */
  public record Row(QueryFile query, List<Cell> cells, Result answer, Optional<Dispute> dispute) {
    /** As in SMT-COMP, a disagreement that nothing settles takes the query out of the scores. */
    boolean counts() {
      return dispute.filter(each -> !each.truth().isAnswer() && each.wrong().isEmpty()).isEmpty();
    }
  }

  /** Reads the results from a journal that has them all. */
  public static Comparison of(Plan plan, Journal journal) {
    try (Processes processes = new Processes()) {
      Runner runner = new Runner(processes, 0);
      return new Comparison(
          plan.contenders(),
          plan.rows().stream().map(row -> judge(row, journal, runner)).toList(),
          plan.limits());
    }
  }

  private static Row judge(Plan.Row row, Journal journal, Runner runner) {
    List<Measurement> runs =
        row.jobs().stream().map(job -> journal.find(job).orElseThrow()).toList();
    Optional<Dispute> dispute = Dispute.find(row, runs, runner);
    Result answer =
        dispute
            .map(Dispute::truth)
            .orElse(
                runs.stream()
                    .map(Measurement::result)
                    .filter(Result::isAnswer)
                    .findFirst()
                    .orElse(Result.UNKNOWN));
    List<Cell> cells = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      Job job = row.jobs().get(i);
      boolean wrong = dispute.filter(each -> each.wrong().contains(job.solver())).isPresent();
      boolean solved = !wrong && answer.isAnswer() && runs.get(i).result() == answer;
      cells.add(new Cell(job.solver(), job.key(), runs.get(i), solved, wrong));
    }
    return new Row(row.query(), cells, answer, dispute);
  }

  public List<Row> disputed() {
    return rows.stream().filter(row -> row.dispute().isPresent()).toList();
  }
}
