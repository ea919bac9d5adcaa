package dev.whittle.lsp;

import static dev.whittle.lsp.Client.answer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/**
 * A text that a {@link Client} has open. A place in it is named by the text around it, with {@code
 * ^} for the cursor. It counts positions by itself, so that it checks the server's counting.
 */
final class Buffer {
  final String uri;
  private final Client client;
  private String text;
  private int version = 1;

  Buffer(Client client, Path file, String text) {
    this(client, file.toUri().toString(), file.toString().endsWith(".ivy") ? "ivy" : "pyv", text);
  }

  Buffer(Client client, String uri, String language, String text) {
    this.client = client;
    this.uri = uri;
    this.text = text;
    client
        .server
        .getTextDocumentService()
        .didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, language, version, text)));
  }

  String text() {
    return text;
  }

  TextDocumentIdentifier id() {
    return new TextDocumentIdentifier(uri);
  }

  Buffer change(String newText) {
    return change(newText, new TextDocumentContentChangeEvent(newText));
  }

  Buffer change(String newText, TextDocumentContentChangeEvent event) {
    text = newText;
    client
        .server
        .getTextDocumentService()
        .didChange(
            new DidChangeTextDocumentParams(
                new VersionedTextDocumentIdentifier(uri, ++version), List.of(event)));
    return this;
  }

  Buffer save() {
    client.server.getTextDocumentService().didSave(new DidSaveTextDocumentParams(id()));
    return this;
  }

  /** The next diagnostics of the present text. */
  List<Diagnostic> diagnostics() {
    return diagnostics(all -> true);
  }

  List<Diagnostic> diagnostics(Predicate<List<Diagnostic>> wanted) {
    return client
        .take(
            PublishDiagnosticsParams.class,
            each ->
                each.getUri().equals(uri)
                    && each.getVersion() == version
                    && wanted.test(each.getDiagnostics()))
        .getDiagnostics();
  }

  /** Waits for a verdict, and gives the diagnostics that stand then. */
  List<Diagnostic> verdict(String verdict) {
    client.message(uri.substring(uri.lastIndexOf('/') + 1) + ": " + verdict);
    return client.untaken(PublishDiagnosticsParams.class).stream()
        .filter(each -> each.getUri().equals(uri))
        .reduce((earlier, later) -> later)
        .orElseThrow()
        .getDiagnostics();
  }

  static String message(Diagnostic diagnostic) {
    return diagnostic.getMessage().getLeft();
  }

  Position at(String place) {
    int found = text.indexOf(place.replace("^", ""));
    if (found < 0) {
      throw new AssertionError("the text has no " + place);
    }
    String[] lines = text.substring(0, found + place.indexOf('^')).split("\r\n|\r|\n", -1);
    return new Position(lines.length - 1, lines[lines.length - 1].length());
  }

  private int offset(Position position) {
    String[] lines = text.split("(?<=\n)|(?<=\r)(?!\n)", -1);
    return position.getCharacter()
        + List.of(lines).subList(0, position.getLine()).stream().mapToInt(String::length).sum();
  }

  String textOf(Range range) {
    return text.substring(offset(range.getStart()), offset(range.getEnd()));
  }

  /** The hover's text without its fence; nothing if there is no hover. */
  String hover(String place) {
    Hover hover =
        answer(client.server.getTextDocumentService().hover(new HoverParams(id(), at(place))));
    return hover == null
        ? ""
        : hover.getContents().getRight().getValue().replaceAll("^```\\w+\n|\n```$", "");
  }

  List<? extends Location> locations(String place) {
    DefinitionParams params = new DefinitionParams(id(), at(place));
    return answer(client.server.getTextDocumentService().definition(params)).getLeft();
  }

  Position definition(String place) {
    return locations(place).get(0).getRange().getStart();
  }

  List<Position> references(String place, boolean withDeclaration) {
    ReferenceParams params =
        new ReferenceParams(id(), at(place), new ReferenceContext(withDeclaration));
    return answer(client.server.getTextDocumentService().references(params)).stream()
        .map(each -> each.getRange().getStart())
        .toList();
  }

  List<String> completions(String place) {
    CompletionParams params = new CompletionParams(id(), at(place));
    return answer(client.server.getTextDocumentService().completion(params)).getLeft().stream()
        .map(CompletionItem::getLabel)
        .toList();
  }

  List<DocumentSymbol> outline() {
    DocumentSymbolParams params = new DocumentSymbolParams(id());
    return answer(client.server.getTextDocumentService().documentSymbol(params)).stream()
        .map(Either::getRight)
        .toList();
  }

  /** Each coloured piece of the text, followed by its type. */
  List<String> colours() {
    SemanticTokensParams params = new SemanticTokensParams(id());
    List<Integer> data =
        answer(client.server.getTextDocumentService().semanticTokensFull(params)).getData();
    List<String> pieces = new ArrayList<>();
    int line = 0;
    int column = 0;
    for (int i = 0; i < data.size(); i += 5) {
      line += data.get(i);
      column = data.get(i + 1) + (data.get(i) == 0 ? column : 0);
      Position end = new Position(line, column + data.get(i + 2));
      String type = Colours.legend().getTokenTypes().get(data.get(i + 3));
      pieces.add(textOf(new Range(new Position(line, column), end)) + " " + type);
    }
    return pieces;
  }

  /** The text as a rename would leave it. */
  String renamed(String place, String name) {
    RenameParams params = new RenameParams(id(), at(place), name);
    return after(answer(client.server.getTextDocumentService().rename(params)));
  }

  List<CodeAction> actions(String place) {
    CodeActionParams params =
        new CodeActionParams(
            id(), new Range(at(place), at(place)), new CodeActionContext(List.of()));
    return answer(client.server.getTextDocumentService().codeAction(params)).stream()
        .map(Either::getRight)
        .toList();
  }

  CodeAction action(String place, String title) {
    List<CodeAction> actions = actions(place);
    return actions.stream()
        .filter(each -> each.getTitle().startsWith(title))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no " + title + " among " + actions));
  }

  void choose(String place, String title) {
    CodeAction action = action(place, title);
    execute(action.getCommand().getCommand(), action.getCommand().getArguments().toArray());
  }

  void execute(String command, Object... arguments) {
    ExecuteCommandParams params = new ExecuteCommandParams(command, List.of(arguments));
    answer(client.server.getWorkspaceService().executeCommand(params));
  }

  /** The text as an edit would leave it. */
  String after(WorkspaceEdit edit) {
    List<TextEdit> edits =
        new ArrayList<>(
            edit.getDocumentChanges() == null
                ? edit.getChanges().get(uri)
                : edit.getDocumentChanges().get(0).getLeft().getEdits().stream()
                    .map(Either::getLeft)
                    .toList());
    edits.sort(Comparator.comparingInt(each -> -offset(each.getRange().getStart())));
    StringBuilder changed = new StringBuilder(text);
    for (TextEdit each : edits) {
      Range range = each.getRange();
      changed.replace(offset(range.getStart()), offset(range.getEnd()), each.getNewText());
    }
    return changed.toString();
  }
}
