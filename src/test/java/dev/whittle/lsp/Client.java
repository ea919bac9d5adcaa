package dev.whittle.lsp;

import dev.whittle.cli.Start;
import dev.whittle.solver.Solver;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.ApplyWorkspaceEditResponse;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.DocumentSymbolCapabilities;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.ShowDocumentCapabilities;
import org.eclipse.lsp4j.ShowDocumentParams;
import org.eclipse.lsp4j.ShowDocumentResult;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.WindowClientCapabilities;
import org.eclipse.lsp4j.WorkDoneProgressCreateParams;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceEditCapabilities;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;

/** An editor's side of the protocol, with the server as a process of its own. */
public final class Client implements LanguageClient, AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(4);

  final Process process;
  final LanguageServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Object> received = new ArrayList<>();

  Client(ProcessBuilder command, ClientCapabilities capabilities) {
    try {
      process = command.start();
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
    Launcher<LanguageServer> launcher =
        LSPLauncher.createClientLauncher(
            this, process.getInputStream(), process.getOutputStream(), threads, each -> each);
    launcher.startListening();
    server = launcher.getRemoteProxy();
    InitializeParams params = new InitializeParams();
    params.setCapabilities(capabilities);
    answer(server.initialize(params));
    server.initialized(new InitializedParams());
  }

  /**
   * A server that runs in {@code home/work}, with {@code home/tmp} and the log {@code home/log}.
   */
  static ProcessBuilder command(Path home, Object... options) {
    try {
      List<String> words =
          new ArrayList<>(
              List.of(
                  Solver.java(),
                  "-XX:TieredStopAtLevel=1",
                  "-XX:+UseSerialGC",
                  "-Djava.io.tmpdir=" + Files.createDirectories(home.resolve("tmp")),
                  "-cp",
                  System.getProperty("java.class.path"),
                  Start.class.getName(),
                  "lsp"));
      Stream.of(options).forEach(each -> words.add(each.toString()));
      return new ProcessBuilder(words)
          .directory(Files.createDirectories(home.resolve("work")).toFile())
          .redirectError(home.resolve("log").toFile());
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  /** What a full editor can do. */
  static ClientCapabilities capable() {
    WindowClientCapabilities window = new WindowClientCapabilities();
    window.setWorkDoneProgress(true);
    window.setShowDocument(new ShowDocumentCapabilities(true));
    WorkspaceEditCapabilities edits = new WorkspaceEditCapabilities();
    edits.setDocumentChanges(true);
    WorkspaceClientCapabilities workspace = new WorkspaceClientCapabilities();
    workspace.setApplyEdit(true);
    workspace.setWorkspaceEdit(edits);
    DocumentSymbolCapabilities symbols = new DocumentSymbolCapabilities();
    symbols.setHierarchicalDocumentSymbolSupport(true);
    TextDocumentClientCapabilities texts = new TextDocumentClientCapabilities();
    texts.setDocumentSymbol(symbols);
    return new ClientCapabilities(workspace, texts, window, null);
  }

  static <T> T answer(CompletableFuture<T> request) {
    return request.orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
  }

  /** Waits for a message from the server that has not been taken yet, and takes it. */
  synchronized <T> T take(Class<T> type, Predicate<T> wanted) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (System.nanoTime() - deadline < 0) {
      Optional<T> found = untaken(type).stream().filter(wanted).findFirst();
      if (found.isPresent()) {
        received.remove(found.get());
        return found.get();
      }
      try {
        wait(1000);
      } catch (InterruptedException interrupted) {
        throw new AssertionError(interrupted);
      }
    }
    throw new AssertionError("no such " + type.getSimpleName() + " among " + received);
  }

  synchronized <T> List<T> untaken(Class<T> type) {
    return received.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** Waits for a message to the user that holds some text. */
  String message(String part) {
    return take(MessageParams.class, each -> each.getMessage().contains(part)).getMessage();
  }

  private synchronized void receive(Object message) {
    received.add(message);
    notifyAll();
  }

  @Override
  public void publishDiagnostics(PublishDiagnosticsParams params) {
    receive(params);
  }

  @Override
  public void showMessage(MessageParams params) {
    receive(params);
  }

  @Override
  public void notifyProgress(ProgressParams params) {
    receive(params);
  }

  @Override
  public CompletableFuture<Void> createProgress(WorkDoneProgressCreateParams params) {
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public CompletableFuture<ApplyWorkspaceEditResponse> applyEdit(ApplyWorkspaceEditParams params) {
    receive(params);
    return CompletableFuture.completedFuture(new ApplyWorkspaceEditResponse(true));
  }

  @Override
  public CompletableFuture<ShowDocumentResult> showDocument(ShowDocumentParams params) {
    receive(params);
    return CompletableFuture.completedFuture(new ShowDocumentResult(true));
  }

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams params) {
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void logMessage(MessageParams params) {
    receive(params);
  }

  @Override
  public void telemetryEvent(Object event) {
    receive(event);
  }

  int exitStatus() {
    return answer(process.onExit()).exitValue();
  }

  @Override
  public void close() {
    try {
      if (process.isAlive()) {
        answer(server.shutdown());
        server.exit();
        exitStatus();
      }
    } finally {
      process.destroyForcibly();
      threads.shutdownNow();
    }
  }
}
