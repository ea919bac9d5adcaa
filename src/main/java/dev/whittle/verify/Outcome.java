package dev.whittle.verify;

import dev.whittle.explain.Explanation;
import dev.whittle.proof.Fragment;
import dev.whittle.proof.Kind;
import dev.whittle.smtlib.Script;
import dev.whittle.solver.Run;
import dev.whittle.syntax.Span;
import java.util.List;
import java.util.Optional;

/**
 * One query of a report, and what came of it.
 *
 * @param explanation of a refuted obligation
 * @param fragment of an undecided one
 * @param fault why the solvers could not be trusted on it
 */
public record Outcome(
    Task task,
    Status status,
    List<Run> runs,
    Optional<Explanation> explanation,
    Optional<Fragment> fragment,
    Optional<String> fault) {

  /**
   * A query as it is put to the solvers.
   *
   * @param subject what it is about, as it follows "fails for"
   * @param file its file, relative to the output folder
   * @param origin the file of the Horn clauses whose solution it checks, if it does
   */
  public record Task(
      String id,
      Kind kind,
      Span span,
      String subject,
      String file,
      Script script,
      Optional<String> origin) {

    Task with(Script other) {
      return new Task(id, kind, span, subject, file, other, origin);
    }
  }

  static Outcome of(Task task, Status status, List<Run> runs) {
    return new Outcome(task, status, runs, Optional.empty(), Optional.empty(), Optional.empty());
  }

  Outcome explained(Optional<Explanation> why) {
    return new Outcome(task, status, runs, why, fragment, fault);
  }
}
