package dev.whittle.lsp;

import dev.whittle.spec.Entity;
import dev.whittle.spec.Index;
import dev.whittle.syntax.Word;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;

/**
 * Renames one entity. A captured variable would change what is proved without a word, so the new
 * text is read first, and every name in it must stand for what it did.
 */
final class Renaming {
  private Renaming() {}

  static Range range(Document document, Position position) {
    return document.positions().range(target(document, position).span());
  }

  static List<TextEdit> edits(Document document, Position position, String name) {
    List<Word> words = document.wordsOf(name);
    if (words.size() != 1
        || !words.get(0).isName()
        || words.get(0).span().end() - words.get(0).span().start() != name.length()) {
      throw Refusal.because("`" + name + "` is not a name, or is a keyword");
    }
    List<Index.Mention> mentions =
        Navigation.mentionsOf(document, target(document, position).entity());
    requireSameMeaning(document, renamed(document, mentions, name), name);
    return mentions.stream()
        .map(each -> new TextEdit(document.positions().range(each.span()), name))
        .toList();
  }

  private static Index.Mention target(Document document, Position position) {
    Index.Mention mention =
        document
            .mentionAt(position)
            .orElseThrow(() -> Refusal.because("nothing that this file declares is named here"));
    if (mention.entity().kind() == Entity.Kind.SKOLEM_CONSTANT) {
      throw Refusal.because("a Skolem constant takes its name from a safety property's variable");
    }
    return mention;
  }

  private static Document renamed(Document document, List<Index.Mention> mentions, String name) {
    String text = document.loaded().source().text();
    StringBuilder changed = new StringBuilder();
    int done = 0;
    for (Index.Mention mention : mentions) {
      changed.append(text, done, mention.span().start()).append(name);
      done = mention.span().end();
    }
    return document.edited(0, changed.append(text, done, text.length()).toString());
  }

  private static void requireSameMeaning(Document before, Document after, String name) {
    after.errors().stream()
        .filter(
            error ->
                before.errors().stream()
                    .noneMatch(
                        old ->
                            old.code() == error.code() && old.span().line() == error.span().line()))
        .findFirst()
        .ifPresent(
            error -> {
              throw Refusal.because(
                  "that would break line " + error.span().line() + ": " + error.message());
            });
    List<Integer> old = bindings(before);
    List<Integer> now = bindings(after);
    for (int i = 0; i < Math.max(old.size(), now.size()); i++) {
      if (i >= old.size() || i >= now.size() || !old.get(i).equals(now.get(i))) {
        int line = (i < now.size() ? after : before).mentions().get(i).span().line();
        throw Refusal.because("`" + name + "` already means something else on line " + line);
      }
    }
  }

  /** For each name in a text, the number of the entity that it stands for. */
  private static List<Integer> bindings(Document document) {
    Map<Entity, Integer> numbers = new HashMap<>();
    document.mentions().forEach(each -> numbers.putIfAbsent(each.entity(), numbers.size()));
    return document.mentions().stream()
        .map(each -> numbers.getOrDefault(each.entity(), 0))
        .toList();
  }
}
