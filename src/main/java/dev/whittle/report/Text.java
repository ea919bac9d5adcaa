package dev.whittle.report;

import dev.whittle.explain.Explanation;
import dev.whittle.explain.SumValues;
import dev.whittle.finite.Finding;
import dev.whittle.finite.Trace;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.proof.Fragment;
import dev.whittle.proof.Kind;
import dev.whittle.solver.Answer;
import dev.whittle.solver.Run;
import dev.whittle.spec.Statement;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Source;
import dev.whittle.syntax.Span;
import dev.whittle.vacuity.NoSmallInstance;
import dev.whittle.verify.Outcome;
import dev.whittle.verify.SpecResult;
import dev.whittle.verify.Status;
import dev.whittle.verify.Violation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words of a report, as plain text. */
public final class Text {
  private static final int WIDTH = 110;

  private Text() {}

  /** The place, the message, and the source line with a caret under the place. */
  public static String diagnostic(Source source, Diagnostic diagnostic) {
    return place(source, diagnostic.span())
        + ": "
        + diagnostic.severity()
        + ": "
        + diagnostic.message()
        + " ["
        + diagnostic.code()
        + "]\n"
        + (diagnostic.span().equals(Span.FILE) ? "" : quote(source, diagnostic.span()));
  }

  static String place(Source source, Span span) {
    return source.name() + ":" + span.line() + ":" + span.column();
  }

  private static String quote(Source source, Span span) {
    int[] line = source.line(span.line()).replace('\t', ' ').codePoints().toArray();
    int at = Math.min(span.column() - 1, line.length);
    int from = line.length > WIDTH ? Math.max(0, at - WIDTH / 2) : 0;
    int to = Math.min(line.length, from + WIDTH);
    int length = Math.min(source.text().codePointCount(span.start(), span.end()), to - at);
    String margin = "  " + span.line() + " | " + (from > 0 ? "..." : "");
    return margin
        + new String(line, from, to - from)
        + (to < line.length ? "..." : "")
        + "\n"
        + " ".repeat(margin.length() + width(line, from, at))
        + "^"
        + "~".repeat(Math.max(0, width(line, at, at + length) - 1))
        + "\n";
  }

  /** The columns that some characters take on a terminal. */
  private static int width(int[] line, int from, int to) {
    int width = 0;
    for (int i = from; i < to; i++) {
      int c = line[i];
      boolean wide =
          (c >= 0x2E80 && c <= 0xD7A3)
              || (c >= 0xFF01 && c <= 0xFF60)
              || (c >= 0x1F300 && c <= 0x3FFFF);
      width += Character.getType(c) == Character.NON_SPACING_MARK ? 0 : wide ? 2 : 1;
    }
    return width;
  }

  /** The first line about an obligation that is not proved. */
  static String headline(Source source, Outcome outcome) {
    Outcome.Task task = outcome.task();
    return place(source, task.span())
        + ": "
        + task.kind()
        + (outcome.status() == Status.REFUTED ? " fails" : " is undecided")
        + " for "
        + task.subject()
        + "\n";
  }

  /** The rest about it. */
  static String details(Source source, Outcome outcome, Path folder) {
    return why(source, outcome) + "  query: " + folder.resolve(outcome.task().file()) + "\n";
  }

  /** Its countermodel, or the reason why there is none. */
  static String why(Source source, Outcome outcome) {
    return outcome
        .explanation()
        .map(each -> explanation(source, each))
        .orElseGet(() -> reason(source, outcome));
  }

  /** Why an obligation that has no countermodel to show is not proved. */
  static String reason(Source source, Outcome outcome) {
    if (outcome.status() == Status.REFUTED) {
      return outcome.task().kind().provedBySat()
          ? "  No run has this shape.\n"
          : "  A solver says that there is a countermodel, but none was found that Whittle can evaluate.\n";
    }
    if (outcome.fault().isEmpty() && outcome.runs().isEmpty()) {
      return "  The budget ran out before a solver could be asked.\n";
    }
    if (outcome.fault().isEmpty() && isBeyondSumFacts(outcome)) {
      return beyondSumFacts(outcome.task().kind());
    }
    return "  "
        + outcome.fault().orElseGet(() -> attempts(outcome.runs()))
        + "\n"
        + outcome
            .fragment()
            .filter(unused -> !isUnconfirmed(outcome.runs()))
            .map(fragment -> fragment(source, fragment))
            .orElse("");
  }

  /**
   * A model was found for the facts about the sums, so neither time nor quantifiers are at fault.
   */
  private static boolean isBeyondSumFacts(Outcome outcome) {
    List<Run> runs = outcome.runs();
    return outcome.fragment().filter(Fragment::sums).isPresent()
        && !isUnconfirmed(runs)
        && runs.stream().anyMatch(run -> run.answer() instanceof Answer.Sat);
  }

