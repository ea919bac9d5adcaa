package dev.whittle.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A query on which solvers contradict each other or the file's status, and what settles it.
 *
 * @param truth the right answer as far as it is known, or else {@link Result#UNKNOWN}
 * @param wrong the solvers that are shown to be wrong
 * @param explanation who said what, and the evidence, as sentences
 */
public record Dispute(Result truth, List<String> wrong, String explanation) {

  /** Asks those who said {@code sat} for their models, if there is a contradiction. */
  static Optional<Dispute> find(Plan.Row row, List<Measurement> runs, Runner runner) {
    Result status = row.query().outline().status();
    List<Job> sat = saying(Result.SAT, row, runs);
    List<Job> unsat = saying(Result.UNSAT, row, runs);
    if ((sat.isEmpty() && status != Result.SAT) || (unsat.isEmpty() && status != Result.UNSAT)) {
      return Optional.empty();
    }
    StringJoiner claims = new StringJoiner(", ", "", ". ");
    sat.forEach(job -> claims.add(job.solver() + " says sat"));
    unsat.forEach(job -> claims.add(job.solver() + " says unsat"));
    if (status.isAnswer()) {
      claims.add("the file's :status is " + status);
    }
    List<String> refuted = new ArrayList<>();
    for (Job job : sat) {
      ModelCheck.Finding finding =
          runner
              .model(job)
              .map(model -> ModelCheck.of(row.query().file(), model))
              .orElse(ModelCheck.Finding.UNDECIDED);
      if (finding == ModelCheck.Finding.SATISFIES) {
        List<String> blamed = new ArrayList<>(names(unsat));
        if (status == Result.UNSAT) {
          blamed.add("the :status");
        }
        return Optional.of(
            new Dispute(
                Result.SAT,
                names(unsat),
                claims
                    + "The model of "
                    + job.solver()
                    + " satisfies the query, so "
                    + areWrong(blamed)
                    + "."));
      }
      if (finding == ModelCheck.Finding.VIOLATES) {
        refuted.add(job.solver());
      }
    }
    String evidence =
        refuted.isEmpty()
            ? "No model could be evaluated."
            : areWrong(refuted) + ": the model given does not satisfy the query.";
    if (status.isAnswer()) {
      List<String> wrong =
          Stream.concat(refuted.stream(), names(status == Result.SAT ? unsat : sat).stream())
              .distinct()
              .toList();
      return Optional.of(
          new Dispute(
              status,
              wrong,
              claims
                  + evidence
                  + (wrong.equals(refuted) ? "" : " By the :status, " + areWrong(wrong) + ".")));
    }
    return Optional.of(
        new Dispute(
            refuted.size() == sat.size() ? Result.UNSAT : Result.UNKNOWN,
            refuted,
            claims + evidence));
  }

  private static List<Job> saying(Result answer, Plan.Row row, List<Measurement> runs) {
    return IntStream.range(0, runs.size())
        .filter(i -> runs.get(i).result() == answer)
        .mapToObj(row.jobs()::get)
        .toList();
  }

  private static List<String> names(List<Job> jobs) {
    return jobs.stream().map(Job::solver).toList();
  }

  private static String areWrong(List<String> names) {
    return String.join(" and ", names) + (names.size() == 1 ? " is wrong" : " are wrong");
  }
}
