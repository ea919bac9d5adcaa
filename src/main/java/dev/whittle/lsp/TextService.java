package dev.whittle.lsp;

import dev.whittle.logic.Threads;
import dev.whittle.verify.Faults;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.services.TextDocumentService;

/**
 * Keeps the texts that are open, and routes the questions about them. The thread that reads
 * messages only notes which version is meant, so a burst of keystrokes is read as one.
 */
final class TextService implements TextDocumentService {
  private final Map<String, OpenFile> files;
  private final Editor editor;
  private final Verification verification;
  private final Executor reader = Executors.newSingleThreadExecutor(Threads::create);

  TextService(Map<String, OpenFile> files, Editor editor, Verification verification) {
    this.files = files;
    this.editor = editor;
    this.verification = verification;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    OpenFile file = new OpenFile(Document.opened(params.getTextDocument()), editor);
    Optional.ofNullable(files.put(file.document().uri(), file)).ifPresent(OpenFile::close);
    check(file);
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    OpenFile file = files.get(params.getTextDocument().getUri());
    if (file == null) {
      return;
    }
    Document last = file.document();
    String text = last.text();
    for (TextDocumentContentChangeEvent change : params.getContentChanges()) {
      text =
          change.getRange() == null
              ? change.getText()
              : Positions.replaced(text, change.getRange(), change.getText());
    }
    Integer version = params.getTextDocument().getVersion();
    file.edit(last.edited(version == null ? last.version() + 1 : version, text));
    check(file);
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    OpenFile file = files.get(params.getTextDocument().getUri());
    if (file != null) {
      verification.start(file, file.reread());
    }
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    Optional.ofNullable(files.remove(params.getTextDocument().getUri())).ifPresent(OpenFile::close);
  }

  private void check(OpenFile file) {
    Document document = file.document();
    reader.execute(
        () -> {
          try {
            if (file.isCurrent(document)) {
              file.publish();
            }
          } catch (RuntimeException | VirtualMachineError failure) {
            editor.say(MessageType.Error, Faults.describe(failure));
          }
        });
  }

  private OpenFile file(TextDocumentIdentifier id) {
    return Optional.ofNullable(files.get(id.getUri()))
        .orElseThrow(() -> Refusal.because(id.getUri() + " is not open"));
  }

  private <T> CompletableFuture<T> answer(TextDocumentIdentifier id, Function<Document, T> work) {
    Document document = file(id).document();
    return CompletableFuture.supplyAsync(() -> work.apply(document), reader);
  }

  @Override
  public CompletableFuture<Hover> hover(HoverParams params) {
    return answer(params.getTextDocument(), each -> Navigation.hover(each, params.getPosition()))
        .thenApply(hover -> hover.orElse(null));
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return answer(
        params.getTextDocument(),
        each -> Either.forLeft(Navigation.definition(each, params.getPosition())));
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
    boolean all = params.getContext().isIncludeDeclaration();
    return answer(
        params.getTextDocument(), each -> Navigation.references(each, params.getPosition(), all));
  }

  @Override
  public CompletableFuture<List<? extends DocumentHighlight>> documentHighlight(
      DocumentHighlightParams params) {
    return answer(
        params.getTextDocument(),
        each ->
            Navigation.references(each, params.getPosition(), true).stream()
                .map(place -> new DocumentHighlight(place.getRange()))
                .toList());
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return answer(params.getTextDocument(), each -> Outline.of(each, editor.nestsSymbols()));
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return answer(
        params.getTextDocument(),
        each -> Either.forLeft(Completion.at(each, params.getPosition())));
  }

  @Override
  public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>>
      prepareRename(PrepareRenameParams params) {
    return answer(
        params.getTextDocument(),
        each -> Either3.forFirst(Renaming.range(each, params.getPosition())));
  }

  @Override
  public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams params) {
    return answer(params.getTextDocument(), Colours::of);
  }

  @Override
  public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
    return answer(
        params.getTextDocument(),
        each -> editor.edit(each, Renaming.edits(each, params.getPosition(), params.getNewName())));
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    OpenFile file = file(params.getTextDocument());
    List<String> only = params.getContext().getOnly();
    return answer(
        params.getTextDocument(),
        each -> {
          List<CodeAction> all = new ArrayList<>(QuickFixes.at(each, params.getRange(), editor));
          all.addAll(Actions.at(file.findings(each), params.getRange()));
          return all.stream()
              .filter(action -> only == null || only.contains(action.getKind()))
              .map(Either::<Command, CodeAction>forRight)
              .toList();
        });
  }
}
