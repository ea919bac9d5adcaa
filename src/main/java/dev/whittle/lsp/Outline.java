package dev.whittle.lsp;

import dev.whittle.spec.Entity;
import dev.whittle.spec.Index;
import dev.whittle.syntax.Decl;
import dev.whittle.syntax.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** The declarations of a text. One without a name goes by its first words. */
final class Outline {
  private static final int MAX_TITLE = 60;

  private Outline() {}

  static List<Either<SymbolInformation, DocumentSymbol>> of(Document document, boolean nested) {
    List<DocumentSymbol> symbols = new ArrayList<>();
    for (Index.Mention mention : document.mentions()) {
      Entity entity = mention.entity();
      if (!mention.declares() || entity.kind() == Entity.Kind.VARIABLE) {
        continue;
      }
      boolean member =
          entity.kind() == Entity.Kind.MEMBER
              && !symbols.isEmpty()
              && symbols.get(symbols.size() - 1).getKind() == SymbolKind.Class;
      DocumentSymbol symbol =
          symbol(
              document,
              entity.name(),
              kind(entity),
              member ? entity.at() : entity.whole(),
              entity.at());
      symbol.setDetail(entity.signature());
      (member && nested ? symbols.get(symbols.size() - 1).getChildren() : symbols).add(symbol);
    }
    List<Span> unnamed =
        document.isIvy()
            ? document.ivyNames().unnamed()
            : document.declarations().stream().filter(Outline::hasNoName).map(Decl::span).toList();
    unnamed.forEach(span -> symbols.add(unnamed(document, span)));
    return symbols.stream()
        .sorted(Comparator.comparingInt(each -> each.getRange().getStart().getLine()))
        .map(
            each ->
                nested
                    ? Either.<SymbolInformation, DocumentSymbol>forRight(each)
                    : flat(document, each))
        .toList();
  }

  private static boolean hasNoName(Decl declaration) {
    return declaration instanceof Decl.Statement statement
        ? statement.name().isEmpty()
        : declaration instanceof Decl.Trace
            || declaration instanceof Decl.StageStart
            || declaration instanceof Decl.StagePart;
  }

  private static DocumentSymbol unnamed(Document document, Span span) {
    String text = document.loaded().source().excerpt(span);
    String title =
        text.codePointCount(0, text.length()) <= MAX_TITLE
            ? text
            : text.substring(0, text.offsetByCodePoints(0, MAX_TITLE)) + " ...";
    return symbol(document, title, SymbolKind.Property, span, span);
  }

  private static DocumentSymbol symbol(
      Document document, String name, SymbolKind kind, Span whole, Span at) {
    Positions positions = document.positions();
    DocumentSymbol symbol =
        new DocumentSymbol(name, kind, positions.range(whole), positions.firstLine(at));
    symbol.setChildren(new ArrayList<>());
    return symbol;
  }

  @SuppressWarnings("deprecation") // It is all that a client without nesting takes.
  private static Either<SymbolInformation, DocumentSymbol> flat(
      Document document, DocumentSymbol symbol) {
    Location location = new Location(document.uri(), symbol.getRange());
    return Either.forLeft(new SymbolInformation(symbol.getName(), symbol.getKind(), location));
  }

  private static SymbolKind kind(Entity entity) {
    return switch (entity.kind()) {
      case SORT -> SymbolKind.Class;
      case MEMBER -> SymbolKind.EnumMember;
      case MUTABLE, VARIABLE -> SymbolKind.Variable;
      case IMMUTABLE, SKOLEM_CONSTANT -> SymbolKind.Constant;
      case DEFINITION -> SymbolKind.Function;
      case TRANSITION -> SymbolKind.Method;
      case OBJECT -> SymbolKind.Module;
      case LABEL -> SymbolKind.Property;
    };
  }
}
