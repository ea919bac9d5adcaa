package dev.whittle.lsp;

import dev.whittle.ivy.IvyWords;
import dev.whittle.spec.Entity;
import dev.whittle.spec.Index;
import dev.whittle.syntax.Word;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.Position;

/** The names and keywords that can stand at a cursor. The editor narrows them down as one types. */
final class Completion {
  private final Document document;
  private final int offset;
  private final Map<String, CompletionItem> items = new LinkedHashMap<>();

  private Completion(Document document, int offset) {
    this.document = document;
    this.offset = offset;
  }

  static List<CompletionItem> at(Document document, Position position) {
    Completion completion = new Completion(document, document.positions().offset(position));
    completion.collect();
    return List.copyOf(completion.items.values());
  }

  private void collect() {
    String text = document.loaded().source().text();
    String line = text.substring(text.lastIndexOf('\n', offset - 1) + 1, offset);
    if (line.contains("#")) {
      return;
    }
    // What is being typed is not yet a word, and may be the start of another than it seems.
    List<Word> before = new ArrayList<>(document.words());
    before.removeIf(word -> word.span().start() >= offset || isBeingTyped(word));
    if (document.isIvy()) {
      collectIvy(before, line);
    } else {
      collect(Passage.split(before), line);
    }
  }

  private void collectIvy(List<Word> before, String line) {
    int place = before.size();
    IvyNames names = document.ivyNames();
    Optional<IvyScope> owner = names.owner(place);
    boolean type = place > 0 && before.get(place - 1).is(":");
    owner.map(IvyScope::own).orElseGet(() -> names.visibleAt(place)).stream()
        .filter(
            each -> !type || each.kind() == Entity.Kind.SORT || each.kind() == Entity.Kind.OBJECT)
        .forEach(this::add);
    if (type) {
      keywords(List.of("bool"));
    } else if (owner.isEmpty()) {
      keywords(Keywords.IVY_INNER);
      if (line.strip().codePoints().allMatch(Character::isUnicodeIdentifierPart)) {
        keywords(IvyWords.OPENERS);
      }
    }
  }

  private void collect(List<Passage> passages, String line) {
    if (passages.isEmpty()) {
      keywords(Keywords.OPENERS);
      return;
    }
    Passage passage = passages.get(passages.size() - 1);
    int place = passage.words().size();
    if (line.codePoints().allMatch(Character::isUnicodeIdentifierPart)) {
      keywords(Keywords.OPENERS);
    }
    List<String> following = following(passage, place);
    if (!following.isEmpty()) {
      keywords(following);
    } else if (passage.takesASort(place)) {
      names(entity -> entity.kind() == Entity.Kind.SORT);
      keywords(List.of("bool", "int"));
    } else if (passage.isInModifies(place)) {
      names(entity -> entity.kind() == Entity.Kind.MUTABLE);
    } else {
      int start = passage.span().start();
      names(
          entity ->
              entity.kind() == Entity.Kind.VARIABLE
                  && entity.at().start() >= start
                  && entity.at().end() < offset);
      names(entity -> entity.kind() != Entity.Kind.VARIABLE && entity.kind() != Entity.Kind.SORT);
      keywords(Keywords.INNER);
    }
  }

  private boolean isBeingTyped(Word word) {
    return word.span().end() >= offset
        && Character.isUnicodeIdentifierPart(word.text().codePointAt(0));
  }

  /** The keywords of which one must come next. */
  private static List<String> following(Passage passage, int place) {
    return switch (place == 1 ? passage.text(0) : "") {
      case "mutable", "immutable" -> List.of("relation", "constant", "function");
      case "derived" -> List.of("relation");
      case "ordered" -> List.of("sort");
      case "zerostate", "onestate", "twostate" -> List.of("definition", "theorem");
      case "sat", "unsat" -> List.of("trace");
      case "cutoff" -> List.of("sort", "bound", "condition", "update", "hint");
      default -> List.of();
    };
  }

  private void names(Predicate<Entity> wanted) {
    document.mentions().stream()
        .map(Index.Mention::entity)
        .filter(wanted)
        .distinct()
        .sorted(Comparator.comparing(Entity::kind))
        .forEach(this::add);
  }

  private void add(Entity entity) {
    add(entity.name(), kind(entity)).setDetail(entity.signature());
  }

  private void keywords(List<String> words) {
    words.forEach(word -> add(word, CompletionItemKind.Keyword));
  }

  /** Of two items with one spelling, the first is offered. */
  private CompletionItem add(String label, CompletionItemKind kind) {
    CompletionItem item = new CompletionItem(label);
    item.setKind(kind);
    items.putIfAbsent(label, item);
    return item;
  }

  private static CompletionItemKind kind(Entity entity) {
    return switch (entity.kind()) {
      case SORT -> CompletionItemKind.Class;
      case MEMBER -> CompletionItemKind.EnumMember;
      case MUTABLE -> CompletionItemKind.Field;
      case IMMUTABLE, SKOLEM_CONSTANT -> CompletionItemKind.Constant;
      case DEFINITION -> CompletionItemKind.Function;
      case TRANSITION -> CompletionItemKind.Method;
      case OBJECT -> CompletionItemKind.Module;
      case LABEL -> CompletionItemKind.Property;
      case VARIABLE -> CompletionItemKind.Variable;
    };
  }
}
