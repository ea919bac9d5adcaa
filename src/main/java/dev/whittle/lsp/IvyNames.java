package dev.whittle.lsp;

import dev.whittle.spec.Entity;
import dev.whittle.spec.Index;
import dev.whittle.syntax.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * What the names in an Ivy text stand for, as {@link IvyScan} tells from the words alone. The
 * reader cannot say: it stops at an error, and sees a module or a called action only as its copies.
 */
final class IvyNames {
  /** A longer path would be over the limit on a name's length. */
  private static final int MAX_PATH = 1000;

  private final IvyText text;
  private final TreeMap<Integer, Entity> meanings = new TreeMap<>();
  private final Map<String, Entity> bySpelling = new HashMap<>();
  private final List<Span> unnamed = new ArrayList<>();
  private final List<Integer> uses = new ArrayList<>();
  private final Set<Integer> endsOfBinders = new HashSet<>();

  /** For a place among the words, the scope from there on. */
  private final TreeMap<Integer, IvyScope> scopes = new TreeMap<>(Map.of(0, IvyScope.ofFile()));

  private IvyNames(IvyText text) {
    this.text = text;
  }

  static IvyNames of(IvyText text) {
    IvyNames names = new IvyNames(text);
    new IvyScan(text, names).run();
    for (int use : names.uses) {
      names.lookUp(use).ifPresent(entity -> names.meanings.putIfAbsent(use, entity));
    }
    return names;
  }

  /** Takes the word at a place for a declaration, if it is a name. */
  Optional<Entity> define(int i, Entity.Kind kind, Span whole, String signature) {
    if (!text.isName(i) || text.is(i, "this")) {
      return Optional.empty();
    }
    Entity entity = new Entity(text.at(i), kind, text.span(i, i + 1), whole, signature);
    meanings.put(i, entity);
    if (kind != Entity.Kind.VARIABLE && kind != Entity.Kind.LABEL) {
      bySpelling.putIfAbsent(entity.name(), entity);
    }
    return Optional.of(entity);
  }

  /** Notes a name to look up once all is declared. */
  void use(int i) {
    uses.add(i);
  }

  void use(int i, Entity entity) {
    meanings.put(i, entity);
  }

  /** Notes that a dot at this place is no part of a name, as in {@code forall X:t.p(X)}. */
  void endBinders(int i) {
    endsOfBinders.add(i);
  }

  void enter(int i, IvyScope scope) {
    scopes.put(Math.max(0, i), scope);
  }

  IvyScope scopeAt(int i) {
    return scopes.floorEntry(Math.max(0, i)).getValue();
  }

  /** The axioms, invariants and initial conditions that have no label. */
  List<Span> unnamed() {
    return unnamed;
  }

  /** A module may use what is declared only where it is instantiated; that goes by its spelling. */
  private Optional<Entity> lookUp(int i) {
    boolean type = text.is(startOfPath(i) - 1, ":");
    return owner(i)
        .flatMap(members -> members.member(text.at(i), type))
        .or(() -> followsADot(i) ? Optional.empty() : scopeAt(i).find(text.at(i), type))
        .or(() -> Optional.ofNullable(bySpelling.get(text.at(i))));
  }

  /** The object of which a name at this place is a member. */
  Optional<IvyScope> owner(int i) {
    return followsADot(i) ? group(i - 2) : Optional.empty();
  }

  /** The members of what the path that ends at a place stands for. */
  Optional<IvyScope> group(int last) {
    int start = startOfPath(last);
    Optional<IvyScope> group = scopeAt(start).findGroup(text.at(start));
    for (int i = start + 2; i <= last; i += 2) {
      String name = text.at(i);
      group = group.flatMap(each -> each.memberGroup(name));
    }
    return group;
  }

  private int startOfPath(int last) {
    int start = last;
    while (followsADot(start) && last - start < MAX_PATH) {
      start -= 2;
    }
    return start;
  }

  private boolean followsADot(int i) {
    return text.is(i - 1, ".") && text.isName(i - 2) && !endsOfBinders.contains(i - 1);
  }

  /** What is visible to a name at this place, which need not be written yet. */
  List<Entity> visibleAt(int i) {
    int start = i;
    while (start > 0 && !text.opensADeclaration(start - 1) && !text.startsAStatement(start)) {
      start--;
    }
    List<Entity> all = new ArrayList<>(meanings.subMap(start, i).values());
    all.removeIf(entity -> entity.kind() != Entity.Kind.VARIABLE);
    all.addAll(scopeAt(i - 1).visible());
    return all;
  }

  /**
   * In the order of the text.
   *
   * @param translated the mentions in the text's translation, which know the types of variables
   */
  List<Index.Mention> mentions(List<Index.Mention> translated) {
    Map<Integer, String> types = new HashMap<>();
    for (Index.Mention each : translated) {
      Entity entity = each.entity();
      if (entity.kind() == Entity.Kind.VARIABLE) {
        types.put(each.span().start(), entity.signature().substring(entity.name().length()));
      }
    }
    Map<Entity, Entity> typed = new HashMap<>();
    meanings.forEach(
        (i, it) -> {
          String type = types.get(text.span(i, i + 1).start());
          if (type != null && it.signature().equals(it.name())) {
            typed.putIfAbsent(
                it, new Entity(it.name(), it.kind(), it.at(), it.whole(), it.name() + type));
          }
        });
    List<Index.Mention> all = new ArrayList<>();
    meanings.forEach(
        (i, it) -> all.add(new Index.Mention(text.span(i, i + 1), typed.getOrDefault(it, it))));
    return all;
  }
}
