package dev.whittle.lsp;

import dev.whittle.logic.Threads;
import dev.whittle.solver.Processes;
import dev.whittle.verify.Faults;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkDoneProgressCancelParams;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;

/** One conversation with an editor, from {@code initialize} to {@code exit}. */
public final class Server implements LanguageServer {
  private final Editor editor = new Editor();
  private final Map<String, OpenFile> files = new ConcurrentHashMap<>();
  private final Processes processes = new Processes();
  private final Verification verification;
  private final TextService texts;
  private final Commands commands;
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private volatile boolean shutDown;

  public Server(Settings settings) {
    Scratch scratch = new Scratch(processes);
    this.verification = new Verification(settings, scratch, editor);
    this.texts = new TextService(files, editor, verification);
    this.commands =
        new Commands(
            files, editor, verification, new ChildRuns(settings.launch(), processes, scratch));
  }

  /** Serves until the editor leaves, and gives the exit status that the protocol prescribes. */
  public int serve(InputStream in, OutputStream out) {
    ExecutorService threads = Executors.newCachedThreadPool(Threads::create);
    Launcher<Editor.Remote> launcher =
        new Launcher.Builder<Editor.Remote>()
            .setLocalService(this)
            .setRemoteInterface(Editor.Remote.class)
            .setInput(in)
            .setOutput(out)
            .setExecutorService(threads)
            .setExceptionHandler(Server::refusal)
            .validateMessages(true)
            .create();
    editor.connect(launcher.getRemoteProxy());
    Future<Void> listening = launcher.startListening();
    threads.execute(() -> endAfter(listening));
    ended.join();
    stopWork();
    threads.shutdownNow();
    return shutDown ? 0 : 1;
  }

  private void endAfter(Future<Void> listening) {
    try {
      listening.get();
    } catch (InterruptedException | ExecutionException broken) {
      // However the input ends, nobody is left to serve.
    }
    ended.complete(null);
  }

  private static ResponseError refusal(Throwable failure) {
    Throwable cause = failure;
    while (!(cause instanceof ResponseErrorException) && cause.getCause() != null) {
      cause = cause.getCause();
    }
    return cause instanceof ResponseErrorException refused
        ? refused.getResponseError()
        : new ResponseError(ResponseErrorCode.InternalError, Faults.describe(cause), null);
  }

  private void stopWork() {
    files.values().forEach(OpenFile::abandon);
    verification.close();
    processes.close();
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    editor.learn(params.getCapabilities());
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Full);
    sync.setSave(true);
    ServerCapabilities offered = new ServerCapabilities();
    offered.setTextDocumentSync(sync);
    offered.setHoverProvider(true);
    offered.setDefinitionProvider(true);
    offered.setReferencesProvider(true);
    offered.setDocumentHighlightProvider(true);
    offered.setDocumentSymbolProvider(true);
    offered.setRenameProvider(new RenameOptions(true));
    offered.setCompletionProvider(new CompletionOptions());
    offered.setSemanticTokensProvider(
        new SemanticTokensWithRegistrationOptions(Colours.legend(), true));
    offered.setCodeActionProvider(
        new CodeActionOptions(List.of(CodeActionKind.QuickFix, CodeActionKind.Source)));
    offered.setExecuteCommandProvider(new ExecuteCommandOptions(Commands.NAMES));
    ServerInfo info = new ServerInfo("whittle", getClass().getPackage().getImplementationVersion());
    return CompletableFuture.completedFuture(new InitializeResult(offered, info));
  }

  @Override
  public CompletableFuture<Object> shutdown() {
    shutDown = true;
    stopWork();
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void exit() {
    ended.complete(null);
  }

  @Override
  public void cancelProgress(WorkDoneProgressCancelParams params) {
    editor.cancel(params.getToken());
  }

  @Override
  public void setTrace(SetTraceParams params) {
    // The server has nothing to trace.
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return texts;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return commands;
  }
}
