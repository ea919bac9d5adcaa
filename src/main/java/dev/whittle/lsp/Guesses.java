package dev.whittle.lsp;

import dev.whittle.spec.Entity;
import dev.whittle.spec.Index;
import dev.whittle.syntax.Word;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Gives a meaning, by their spelling and their neighbours, to the names that the front end did not
 * reach: those in a declaration that is half written, and the uses of what it declares.
 */
final class Guesses {
  private final TreeMap<Integer, Index.Mention> mentions = new TreeMap<>();
  private final Map<String, Entity> sorts = new HashMap<>();
  private final Map<String, Entity> globals = new HashMap<>();

  private Guesses() {}

  static List<Index.Mention> complete(List<Index.Mention> known, List<Passage> passages) {
    Guesses guesses = new Guesses();
    known.forEach(guesses::add);
    passages.forEach(guesses::declaration);
    passages.forEach(guesses::uses);
    return List.copyOf(guesses.mentions.values());
  }

  private void add(Index.Mention mention) {
    mentions.put(mention.span().start(), mention);
    Entity entity = mention.entity();
    if (entity.kind() == Entity.Kind.SORT) {
      sorts.putIfAbsent(entity.name(), entity);
    } else if (entity.kind() != Entity.Kind.VARIABLE) {
      // As in the language, the state goes before a transition or a label of the same name.
      globals.merge(entity.name(), entity, (a, b) -> a.kind().compareTo(b.kind()) <= 0 ? a : b);
    }
  }

  private boolean isOpen(Word word) {
    Map.Entry<Integer, Index.Mention> before = mentions.floorEntry(word.span().start());
    return word.isName()
        && (before == null || before.getValue().span().end() <= word.span().start());
  }

  private void declaration(Passage passage) {
    for (int i = 1; i < Math.min(3, passage.words().size()); i++) {
      Word word = passage.words().get(i);
      Optional<Entity.Kind> kind = declaredAt(passage, i);
      if (kind.isPresent() && isOpen(word)) {
        String head =
            passage.words().subList(0, i + 1).stream()
                .map(Word::text)
                .collect(Collectors.joining(" "));
        String signature = kind.get() == Entity.Kind.LABEL ? head.replace("[ ", "[") + "]" : head;
        Entity entity = new Entity(word.text(), kind.get(), word.span(), passage.span(), signature);
        add(new Index.Mention(word.span(), entity));
      }
    }
  }

  private static Optional<Entity.Kind> declaredAt(Passage passage, int i) {
    return Optional.ofNullable(
        switch (passage.text(i - 1)) {
          case "sort" -> passage.takesASort(i) ? null : Entity.Kind.SORT;
          case "relation", "constant", "function" ->
              passage.text(0).equals("immutable") ? Entity.Kind.IMMUTABLE : Entity.Kind.MUTABLE;
          case "definition", "def" -> Entity.Kind.DEFINITION;
          case "transition" -> Entity.Kind.TRANSITION;
          case "[" -> Entity.Kind.LABEL;
          default -> null;
        });
  }

  private void uses(Passage passage) {
    Map<String, Entity> variables = new HashMap<>();
    for (int i = 0; i < passage.words().size(); i++) {
      Word word = passage.words().get(i);
      if (isOpen(word) && !passage.isKeyword(i)) {
        meaning(passage, i, variables)
            .ifPresent(found -> add(new Index.Mention(word.span(), found)));
      }
      Optional.ofNullable(mentions.get(word.span().start()))
          .map(Index.Mention::entity)
          .filter(entity -> entity.kind() == Entity.Kind.VARIABLE)
          .ifPresent(variable -> variables.put(variable.name(), variable));
    }
  }

  private Optional<Entity> meaning(Passage passage, int i, Map<String, Entity> variables) {
    Word word = passage.words().get(i);
    String name = word.text();
    if (passage.takesASort(i)) {
      return Optional.ofNullable(sorts.get(name));
    }
    boolean applied = passage.text(i + 1).equals("(");
    if (applied || !passage.binds(i)) {
      Entity known = applied ? globals.get(name) : variables.getOrDefault(name, globals.get(name));
      if (known != null || applied || !isCapitals(name)) {
        return Optional.ofNullable(known);
      }
    }
    boolean typed = passage.text(i + 1).equals(":") && !passage.text(i + 2).isEmpty();
    String signature = typed ? name + ": " + passage.text(i + 2) : name;
    return Optional.of(new Entity(name, Entity.Kind.VARIABLE, word.span(), word.span(), signature));
  }

  private static boolean isCapitals(String name) {
    return name.equals(name.toUpperCase(Locale.ROOT))
        && !name.equals(name.toLowerCase(Locale.ROOT));
  }
}
