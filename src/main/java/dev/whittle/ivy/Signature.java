package dev.whittle.ivy;

import dev.whittle.syntax.Binder;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Diagnostics;
import dev.whittle.syntax.Limits;
import dev.whittle.syntax.Name;
import dev.whittle.syntax.Span;
import dev.whittle.syntax.Spelling;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The types, symbols and actions of a file by their full names, and the symbols added to them. */
final class Signature {
  static final String BOOL = "bool";

  private final Expansion expansion;
  private final Sources sources;
  private final Diagnostics diagnostics;
  private final Map<String, String> sortOfType = new HashMap<>(Map.of(BOOL, BOOL));
  private final Map<String, Item> typeOfSort = new HashMap<>();
  private final Map<String, Global> byKey = new HashMap<>();
  private final Map<String, Global> byTreeName = new LinkedHashMap<>();
  private final Map<String, Item> actions = new LinkedHashMap<>();
  private final Set<Global> defined = new HashSet<>();
  private long size;

  Signature(Expansion expansion, Sources sources, Diagnostics diagnostics) {
    this.expansion = expansion;
    this.sources = sources;
    this.diagnostics = diagnostics;
    for (Item item : expansion.items()) {
      if (item.declaration() instanceof Declaration.Type type) {
        // In Ivy `int` is a name like any other.
        String sort = item.name().equals("int") ? fresh("int_") : item.name();
        sortOfType.put(item.name(), sort);
        typeOfSort.put(sort, item);
        for (Name member : type.members()) {
          declare(
              item.namespace().qualify(member.text()), List.of(), sort, Global.Kind.MEMBER, item);
        }
      } else if (item.declaration() instanceof Declaration.Action) {
        actions.put(item.name(), item);
      }
    }
  }

  Sources sources() {
    return sources;
  }

  String resolve(Name name, Namespace namespace) {
    return expansion.resolve(name, namespace);
  }

  String sort(Name type, Namespace namespace) {
    String sort = sortOfType.get(resolve(type, namespace));
    if (sort == null) {
      throw unknown("type", type, sortOfType.keySet());
    }
    return sort;
  }

  /** The sort of something that must be declared with its type. */
  String sort(Binder binder, Namespace namespace) {
    return sort(binder.sort().orElseThrow(() -> untyped(binder.name())), namespace);
  }

  String sortOf(Item type) {
    return Objects.requireNonNull(sortOfType.get(type.name()));
  }

  /** The full name of a sort's type. */
  String typeName(String sort) {
    return typeOfSort.containsKey(sort) ? typeOfSort.get(sort).name() : sort;
  }

  Optional<Global> global(String fullName) {
    return Optional.ofNullable(byKey.get(fullName));
  }

  Optional<Global> inTree(String name) {
    return Optional.ofNullable(byTreeName.get(name));
  }

  Collection<Global> globals() {
    return byTreeName.values();
  }

  Optional<Item> action(String fullName) {
    return Optional.ofNullable(actions.get(fullName));
  }

  Map<String, Item> actions() {
    return actions;
  }

  Global declare(String full, List<String> arguments, String result, Global.Kind kind, Item item) {
    // In the tree this word stands for all the safety properties.
    String name = full.equals("safety") ? fresh("safety_") : full;
    return enter(full, new Global(name, full, arguments, result, kind, item));
  }

  /** Notes that a symbol has a definition; false if it had one. */
  boolean define(Global global) {
    return defined.add(global);
  }

  boolean isDefined(Global global) {
    return defined.contains(global);
  }

  /** A numeral or a comparison of a type, such as {@code round.0} or {@code round.<}. */
  Global builtIn(String text, String sort, Span use) {
    Item type = typeOfSort.get(sort);
    if (type == null || !((Declaration.Type) type.declaration()).members().isEmpty()) {
      throw refuse(use, "`" + text + "` on `" + typeName(sort) + "`, whose members are listed");
    }
    String name = sort + "." + text;
    Global known = byKey.get(name);
    if (known != null) {
      return known;
    }
    return enter(
        name,
        Character.isDigit(text.charAt(0))
            ? new Global(name, text, List.of(), sort, Global.Kind.NUMERAL, type)
            : new Global(name, text, List.of(sort, sort), BOOL, Global.Kind.COMPARISON, type));
  }

  /** A symbol that the translation needs; the same one for the same key. */
  Global added(
      String key, String wish, List<String> arguments, String result, Global.Kind kind, Item item) {
    Global known = byKey.get("!" + key);
    return known != null
        ? known
        : enter("!" + key, new Global(fresh(wish), "", arguments, result, kind, item));
  }

  private Global enter(String key, Global global) {
    byKey.put(key, global);
    byTreeName.put(global.name(), global);
    return global;
  }

  /** The wish, or a name like it that no global has. */
  private String fresh(String wish) {
    return Trees.unused(wish, this::isTaken);
  }

  /** Whether a type, a symbol or an action has this name. */
  boolean isTaken(String name) {
    return expansion.declares(name) || byTreeName.containsKey(name);
  }

  /** Pays for nodes of the tree, which calls and instances can multiply. */
  void charge(int nodes, Span span) {
    if (size > Limits.EXPANDED_SIZE) {
      throw new Diagnostics.Abort();
    }
    size += nodes;
    if (size > Limits.EXPANDED_SIZE) {
      throw error(
          Diagnostic.Code.LIMIT,
          span,
          "with its calls and modules expanded, the file grows past the limit of "
              + Limits.EXPANDED_SIZE
              + " terms here");
    }
  }

  Diagnostics.Abort unknownSymbol(Name name, Collection<String> locals) {
    Set<String> known = new HashSet<>(locals);
    globals().forEach(each -> known.add(each.written()));
    known.addAll(actions.keySet());
    return unknown("symbol", name, known);
  }

  Diagnostics.Abort unknown(String what, Name name, Collection<String> known) {
    return diagnostics.unknown(what, name, () -> Spelling.suggest(name.text(), known));
  }

  Diagnostics.Abort untyped(Name name) {
    return error(
        Diagnostic.Code.AMBIGUOUS_SORT,
        name.span(),
        "nothing tells the type of `%s`; write `%1$s:TYPE`".formatted(name.text()));
  }

  Diagnostics.Abort refuse(Span span, String construct) {
    return error(Diagnostic.Code.UNSUPPORTED, span, Refusals.message(construct));
  }

  Diagnostics.Abort error(Diagnostic.Code code, Span span, String message) {
    return diagnostics.abort(code, span, message);
  }
}
