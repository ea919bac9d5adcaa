package dev.whittle.lsp;

import dev.whittle.spec.Entity;
import dev.whittle.spec.Index;
import dev.whittle.syntax.Source;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;

/** What a name is, where it is declared, and where it is used. */
final class Navigation {
  private Navigation() {}

  static Optional<Hover> hover(Document document, Position position) {
    return document
        .mentionAt(position)
        .map(
            mention ->
                new Hover(
                    new MarkupContent(MarkupKind.MARKDOWN, describe(document, mention.entity())),
                    document.positions().range(mention.span())));
  }

  /** All of it is one block of code, so that no comment of a spec is taken for Markdown. */
  private static String describe(Document document, Entity entity) {
    String text =
        switch (entity.kind()) {
          case VARIABLE, MEMBER -> entity.signature();
          case SKOLEM_CONSTANT -> "# A witness of the violation\n" + entity.signature();
          default ->
              comment(document.loaded().source(), entity.whole().line()) + entity.signature();
        };
    return "```" + (document.isIvy() ? "ivy" : "pyv") + "\n" + text + "\n```";
  }

  /** The lines of comment directly above a line. Each starts with its sign, so none is a fence. */
  private static String comment(Source source, int line) {
    Deque<String> lines = new ArrayDeque<>();
    for (int above = line - 1; source.line(above).strip().startsWith("#"); above--) {
      lines.addFirst(source.line(above).strip() + "\n");
    }
    lines.removeIf(each -> each.startsWith("#lang"));
    return String.join("", lines);
  }

  static List<Location> definition(Document document, Position position) {
    return document.mentionAt(position).map(each -> document.location(each.entity().at())).stream()
        .toList();
  }

  static List<Location> references(Document document, Position position, boolean withDeclaration) {
    return document.mentionAt(position).stream()
        .flatMap(mention -> mentionsOf(document, mention.entity()).stream())
        .filter(each -> withDeclaration || !each.declares())
        .map(each -> document.location(each.span()))
        .toList();
  }

  static List<Index.Mention> mentionsOf(Document document, Entity entity) {
    return document.mentions().stream().filter(each -> each.entity().equals(entity)).toList();
  }
}
