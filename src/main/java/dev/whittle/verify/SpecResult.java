package dev.whittle.verify;

import dev.whittle.finite.Exploration;
import dev.whittle.finite.Finding;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Source;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Everything that a run found out about one spec.
 *
 * @param verdict absent if the queries were only written
 * @param instances what is known of each size that was looked at
 * @param trace a violation of safety
 * @param invariantTrace a violation of an invariant
 * @param notes sentences for the user on why the verdict is what it is
 * @param exploration what {@code explore} covered
 */
public record SpecResult(
    Source source,
    Optional<Verdict> verdict,
    List<Diagnostic> diagnostics,
    List<Stage> cutoffs,
    List<Outcome> outcomes,
    Map<Sizes, Finding> instances,
    Optional<Violation> trace,
    Optional<Violation> invariantTrace,
    List<String> notes,
    double seconds,
    Optional<Exploration> exploration) {

  /** The result of any command but {@code explore}. */
  public SpecResult(
      Source source,
      Optional<Verdict> verdict,
      List<Diagnostic> diagnostics,
      List<Stage> cutoffs,
      List<Outcome> outcomes,
      Map<Sizes, Finding> instances,
      Optional<Violation> trace,
      Optional<Violation> invariantTrace,
      List<String> notes,
      double seconds) {
    this(
        source,
        verdict,
        diagnostics,
        cutoffs,
        outcomes,
        instances,
        trace,
        invariantTrace,
        notes,
        seconds,
        Optional.empty());
  }

  /** The claim that a bound is a cutoff for a sort. */
  public record Stage(Sort sort, int bound, Status status) {}

  /** A spec on which no work could be done. */
  public static SpecResult stopped(LoadedSpec loaded, Verdict verdict, List<String> notes) {
    return new SpecResult(
        loaded.source(),
        Optional.of(verdict),
        loaded.diagnostics(),
        List.of(),
        List.of(),
        Map.of(),
        Optional.empty(),
        Optional.empty(),
        notes,
        0);
  }

  /** The exit status of a run with these results. */
  public static int exitStatus(List<SpecResult> results) {
    return Verdict.worst(results.stream().flatMap(result -> result.verdict().stream()).toList())
        .exitStatus();
  }

  /** The same findings with more to say. */
  public SpecResult withNotes(List<String> more) {
    return new SpecResult(
        source,
        verdict,
        diagnostics,
        cutoffs,
        outcomes,
        instances,
        trace,
        invariantTrace,
        Stream.concat(notes.stream(), more.stream()).toList(),
        seconds,
        exploration);
  }

  /** The diagnostics that reading the spec had not already given. */
  public List<Diagnostic> diagnosticsBeyond(LoadedSpec loaded) {
    return diagnostics.stream().filter(each -> !loaded.diagnostics().contains(each)).toList();
  }
}
