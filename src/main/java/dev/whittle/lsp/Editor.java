package dev.whittle.lsp;

import com.google.gson.JsonObject;
import dev.whittle.logic.Threads;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DocumentSymbolCapabilities;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.ShowDocumentCapabilities;
import org.eclipse.lsp4j.ShowDocumentParams;
import org.eclipse.lsp4j.SnippetTextEdit;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WindowClientCapabilities;
import org.eclipse.lsp4j.WorkDoneProgressBegin;
import org.eclipse.lsp4j.WorkDoneProgressCreateParams;
import org.eclipse.lsp4j.WorkDoneProgressEnd;
import org.eclipse.lsp4j.WorkDoneProgressNotification;
import org.eclipse.lsp4j.WorkDoneProgressReport;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.WorkspaceEditCapabilities;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** The client, told each thing in the best way that it understands. */
final class Editor {
  private static final long TICK_MILLIS = 200;

  private final Map<String, Runnable> cancellers = new ConcurrentHashMap<>();
  private final AtomicInteger tokens = new AtomicInteger();
  private volatile @Nullable Remote remote;
  private volatile ClientCapabilities can = new ClientCapabilities();

  /** The protocol's client, with one message more. */
  public interface Remote extends LanguageClient {
    @JsonNotification("whittle/verdict")
    void verdict(VerdictParams params);
  }

  /** A verdict, for a client that has a better place for it than a message. */
  static final class VerdictParams {
    final String uri;
    final int version;
    final String text;

    VerdictParams(Document document, String text) {
      this.uri = document.uri();
      this.version = document.version();
      this.text = text;
    }
  }

  void connect(Remote client) {
    remote = client;
  }

  void learn(ClientCapabilities capabilities) {
    can = capabilities;
  }

  private Remote remote() {
    return Objects.requireNonNull(remote);
  }

  void publish(Document document, List<Diagnostic> diagnostics) {
    remote()
        .publishDiagnostics(
            new PublishDiagnosticsParams(document.uri(), diagnostics, document.version()));
  }

  void say(MessageType type, String message) {
    remote().showMessage(new MessageParams(type, message));
  }

  void verdict(Document document, String text) {
    if (can.getExperimental() instanceof JsonObject more && more.has("whittleVerdict")) {
      remote().verdict(new VerdictParams(document, text));
    } else {
      say(MessageType.Info, document.baseName() + ": " + text);
    }
  }

  /** Opens a file in the editor or outside it, or else says where it is. */
  void show(Path file, boolean external) {
    ShowDocumentParams params = new ShowDocumentParams(file.toUri().toString());
    params.setExternal(external);
    params.setTakeFocus(true);
    boolean shown =
        window()
                .map(WindowClientCapabilities::getShowDocument)
                .map(ShowDocumentCapabilities::isSupport)
                .orElse(false)
            && remote()
                .showDocument(params)
                .handle((result, failure) -> result != null && result.isSuccess())
                .join();
    if (!shown) {
      say(MessageType.Info, "Open " + file);
    }
  }

  /** Has the client make an edit, and says whether it did. */
  boolean apply(String label, WorkspaceEdit edit) {
    return workspace().map(WorkspaceClientCapabilities::getApplyEdit).orElse(false)
        && remote()
            .applyEdit(new ApplyWorkspaceEditParams(edit, label))
            .handle((result, failure) -> result != null && result.isApplied())
            .join();
  }

  /** Changes to one version of a text, which a client that can tell refuses for any other. */
  WorkspaceEdit edit(Document document, List<TextEdit> edits) {
    if (!workspace()
        .map(WorkspaceClientCapabilities::getWorkspaceEdit)
        .map(WorkspaceEditCapabilities::getDocumentChanges)
        .orElse(false)) {
      return new WorkspaceEdit(Map.of(document.uri(), edits));
    }
    TextDocumentEdit change =
        new TextDocumentEdit(
            new VersionedTextDocumentIdentifier(document.uri(), document.version()),
            edits.stream().map(Either::<TextEdit, SnippetTextEdit>forLeft).toList());
    return new WorkspaceEdit(List.of(Either.forLeft(change)));
  }

  boolean nestsSymbols() {
    return Optional.ofNullable(can.getTextDocument())
        .map(TextDocumentClientCapabilities::getDocumentSymbol)
        .map(DocumentSymbolCapabilities::getHierarchicalDocumentSymbolSupport)
        .orElse(false);
  }

  /**
   * Shows what some work is doing until it is over. The user can call it off meanwhile.
   *
   * @return completes when the client has been told of the end
   */
  CompletableFuture<Void> follow(
      String title, Supplier<String> status, CompletableFuture<Void> over) {
    if (!window().map(WindowClientCapabilities::getWorkDoneProgress).orElse(false)) {
      return CompletableFuture.completedFuture(null);
    }
    String token = "whittle-" + tokens.incrementAndGet();
    cancellers.put(token, () -> over.completeAsync(() -> null));
    return Threads.start(
        () -> {
          follow(token, title, status, over);
          cancellers.remove(token);
          return null;
        });
  }

  private void follow(
      String token, String title, Supplier<String> status, CompletableFuture<Void> over) {
    if (!remote()
        .createProgress(new WorkDoneProgressCreateParams(Either.forLeft(token)))
        .handle((unused, failure) -> failure == null)
        .join()) {
      return;
    }
    WorkDoneProgressBegin begin = new WorkDoneProgressBegin();
    begin.setTitle(title);
    begin.setCancellable(true);
    tell(token, begin);
    for (String shown = ""; !over.isDone(); ) {
      String now = status.get();
      if (!now.equals(shown)) {
        WorkDoneProgressReport report = new WorkDoneProgressReport();
        report.setMessage(now);
        tell(token, report);
        shown = now;
      }
      over.copy().completeOnTimeout(null, TICK_MILLIS, TimeUnit.MILLISECONDS).join();
    }
    tell(token, new WorkDoneProgressEnd());
  }

  private void tell(String token, WorkDoneProgressNotification news) {
    remote().notifyProgress(new ProgressParams(Either.forLeft(token), Either.forLeft(news)));
  }

  void cancel(Either<String, Integer> token) {
    Optional.ofNullable(token.getLeft()).map(cancellers::get).ifPresent(Runnable::run);
  }

  private Optional<WindowClientCapabilities> window() {
    return Optional.ofNullable(can.getWindow());
  }

  private Optional<WorkspaceClientCapabilities> workspace() {
    return Optional.ofNullable(can.getWorkspace());
  }
}