  private static String beyondSumFacts(Kind kind) {
    if (kind.provedBySat()) {
      return "  No small instance has such a run. With counts or sums, only a finite run that Whittle can evaluate counts.\n";
    }
    return "  The facts about counts and sums that Whittle tried do not prove it, and no small countermodel was found.\n"
        + "  It may be false only in a large instance, or need an argument that Whittle lacks, such as one by parity.\n"
        + (kind == Kind.THEOREM || kind == Kind.UNSAT_TRACE
            ? ""
            : "  If it is true, an `invariant` that relates the sums may prove it.\n");
  }

  private static String attempts(List<Run> runs) {
    String answers =
        runs.stream()
            .map(run -> run.solver() + ": " + run.answer().result())
            .distinct()
            .collect(Collectors.joining(", "));
    if (isUnconfirmed(runs)) {
      return "One solver proved it, but --cross-check needs a second to agree (" + answers + ").";
    }
    return runs.stream().anyMatch(run -> run.answer() instanceof Answer.Sat)
        ? "A solver says sat (" + answers + "), but no countermodel was found that bears it out."
        : "No solver decided it (" + answers + "), and no small countermodel was found.";
  }

  /** Only a cross-check leaves an obligation open that a solver has found unsatisfiable. */
  private static boolean isUnconfirmed(List<Run> runs) {
    return runs.stream().anyMatch(run -> run.answer() instanceof Answer.Unsat);
  }

  static String fragment(Source source, Fragment fragment) {
    if (fragment.cycle().isEmpty()) {
      return fragment.decidable()
          ? "  The query is in the decidable fragment (EPR with stratified sorts), so a larger --timeout should decide it.\n"
          : "  Its sorts are stratified, but it has "
              + (fragment.sums() ? "counts or sums" : "integers")
              + ", so it is outside the decidable fragment (EPR).\n";
    }
    StringBuilder text =
        new StringBuilder(
            "  The query is outside the decidable fragment (EPR with stratified sorts), as its sorts form a cycle:\n");
    for (Fragment.Edge edge : fragment.cycle()) {
      String line = source.line(edge.line()).strip();
      text.append("    ")
          .append(edge.from())
          .append(" -> ")
          .append(edge.to())
          .append(": ")
          .append(edge.cause())
          .append(
              edge.line() == 0
                  ? ""
                  : ", line "
                      + edge.line()
                      + ": "
                      + line.substring(0, Math.min(line.length(), WIDTH)))
          .append('\n');
    }
    return text.toString();
  }

  private static String explanation(Source source, Explanation explanation) {
    Tables names = new Tables(explanation.deleted(), false);
    StringBuilder text = new StringBuilder("  " + explanation.story() + "\n");
    explanation
        .culprit()
        .ifPresent(
            span ->
                text.append("  False")
                    .append(explanation.hasLowStates() ? " in the low system" : "")
                    .append(", on line ")
                    .append(span.line())
                    .append(": ")
                    .append(source.excerpt(span))
                    .append('\n'));
    text.append(falseFrom(source, explanation.falseFrom(), "The step"));
    List<List<String>> facts = elements(explanation.model().sizes(), names);
    explanation.constants().forEach((name, value) -> facts.add(List.of(name, names.name(value))));
    explanation.moves().forEach(move -> facts.add(List.of("step", names.text(move))));
    List<List<String>> table = new ArrayList<>();
    List<Explanation.View> views = explanation.views();
    List<Structure> states = views.stream().map(Explanation.View::state).toList();
    for (Symbol symbol : states.get(0).tables().keySet()) {
      (isConstant(symbol, states) ? facts : table)
          .add(row(symbol.name(), symbol, states, explanation));
    }
    for (SumValues sum : explanation.sums()) {
      (isConstant(sum.symbol(), sum.states()) ? facts : table)
          .add(row(Tables.label(sum), sum.symbol(), sum.states(), explanation));
    }
    text.append('\n')
        .append(Columns.labelled(facts))
        .append(table.isEmpty() ? "" : "\n" + byView(table, views));
    text.append(
        explanation.smallest()
            ? ""
            : "    (time ran out before a smaller countermodel was ruled out)\n");
    text.append(
        explanation.hasLowStates() && !table.isEmpty()
            ? "    (low is high after the updates, less z)\n"
            : "");
    return text + "\n" + (explanation.advice().isEmpty() ? "" : "  " + explanation.advice() + "\n");
  }

  private static boolean isConstant(Symbol symbol, List<Structure> states) {
    return states.stream().map(state -> state.table(symbol)).distinct().count() == 1;
  }

  /** A label and the value in each state, or just once if that is the same in all. */
  private static List<String> row(
      String label, Symbol symbol, List<Structure> states, Explanation explanation) {
    List<String> row = new ArrayList<>(List.of(label));
    for (int i = 0; i < (isConstant(symbol, states) ? 1 : states.size()); i++) {
      Tables names = new Tables(explanation.deleted(), explanation.views().get(i).low());
      row.add(names.text(states.get(i), symbol));
    }
    return row;
  }

