package dev.whittle.lsp;

import dev.whittle.report.Failure;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Statement;
import dev.whittle.syntax.Span;
import dev.whittle.verify.Outcome;
import dev.whittle.verify.SpecResult;
import dev.whittle.verify.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Range;

/**
 * What verifying one version of a text has found, as an editor's diagnostics.
 *
 * @param result absent until there is a verdict
 */
record Findings(
    Document document, List<Outcome> outcomes, List<Remark> remarks, Optional<SpecResult> result) {
  private static final String SOURCE = "whittle";

  /** A diagnostic whose place is still an offset, so that it can follow an edit. */
  record Remark(
      Span span, DiagnosticSeverity severity, String code, String message, Optional<Span> culprit) {
    static Remark of(dev.whittle.syntax.Diagnostic found) {
      return new Remark(
          found.span(),
          found.isError() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
          found.code().toString(),
          found.message(),
          Optional.empty());
    }

    static Remark of(Failure failure) {
      return new Remark(
          failure.span(),
          failure.refuted() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
          failure.code(),
          failure.message(),
          failure.culprit());
    }

    Diagnostic at(Range range) {
      return new Diagnostic(range, message, severity, SOURCE, code);
    }
  }

  static Findings none(Document document) {
    return new Findings(document, List.of(), List.of(), Optional.empty());
  }

  static Findings soFar(Document document, List<Outcome> outcomes, List<Failure> failures) {
    return new Findings(
        document, outcomes, failures.stream().map(Remark::of).toList(), Optional.empty());
  }

  static Findings of(Document document, SpecResult result) {
    List<Remark> remarks = new ArrayList<>(Failure.of(result).stream().map(Remark::of).toList());
    Verdict verdict = result.verdict().orElseThrow();
    // A verdict may have no failed obligation to show, as when nothing bounds a sort.
    if (verdict.exitStatus() != 0 && !result.notes().isEmpty()) {
      remarks.add(
          new Remark(
              document.loaded().spec().flatMap(Findings::firstProperty).orElse(Span.FILE),
              remarks.isEmpty() ? DiagnosticSeverity.Warning : DiagnosticSeverity.Information,
              verdict.toString(),
              verdict + ": " + String.join("\n", result.notes()),
              Optional.empty()));
    }
    result.diagnosticsBeyond(document.loaded()).forEach(each -> remarks.add(Remark.of(each)));
    return new Findings(document, result.outcomes(), remarks, Optional.of(result));
  }

  private static Optional<Span> firstProperty(Spec spec) {
    return spec.safety().stream().map(Statement::span).findFirst();
  }

  /** The errors and warnings that take no solver. */
  static List<Diagnostic> ofReading(Document document) {
    return document.loaded().diagnostics().stream().map(each -> ofReading(document, each)).toList();
  }

  static Diagnostic ofReading(Document document, dev.whittle.syntax.Diagnostic found) {
    return Remark.of(found).at(document.positions().firstLine(found.span()));
  }

  /**
   * The diagnostics for a text. A countermodel is what one reads while mending a proof, so it stays
   * in a later text, marked as old, unless the change has touched its claim.
   */
  List<Diagnostic> in(Document latest) {
    if (latest.equals(document)) {
      return remarks.stream().map(this::current).toList();
    }
    if (remarks.isEmpty()) {
      return List.of();
    }
    Function<Span, Optional<Span>> move =
        movement(document.loaded().source().text(), latest.loaded().source().text());
    List<Diagnostic> kept = new ArrayList<>();
    for (Remark remark : remarks) {
      String message = "At the last save: " + remark.message();
      move.apply(remark.span())
          .map(latest.positions()::firstLine)
          .map(
              at -> new Diagnostic(at, message, DiagnosticSeverity.Information, SOURCE, "outdated"))
          .ifPresent(kept::add);
    }
    return kept;
  }

  private Diagnostic current(Remark remark) {
    Diagnostic diagnostic = remark.at(document.positions().firstLine(remark.span()));
    remark
        .culprit()
        .filter(span -> !span.equals(remark.span()))
        .map(span -> new DiagnosticRelatedInformation(document.location(span), "this is false"))
        .ifPresent(related -> diagnostic.setRelatedInformation(List.of(related)));
    return diagnostic;
  }

  /** Where a span of one text is in another, if it lies before or after all that differs. */
  private static Function<Span, Optional<Span>> movement(String before, String after) {
    int shorter = Math.min(before.length(), after.length());
    int head = 0;
    while (head < shorter && before.charAt(head) == after.charAt(head)) {
      head++;
    }
    int tail = 0;
    while (tail < shorter
        && before.charAt(before.length() - 1 - tail) == after.charAt(after.length() - 1 - tail)) {
      tail++;
    }
    int changeStart = head;
    int changeEnd = before.length() - tail;
    int shift = after.length() - before.length();
    return span -> {
      if (span.end() <= changeStart) {
        return Optional.of(span);
      }
      return Optional.of(new Span(0, 0, span.start() + shift, span.end() + shift))
          .filter(unused -> span.start() >= changeEnd);
    };
  }
}
