package dev.whittle.spec;

import dev.whittle.logic.Sort;
import dev.whittle.logic.Symbol;
import dev.whittle.syntax.Decl;
import dev.whittle.syntax.Diagnostics;
import dev.whittle.syntax.Expr;
import dev.whittle.syntax.Name;
import dev.whittle.syntax.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Notes what the front end takes each name for, so that an editor never has to guess at the rules
 * of scope. Sorts are inferred late, so the notes become an {@link Index} only at the end.
 */
final class Indexer {
  private final boolean wanted;
  private final List<Runnable> notes = new ArrayList<>();
  private final List<Runnable> variables = new ArrayList<>();
  private final Map<Integer, Index.Mention> mentions = new TreeMap<>();
  private final Map<Integer, String> sortOfVariable = new HashMap<>();
  private final Map<Key, Entity> byName = new HashMap<>();
  private final IdentityHashMap<Decl, Entity> byDeclaration = new IdentityHashMap<>();
  private List<Decl> declarations = List.of();

  /** Sorts, transitions and the state each have names of their own. */
  enum Space {
    SORTS,
    STATE,
    TRANSITIONS
  }

  private record Key(Space space, String name) {}

  Indexer(boolean wanted) {
    this.wanted = wanted;
  }

  void use(Name name, Space space) {
    if (wanted) {
      notes.add(() -> mention(name, Optional.ofNullable(byName.get(new Key(space, name.text())))));
    }
  }

  void use(Name name, Decl declaration) {
    if (declaration instanceof Decl.SortDecl) {
      use(name, Space.STATE);
    } else if (wanted) {
      notes.add(() -> mention(name, Optional.ofNullable(byDeclaration.get(declaration))));
    }
  }

  void useSkolemConstant(Name name, Symbol constant) {
    if (wanted) {
      notes.add(() -> mention(name, skolemConstant(name.text(), constant.result())));
    }
  }

  /** Is given a resolver's own collections, which it goes on to fill. */
  void follow(Map<?, Resolver.Local> bound, Map<Expr, Resolver.Local> uses) {
    if (wanted) {
      variables.add(
          () -> {
            bound.values().forEach(local -> variable(local.name(), local));
            uses.forEach((use, local) -> variable(((Expr.Call) use).name(), local));
          });
    }
  }

  /** Reads the notes, once every declaration has been elaborated. */
  void finish(List<Decl> all, Scope scope) {
    if (wanted) {
      declarations = all;
      List.copyOf(variables).forEach(Runnable::run);
      all.forEach(each -> declare(each, scope));
      List.copyOf(notes).forEach(Runnable::run);
    }
  }

  Index index() {
    return new Index(declarations, List.copyOf(mentions.values()));
  }

  private void mention(Name name, Optional<Entity> entity) {
    entity.ifPresent(
        found -> mentions.putIfAbsent(name.span().start(), new Index.Mention(name.span(), found)));
  }

  private void variable(Name use, Resolver.Local local) {
    Name name = local.name();
    String typed = name.text() + local.slot().sort().map(sort -> ": " + sort).orElse("");
    sortOfVariable.put(name.span().start(), typed);
    mention(
        use,
        Optional.of(
            new Entity(name.text(), Entity.Kind.VARIABLE, name.span(), name.span(), typed)));
  }

  /** It stands where the variable of a safety property that it is named after does. */
  private Optional<Entity> skolemConstant(String name, Sort sort) {
    String variable = name.substring(0, name.length() - "_sk".length()) + ": " + sort;
    return mentions.values().stream()
        .filter(each -> each.entity().signature().equals(variable) && isInSafety(each.span()))
        .map(each -> each.entity().at())
        .map(at -> new Entity(name, Entity.Kind.SKOLEM_CONSTANT, at, at, name + ": " + sort))
        .findFirst();
  }

  private boolean isInSafety(Span span) {
    return declarations.stream()
        .anyMatch(
            each ->
                each instanceof Decl.Statement statement
                    && statement.role() == Decl.Role.SAFETY
                    && each.span().start() <= span.start()
                    && span.end() <= each.span().end());
  }

  private void declare(Decl declaration, Scope scope) {
    if (declaration instanceof Decl.SortDecl sort) {
      String members = sort.members().isEmpty() ? "" : " = {" + listed(sort.members()) + "}";
      String head = (sort.ordered() ? "ordered sort " : "sort ") + sort.name().text();
      enter(Space.SORTS, declare(sort, sort.name(), Entity.Kind.SORT, head + members));
      for (Name member : sort.members()) {
        String typed = member.text() + ": " + sort.name().text();
        enter(Space.STATE, declare(sort, member, Entity.Kind.MEMBER, typed));
      }
    } else if (declaration instanceof Decl.SymbolDecl symbol) {
      Entity.Kind kind = symbol.mutable() ? Entity.Kind.MUTABLE : Entity.Kind.IMMUTABLE;
      enter(Space.STATE, declare(symbol, symbol.name(), kind, signature(symbol)));
    } else if (declaration instanceof Decl.Callable callable) {
      Entity.Kind kind = callable.transition() ? Entity.Kind.TRANSITION : Entity.Kind.DEFINITION;
      enter(
          callable.transition() ? Space.TRANSITIONS : Space.STATE,
          declare(callable, callable.lambda().name(), kind, signature(callable, scope)));
      // The front end does not read a definition's list, but a rename must.
      callable.modifies().ifPresent(names -> names.forEach(name -> use(name, Space.STATE)));
    } else if (declaration instanceof Decl.Statement statement && statement.name().isPresent()) {
      Name label = statement.name().get();
      String role = statement.role().name().toLowerCase(Locale.ROOT);
      declare(statement, label, Entity.Kind.LABEL, role + " [" + label.text() + "]");
    }
  }

  private Entity declare(Decl declaration, Name name, Entity.Kind kind, String signature) {
    Entity entity = new Entity(name.text(), kind, name.span(), declaration.span(), signature);
    byDeclaration.putIfAbsent(declaration, entity);
    mention(name, Optional.of(entity));
    return entity;
  }

  private void enter(Space space, Entity entity) {
    byName.putIfAbsent(new Key(space, entity.name()), entity);
  }

  private static String signature(Decl.SymbolDecl symbol) {
    String how = symbol.mutable() ? "mutable " : "immutable ";
    String what = symbol.arguments().isEmpty() ? "constant " : "function ";
    return (symbol.derivation().isPresent() ? "derived " : how)
        + (symbol.result().isEmpty() ? "relation " : what)
        + symbol.name().text()
        + (symbol.arguments().isEmpty() ? "" : "(" + listed(symbol.arguments()) + ")")
        + symbol.result().map(sort -> ": " + sort.text()).orElse("");
  }

  private String signature(Decl.Callable callable, Scope scope) {
    String head =
        callable.lambda().name().text()
            + callable.lambda().parameters().stream()
                .map(
                    each ->
                        sortOfVariable.getOrDefault(each.name().span().start(), each.name().text()))
                .collect(Collectors.joining(", ", "(", ")"));
    if (callable.transition()) {
      return "transition " + head;
    }
    try {
      return "definition " + head + ": " + scope.macro(callable, callable.span()).result();
    } catch (Diagnostics.Abort hasAnError) {
      return "definition " + head;
    }
  }

  private static String listed(List<Name> names) {
    return names.stream().map(Name::text).collect(Collectors.joining(", "));
  }
}
