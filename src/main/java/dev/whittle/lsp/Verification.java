package dev.whittle.lsp;

import dev.whittle.report.Failure;
import dev.whittle.report.HtmlReport;
import dev.whittle.solver.Portfolio;
import dev.whittle.solver.Recall;
import dev.whittle.syntax.Source;
import dev.whittle.verify.Observer;
import dev.whittle.verify.Outcome;
import dev.whittle.verify.OutputFolder;
import dev.whittle.verify.Progress;
import dev.whittle.verify.QueryFiles;
import dev.whittle.verify.SpecResult;
import dev.whittle.verify.Verifier;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Verifies open files with one set of warm solvers, which remember their answers. */
final class Verification implements AutoCloseable {
  static final String DOING = "Verifying";

  private final Settings settings;
  private final Scratch scratch;
  private final Editor editor;
  private final Recall recall = new Recall();
  private @Nullable Portfolio portfolio;
  private boolean closed;

  Verification(Settings settings, Scratch scratch, Editor editor) {
    this.settings = settings;
    this.scratch = scratch;
    this.editor = editor;
  }

  /** Starts on a text, unless it is being verified already. */
  void start(OpenFile file, Document document) {
    Job.start(editor, file, document, DOING, job -> verify(file, document, job));
  }

  private void verify(OpenFile file, Document document, Job job) {
    if (document.loaded().spec().isEmpty()) {
      file.found(Findings.none(document));
      return;
    }
    Progress progress = new Progress();
    job.show(progress::toString);
    Verifier verifier = new Verifier(portfolio().until(job.over()), settings.options(), progress);
    SpecResult result;
    // An earlier run that was called off may hold the folder for a moment yet.
    try (OutputFolder folder = new OutputFolder(folder(document), () -> {})) {
      job.check();
      QueryFiles files = QueryFiles.in(folder, Path.of(document.baseName()));
      result = verifier.verify(document.loaded(), files, new Watcher(file, document, job));
      job.check();
      folder.removeStale();
    } finally {
      recall.endRun();
    }
    file.found(Findings.of(document, result));
    job.end();
    editor.verdict(document, Failure.verdict(result));
  }

  /** Shows failures as soon as they are known, as the search for a trace may take long. */
  private record Watcher(OpenFile file, Document document, Job job) implements Observer {
    @Override
    public void decided(List<Outcome> outcomes) {
      show(outcomes, Failure.headlines(source(), outcomes));
    }

    @Override
    public void explained(List<Outcome> outcomes) {
      show(outcomes, Failure.explained(source(), outcomes));
    }

    private Source source() {
      return document.loaded().source();
    }

    private void show(List<Outcome> outcomes, List<Failure> failures) {
      job.check();
      file.found(Findings.soFar(document, outcomes, failures));
    }
  }

  Path query(Document document, Outcome outcome) {
    return folder(document).resolve(outcome.task().file());
  }

  /** Writes the page beside the queries, which it links to. */
  Path report(Document document, SpecResult result) {
    Path page = folder(document).resolve("report.html");
    OutputFolder.replace(page, out -> HtmlReport.write(List.of(result), out));
    return page;
  }

  private Path folder(Document document) {
    return scratch.folder(document, "verify");
  }

  private synchronized Portfolio portfolio() {
    if (closed) {
      throw new CancellationException();
    }
    if (portfolio == null) {
      portfolio =
          new Portfolio(settings.solvers().get(), settings.jobs(), false, Optional.of(recall));
    }
    return portfolio;
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (portfolio != null) {
      portfolio.close();
    }
  }
}
