package dev.whittle.lsp;

import dev.whittle.ivy.IvyFile;
import dev.whittle.ivy.IvyWords;
import dev.whittle.spec.Index;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.syntax.Decl;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Span;
import dev.whittle.syntax.Word;
import java.net.URI;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.TextDocumentItem;
import org.jspecify.annotations.Nullable;

/** One version of a text. It is read when something is first asked of it, and only then. */
final class Document {
  private final String uri;
  private final String name;
  private final int version;
  private final String text;
  private LoadedSpec.@Nullable Indexed indexed;
  private @Nullable Positions positions;
  private @Nullable List<Word> words;
  private @Nullable IvyNames ivyNames;
  private @Nullable List<Index.Mention> mentions;

  private Document(String uri, String name, int version, String text) {
    this.uri = uri;
    this.name = name;
    this.version = version;
    this.text = text;
  }

  static Document opened(TextDocumentItem item) {
    return new Document(item.getUri(), nameOf(item), item.getVersion(), item.getText());
  }

  /** A text that is no file yet is named by its language, as the ending chooses the reader. */
  private static String nameOf(TextDocumentItem item) {
    String uri = item.getUri();
    String name;
    try {
      name = Path.of(URI.create(uri)).toString();
    } catch (IllegalArgumentException | FileSystemNotFoundException noFile) {
      name = uri.replaceFirst("[?#].*", "").replaceFirst(".*[/:]", "").replaceAll("[^\\w.-]", "_");
    }
    boolean ivy = item.getLanguageId().equals("ivy");
    return name.toLowerCase(Locale.ROOT).matches("(?s).*\\.(pyv|ivy)")
        ? name
        : name + (ivy ? ".ivy" : ".pyv");
  }

  Document edited(int newVersion, String newText) {
    return new Document(uri, name, newVersion, newText);
  }

  String uri() {
    return uri;
  }

  int version() {
    return version;
  }

  /** As the editor has it, with its own line endings. */
  String text() {
    return text;
  }

  String baseName() {
    return name.substring(name.lastIndexOf('/') + 1);
  }

  boolean isIvy() {
    return IvyFile.isNamed(name);
  }

  /** The folder of the files that it includes, if it does. */
  Optional<Path> includeFolder() {
    return isIvy() && text.contains("include")
        ? Optional.ofNullable(Path.of(name).toAbsolutePath().getParent())
        : Optional.empty();
  }

  private synchronized LoadedSpec.Indexed indexed() {
    if (indexed == null) {
      indexed = LoadedSpec.indexed(name, text);
    }
    return indexed;
  }

  LoadedSpec loaded() {
    return indexed().loaded();
  }

  List<Diagnostic> errors() {
    return loaded().diagnostics().stream().filter(Diagnostic::isError).toList();
  }

  List<Decl> declarations() {
    return indexed().index().declarations();
  }

  synchronized Positions positions() {
    if (positions == null) {
      positions = new Positions(text, loaded().source());
    }
    return positions;
  }

  synchronized List<Word> words() {
    if (words == null) {
      words = wordsOf(loaded().source().text());
    }
    return words;
  }

  /** Splits any text by the rules of this one's language. */
  List<Word> wordsOf(String any) {
    return isIvy() ? IvyWords.in(any) : Word.in(any);
  }

  synchronized IvyNames ivyNames() {
    if (ivyNames == null) {
      ivyNames = IvyNames.of(new IvyText(loaded().source(), words()));
    }
    return ivyNames;
  }

  /** In the order of the text. Where errors stopped the front end, they are guessed. */
  synchronized List<Index.Mention> mentions() {
    if (mentions == null) {
      List<Index.Mention> known = indexed().index().mentions();
      if (isIvy()) {
        mentions = ivyNames().mentions(known);
      } else {
        mentions = errors().isEmpty() ? known : Guesses.complete(known, Passage.split(words()));
      }
    }
    return mentions;
  }

  /** The name that a cursor is in or just behind. */
  Optional<Index.Mention> mentionAt(Position position) {
    int offset = positions().offset(position);
    return mentions().stream()
        .filter(each -> each.span().start() <= offset && offset <= each.span().end())
        .reduce((earlier, later) -> later);
  }

  Location location(Span span) {
    return new Location(uri, positions().range(span));
  }
}
