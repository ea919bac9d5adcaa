package dev.whittle.lsp;

import dev.whittle.spec.Entity;
import dev.whittle.syntax.Word;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.SemanticTokenTypes;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;

/** What each word of a text is, as semantic tokens, so that an editor needs no grammar for it. */
final class Colours {
  private final Document document;
  private final List<Integer> data = new ArrayList<>();
  private Position last = new Position(0, 0);

  private enum Colour {
    COMMENT(SemanticTokenTypes.Comment),
    KEYWORD(SemanticTokenTypes.Keyword),
    NUMBER(SemanticTokenTypes.Number),
    SORT(SemanticTokenTypes.Type),
    FIXED(SemanticTokenTypes.EnumMember),
    STATE(SemanticTokenTypes.Property),
    CALLABLE(SemanticTokenTypes.Function),
    VARIABLE(SemanticTokenTypes.Parameter);

    private final String tokenType;

    Colour(String tokenType) {
      this.tokenType = tokenType;
    }
  }

  private Colours(Document document) {
    this.document = document;
  }

  static SemanticTokensLegend legend() {
    return new SemanticTokensLegend(
        Stream.of(Colour.values()).map(colour -> colour.tokenType).toList(), List.of());
  }

  static SemanticTokens of(Document document) {
    Colours colours = new Colours(document);
    Map<Integer, Entity> entities = new HashMap<>();
    document.mentions().forEach(each -> entities.put(each.span().start(), each.entity()));
    int done = 0;
    for (Word word : document.words()) {
      colours.comments(done, word.span().start());
      done = word.span().end();
      Optional.ofNullable(entities.get(word.span().start()))
          .map(Colours::colour)
          .or(() -> colours.colour(word))
          .ifPresent(colour -> colours.add(word.span().start(), word.span().end(), colour));
    }
    colours.comments(done, document.loaded().source().text().length());
    return new SemanticTokens(colours.data);
  }

  private static Colour colour(Entity entity) {
    return switch (entity.kind()) {
      case SORT, OBJECT -> Colour.SORT;
      case MEMBER, IMMUTABLE, SKOLEM_CONSTANT -> Colour.FIXED;
      case MUTABLE -> Colour.STATE;
      case DEFINITION, TRANSITION, LABEL -> Colour.CALLABLE;
      case VARIABLE -> Colour.VARIABLE;
    };
  }

  private Optional<Colour> colour(Word word) {
    if (word.is("bool") || (word.is("int") && !document.isIvy())) {
      return Optional.of(Colour.SORT);
    }
    return (document.isIvy() ? Keywords.IVY : Keywords.ALL).contains(word.text())
        ? Optional.of(Colour.KEYWORD)
        : Optional.of(Colour.NUMBER).filter(unused -> Character.isDigit(word.text().charAt(0)));
  }

  /** Colours those between two words. */
  private void comments(int from, int to) {
    String text = document.loaded().source().text();
    for (int at = from; at < to; at++) {
      if (text.charAt(at) == '#') {
        int lineEnd = text.indexOf('\n', at);
        int end = lineEnd < 0 ? text.length() : lineEnd;
        add(at, end, Colour.COMMENT);
        at = end;
      }
    }
  }

  @SuppressWarnings("EnumOrdinal") // The protocol names a type by its place in the legend.
  private void add(int start, int end, Colour colour) {
    Position first = document.positions().position(start);
    int lines = first.getLine() - last.getLine();
    int columns = first.getCharacter() - (lines == 0 ? last.getCharacter() : 0);
    data.addAll(List.of(lines, columns, end - start, colour.ordinal(), 0));
    last = first;
  }
}
