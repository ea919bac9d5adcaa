package dev.whittle.report;

import dev.whittle.proof.Kind;
import dev.whittle.syntax.Source;
import dev.whittle.verify.Outcome;
import dev.whittle.verify.SpecResult;
import dev.whittle.verify.Status;
import dev.whittle.verify.Verdict;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** Tells a person how each spec fared: a line or two if it passes, and the reasons if not. */
public final class TerminalReport {
  /** Further failures get one line each; the report files have them all. */
  private static final int EXPLAINED = 3;

  private static final int LISTED = 15;

  private final Terminal terminal;
  private final Path folder;

  public TerminalReport(Terminal terminal, Path folder) {
    this.terminal = terminal;
    this.folder = folder;
  }

  /** The obligations that are not proved, the refuted ones first. */
  public void failures(Source source, List<Outcome> outcomes) {
    List<Outcome> failed = failed(outcomes);
    for (int i = 0; i < Math.min(failed.size(), LISTED); i++) {
      terminal.print(Terminal.Style.BOLD, Text.headline(source, failed.get(i)));
      terminal.print(i < EXPLAINED ? Text.details(source, failed.get(i), folder) + "\n" : "");
    }
    if (failed.size() > EXPLAINED) {
      terminal.print(
          (failed.size() > LISTED ? "... and " + (failed.size() - LISTED) + " more. " : "")
              + "report.json and --html explain them all.\n\n");
    }
  }

  /** Those of a spec that is unsafe: its trace says more than the failures of its proof do. */
  public void failuresBesideSafety(Source source, List<Outcome> outcomes) {
    Set<Kind> beside = Set.of(Kind.THEOREM, Kind.SAT_TRACE, Kind.UNSAT_TRACE);
    failures(
        source, outcomes.stream().filter(each -> beside.contains(each.task().kind())).toList());
  }

  /** One line for each of the first obligations that are not proved. */
  public void headlines(Source source, List<Outcome> outcomes) {
    failed(outcomes).stream()
        .limit(EXPLAINED)
        .forEach(outcome -> terminal.print(Terminal.Style.BOLD, Text.headline(source, outcome)));
  }

  /** The verdict that some failed obligations give, unless the work that goes on finds worse. */
  public void soFar(Source source, List<Outcome> outcomes, String doing) {
    Verdict verdict =
        outcomes.stream().anyMatch(outcome -> outcome.status() == Status.REFUTED)
            ? Verdict.UNPROVED
            : Verdict.UNKNOWN;
    terminal.print(source.name() + ": ");
    terminal.print(style(verdict), verdict + " so far");
    terminal.print("  (" + Text.proved(outcomes) + "; " + doing + ")\n");
  }

  private static List<Outcome> failed(List<Outcome> outcomes) {
    return outcomes.stream()
        .filter(
            outcome ->
                outcome.status() != Status.PROVED
                    && outcome.fault().isEmpty()
                    && !outcome.task().kind().isAboutAnInstance())
        .sorted(Comparator.comparing(Outcome::status))
        .toList();
  }

  /** The traces, the verdict and the notes. */
  public void conclusion(SpecResult result) {
    Source source = result.source();
    result
        .trace()
        .ifPresent(
            trace -> terminal.print(Text.violation(source, trace, "the safety property") + "\n"));
    result
        .invariantTrace()
        .ifPresent(trace -> terminal.print(Text.violation(source, trace, "the invariant") + "\n"));
    if (result.trace().isEmpty()) {
      result.exploration().map(ExplorationReport::table).ifPresent(terminal::print);
    }
    terminal.print(source.name() + ": ");
    if (result.verdict().isEmpty()) {
      terminal.print("wrote " + Text.count(result.outcomes().size(), "file") + "\n");
      return;
    }
    Verdict verdict = result.verdict().get();
    String summary = Text.summary(result);
    terminal.print(style(verdict), verdict.toString());
    terminal.print(summary.isEmpty() ? "\n" : "  (" + summary + ")\n");
    result.notes().forEach(note -> terminal.print("  " + note + "\n"));
  }

  /** The last line of a run. */
  public void total(List<SpecResult> results, double seconds, String reportName) {
    Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
    results.forEach(
        result -> result.verdict().ifPresent(verdict -> counts.merge(verdict, 1, Integer::sum)));
    StringJoiner tally =
        new StringJoiner(", ", Text.count(results.size(), "spec") + ": ", ". ").setEmptyValue("");
    counts.forEach((verdict, count) -> tally.add(count + " " + verdict));
    long tenths = Math.round(seconds * 10);
    terminal.print(
        (results.size() > 1 ? tally.toString() : "")
            + "Took "
            + tenths / 10
            + "."
            + tenths % 10
            + " s; the report is "
            + folder.resolve(reportName)
            + "\n");
  }

  private static Terminal.Style style(Verdict verdict) {
    return switch (verdict) {
      case SAFE, HOLDS -> Terminal.Style.GOOD;
      case UNPROVED, UNKNOWN -> Terminal.Style.DOUBTFUL;
      case UNSAFE, ERROR, FAULT -> Terminal.Style.BAD;
    };
  }
}
