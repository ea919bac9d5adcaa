package dev.whittle.lsp;

import com.google.gson.JsonPrimitive;
import dev.whittle.logic.Threads;
import dev.whittle.spec.Spec;
import dev.whittle.verify.Outcome;
import dev.whittle.verify.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.services.WorkspaceService;

/**
 * Carries out the actions. Each takes a file's URI first. It is answered at once and goes on in the
 * background, since some editors stand still until they have the answer.
 */
final class Commands implements WorkspaceService {
  static final String VERIFY = "whittle.verify";
  static final String INFER = "whittle.infer";
  static final String EXPLORE = "whittle.explore";
  static final String QUERY = "whittle.openQuery";
  static final String REPORT = "whittle.openReport";
  static final List<String> NAMES = List.of(VERIFY, INFER, EXPLORE, QUERY, REPORT);

  /** A client may report an edit as made before it sends the new text. */
  private static final long MILLIS_FOR_NEW_TEXT = 30_000;

  private final Map<String, OpenFile> files;
  private final Editor editor;
  private final Verification verification;
  private final ChildRuns children;

  Commands(
      Map<String, OpenFile> files, Editor editor, Verification verification, ChildRuns children) {
    this.files = files;
    this.editor = editor;
    this.verification = verification;
    this.children = children;
  }

  @Override
  public CompletableFuture<Object> executeCommand(ExecuteCommandParams params) {
    if (!NAMES.contains(params.getCommand())) {
      throw Refusal.because("there is no command `" + params.getCommand() + "`");
    }
    OpenFile file =
        argument(params, 0)
            .map(files::get)
            .orElseThrow(() -> Refusal.because("the first argument must be an open file's URI"));
    Document document = params.getCommand().equals(VERIFY) ? file.reread() : file.document();
    return Threads.start(
        () -> {
          start(params, file, document);
          return null;
        });
  }

  private void start(ExecuteCommandParams params, OpenFile file, Document document) {
    Spec spec =
        document
            .loaded()
            .spec()
            .orElseThrow(
                () -> Refusal.because(document.baseName() + " has errors; correct them first"));
    switch (params.getCommand()) {
      case VERIFY -> verification.start(file, document);
      case INFER -> {
        if (spec.safety().isEmpty()) {
          throw Refusal.because("there is no safety property to find a proof of");
        }
        Job.start(editor, file, document, "Finding a proof of", job -> infer(file, document, job));
      }
      case EXPLORE -> {
        String sizes = argument(params, 1).orElse(ChildRuns.argument(Actions.sizes(spec, 2)));
        Job.start(editor, file, document, "Exploring", job -> explore(document, sizes, job));
      }
      case QUERY -> {
        String id = argument(params, 1).orElse("");
        Outcome outcome =
            file.findings(document).outcomes().stream()
                .filter(each -> each.task().id().equals(id))
                .findFirst()
                .orElseThrow(
                    () ->
                        Refusal.because("this text has no obligation `" + id + "`; save it first"));
        Threads.create(() -> editor.show(verification.query(document, outcome), false)).start();
      }
      default ->
          Job.start(editor, file, document, "Reporting on", job -> report(file, document, job));
    }
  }

  private void infer(OpenFile file, Document document, Job job) {
    ChildRuns.Inferred found;
    try {
      found = children.infer(document, job);
    } catch (CancellationException calledOff) {
      if (!file.document().equals(document)) {
        editor.say(
            MessageType.Info, "The search for a proof was stopped, as the text has changed.");
      }
      return;
    }
    job.end();
    ChildRuns.Run run = found.run();
    if (!run.gave(Verdict.SAFE)) {
      editor.say(MessageType.Warning, "No proof was found. " + run.headline());
      editor.show(run.log(), false);
    } else if (found.added().isBlank()) {
      editor.say(MessageType.Info, "The proof needs nothing more. " + run.headline());
    } else if (file.isCurrent(document) && insert(document, found.added())) {
      verifyNext(file, document);
    } else {
      editor.say(MessageType.Warning, "A proof was found, but the editor did not take the edit.");
      editor.show(run.log(), false);
    }
  }

  private boolean insert(Document document, String lines) {
    Position end = document.positions().end();
    String text = document.text().contains("\r\n") ? lines.replace("\n", "\r\n") : lines;
    return editor.apply(
        "Insert the proof",
        editor.edit(document, List.of(new TextEdit(new Range(end, end), text))));
  }

  private void verifyNext(OpenFile file, Document document) {
    try {
      file.after(document, MILLIS_FOR_NEW_TEXT).ifPresent(next -> verification.start(file, next));
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void explore(Document document, String sizes, Job job) {
    ChildRuns.Run run = children.explore(document, sizes, job);
    job.end();
    editor.say(run.gave(Verdict.HOLDS) ? MessageType.Info : MessageType.Warning, run.headline());
    if (!run.gave(Verdict.ERROR)) {
      editor.show(run.log(), false);
    }
  }

  private void report(OpenFile file, Document document, Job job) {
    if (file.findings(document).result().isEmpty()) {
      verification.start(file, document);
      file.whenOver(Verification.DOING).join();
    }
    job.end();
    file.findings(document)
        .result()
        .ifPresent(result -> editor.show(verification.report(document, result), true));
  }

  private static Optional<String> argument(ExecuteCommandParams params, int index) {
    List<Object> arguments = Objects.requireNonNullElse(params.getArguments(), List.of());
    return index < arguments.size() && arguments.get(index) instanceof JsonPrimitive value
        ? Optional.of(value.getAsString())
        : Optional.empty();
  }

  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {
    // A client's settings may come from a workspace, so none is read.
  }

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    // The server watches no files.
  }
}