  private static String falseFrom(Source source, Optional<Span> assignment, String step) {
    return assignment
        .map(
            span ->
                "  "
                    + step
                    + " makes it false at line "
                    + span.line()
                    + ": "
                    + source.excerpt(span)
                    + "\n")
        .orElse("");
  }

  /** Symbols in rows and states in columns, or one under the other if that is too wide. */
  private static String byView(List<List<String>> rows, List<Explanation.View> views) {
    List<List<String>> table = new ArrayList<>(rows);
    table.add(
        0, Stream.concat(Stream.of(""), views.stream().map(Explanation.View::label)).toList());
    String wide = Columns.labelled(table);
    if (wide.lines().allMatch(line -> line.length() <= WIDTH)) {
      return wide;
    }
    List<List<String>> tall = new ArrayList<>();
    for (List<String> row : rows) {
      for (int i = 0; i < views.size(); i++) {
        tall.add(List.of(i == 0 ? row.get(0) : "", views.get(i).label(), row.get(i + 1)));
      }
    }
    return Columns.labelled(tall);
  }

  private static List<List<String>> elements(Sizes sizes, Tables names) {
    List<List<String>> rows = new ArrayList<>();
    for (Sort sort : sizes.bySort().keySet()) {
      rows.add(List.of("sort " + sort, names.domain(sizes, sort)));
    }
    return rows;
  }

  /** The first state, then each step with what it changes. */
  static String violation(Source source, Violation violation, String what) {
    Trace trace = violation.trace();
    Statement violated = violation.violated();
    StringBuilder text =
        new StringBuilder(
            place(source, violated.span())
                + ": "
                + what
                + violated.name().map(name -> " `" + name + "`").orElse("")
                + " is violated "
                + (trace.moves().isEmpty()
                    ? "in an initial state"
                    : "after " + count(trace.moves().size(), "step"))
                + (trace.sizes().total() == 0 ? "" : ", with " + trace.sizes())
                + "\n  "
                + source.excerpt(violated.span())
                + "\n\n  initial state\n");
    List<List<String>> rows = elements(trace.sizes(), Tables.plain());
    Structure first = trace.states().get(0);
    first
        .tables()
        .keySet()
        .forEach(symbol -> rows.add(List.of(symbol.name(), Tables.plain().text(first, symbol))));
    for (SumValues sum : violation.sums()) {
      rows.add(List.of(Tables.label(sum), Tables.plain().text(sum.states().get(0), sum.symbol())));
    }
    text.append(Columns.labelled(rows));
    for (int i = 0; i < trace.moves().size(); i++) {
      text.append("  ").append(i + 1).append(". ").append(trace.moves().get(i)).append('\n');
      List<String> changes = Tables.changes(trace.states().get(i), trace.states().get(i + 1));
      for (SumValues sum : violation.sums()) {
        changes.addAll(Tables.changes(sum, i));
      }
      changes.forEach(change -> text.append("       ").append(change).append('\n'));
    }
    text.append(falseFrom(source, violation.falseFrom(), "The last step"));
    return text
        + (violation.minimal()
            ? ""
            : "  Time ran out before a smaller or shorter trace was ruled out.\n");
  }

  /** What was shown, in one line. */
  static String summary(SpecResult result) {
    if (result.exploration().isPresent()) {
      return ExplorationReport.summary(result.exploration().get());
    }
    List<String> parts = new ArrayList<>();
    if (!result.cutoffs().isEmpty()) {
      parts.add(
          "cutoff "
              + result.cutoffs().stream()
                  .map(
                      stage ->
                          stage.sort()
                              + " "
                              + stage.bound()
                              + (stage.status() == Status.PROVED
                                  ? ""
                                  : " (" + stage.status() + ")"))
                  .collect(Collectors.joining(", ")));
    }
    List<Outcome> obligations =
        result.outcomes().stream()
            .filter(outcome -> !outcome.task().kind().isAboutAnInstance())
            .toList();
    if (!obligations.isEmpty()) {
      parts.add(proved(obligations));
    }
    long safe = result.instances().values().stream().filter(Finding.Safe.class::isInstance).count();
    if (safe > 0 && safe == result.instances().size()) {
      parts.add(
          NoSmallInstance.isAmong(result.diagnostics())
              ? "no instance at the sizes tried"
              : count(safe, "instance") + " safe");
    }
    return String.join("; ", parts);
  }

  static String proved(List<Outcome> obligations) {
    long proved = obligations.stream().filter(outcome -> outcome.status() == Status.PROVED).count();
    return (proved == obligations.size() ? "" : proved + " of ")
        + count(obligations.size(), "obligation")
        + " proved";
  }

  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
