package dev.whittle.spec;

import dev.whittle.syntax.Binder;
import dev.whittle.syntax.Decl;
import dev.whittle.syntax.Expr;
import dev.whittle.syntax.Name;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Finds the derived relations that depend on themselves through some other declaration. */
final class Cycles {
  private final Names names;
  private final IdentityHashMap<Decl, Set<Decl>> uses = new IdentityHashMap<>();

  Cycles(Names names) {
    this.names = names;
  }

  @SuppressWarnings("ReferenceEquality") // Declarations are told apart by identity.
  boolean passThrough(Decl derived) {
    Set<Decl> reached = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Decl> open = new ArrayDeque<>();
    usedBy(derived).stream().filter(each -> each != derived).forEach(open::add);
    while (!open.isEmpty() && !reached.contains(derived)) {
      Decl next = open.remove();
      if (reached.add(next)) {
        open.addAll(usedBy(next));
      }
    }
    return reached.contains(derived);
  }

  private Set<Decl> usedBy(Decl declaration) {
    return uses.computeIfAbsent(
        declaration,
        unused -> {
          Set<Decl> used = Collections.newSetFromMap(new IdentityHashMap<>());
          if (declaration instanceof Decl.SymbolDecl symbol) {
            symbol.derivation().ifPresent(body -> collect(body, variables(body, Set.of()), used));
          } else if (declaration instanceof Decl.Callable callable && !callable.transition()) {
            Expr body = callable.lambda().body();
            collect(body, variables(body, with(Set.of(), callable.lambda().parameters())), used);
          } else if (declaration instanceof Decl.Statement statement) {
            collect(statement.body(), variables(statement.body(), Set.of()), used);
          }
          return used;
        });
  }

  private void collect(Expr expr, Set<String> bound, Set<Decl> used) {
    if (expr instanceof Expr.Call call
        && (call.parenthesized() || !bound.contains(call.name().text()))) {
      names.declarations(call.name().text()).stream().limit(1).forEach(used::add);
    }
    Set<String> inner = with(bound, expr.binders());
    List<Expr> children = expr.children();
    for (int i = 0; i < children.size(); i++) {
      collect(children.get(i), i + 1 == children.size() ? inner : bound, used);
    }
  }

  /** The parameters, and the capitals that stand for an element, though a label may be so named. */
  private Set<String> variables(Expr body, Set<String> parameters) {
    Set<String> variables = new HashSet<>(parameters);
    addElements(body, parameters, variables);
    return variables;
  }

  private void addElements(Expr expr, Set<String> bound, Set<String> elements) {
    List<Expr> children = expr.children();
    List<Name> sorts =
        expr instanceof Expr.Call call
                && names.inState(call.name().text()).orElse(null) instanceof Decl.SymbolDecl symbol
            ? symbol.arguments()
            : List.of();
    for (int i = 0; i < children.size(); i++) {
      if (i < sorts.size()
          && !sorts.get(i).text().equals("bool")
          && children.get(i) instanceof Expr.Call argument
          && !bound.contains(argument.name().text())
          && names.inState(argument.name().text()).isEmpty()) {
        elements.add(argument.name().text());
      }
      addElements(
          children.get(i),
          i + 1 == children.size() ? with(bound, expr.binders()) : bound,
          elements);
    }
  }

  private static Set<String> with(Set<String> bound, List<Binder> binders) {
    if (binders.isEmpty()) {
      return bound;
    }
    Set<String> more = new HashSet<>(bound);
    binders.forEach(binder -> more.add(binder.name().text()));
    return more;
  }
}
