package dev.whittle.ivy;

import dev.whittle.syntax.Binder;
import dev.whittle.syntax.Expr;
import dev.whittle.syntax.Span;
import dev.whittle.syntax.Stmt;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * The locals of one step. Ivy's can be assigned and a block's cannot, so each value that a local
 * takes gets a name of its own: a {@code let} if it is computed, and a parameter of the transition
 * if it is arbitrary.
 */
final class Locals {
  private final Set<String> avoided;
  private final Map<String, Value> byName = new LinkedHashMap<>();
  private final Map<String, Integer> copies = new HashMap<>();
  private Map<Local, Value> current = new LinkedHashMap<>();

  /** A parameter, a result, a witness or a local variable. */
  static final class Local {
    final String name;
    final String sort;

    Local(String name, String sort) {
      this.name = name;
      this.sort = sort;
    }
  }

  /** One value of a local. An arbitrary one that nothing reads leaves no trace. */
  static final class Value {
    private final Binder binder;
    private final boolean parameter;
    private Runnable constrain = () -> {};
    private boolean used;

    private Value(Binder binder, boolean parameter) {
      this.binder = binder;
      this.parameter = parameter;
    }

    Expr read(Span span) {
      if (!used) {
        used = true;
        constrain.run();
      }
      return Trees.name(binder.name().text(), span);
    }
  }

  /** No value will have one of these names. */
  Locals(Set<String> avoided) {
    this.avoided = avoided;
  }

  Set<String> names() {
    return byName.keySet();
  }

  /** The parameters of the transition. */
  List<Binder> parameters() {
    return byName.values().stream()
        .filter(each -> each.parameter && each.used)
        .map(each -> each.binder)
        .toList();
  }

  /** The value that an expression is the bare name of. */
  Optional<Value> valueNamed(Expr expr) {
    return expr instanceof Expr.Call call && call.arguments().isEmpty()
        ? Optional.ofNullable(byName.get(call.name().text()))
        : Optional.empty();
  }

  /** A name that no other value has or will get. */
  String reserve(String wish) {
    String name;
    do {
      int copy = copies.merge(wish, 1, Integer::sum);
      name = copy == 1 ? wish : wish + "_" + copy;
    } while (avoided.contains(name) || byName.containsKey(name));
    byName.put(name, new Value(Trees.binder(name, Signature.BOOL, Span.FILE), false));
    return name;
  }

  /** A parameter of the transition, under a reserved name. */
  Value parameter(Binder binder) {
    return enter(new Value(binder, true));
  }

  Value arbitrary(Local local, Span span) {
    return parameter(Trees.binder(reserve(local.name), local.sort, span));
  }

  /** Names what an expression is at the end of some statements, by adding a {@code let} to them. */
  Value computed(Local local, Expr expr, Span span, List<Stmt> statements) {
    Binder binder = Trees.binder(reserve(local.name), local.sort, span);
    statements.add(new Stmt.Let(binder, expr, span));
    return enter(new Value(binder, false));
  }

  private Value enter(Value value) {
    byName.put(value.binder.name().text(), value);
    return value;
  }

  Value get(Local local) {
    return Objects.requireNonNull(current.get(local));
  }

  void set(Local local, Value value) {
    current.put(local, value);
  }

  void drop(Local local) {
    current.remove(local);
  }

  Map<Local, Value> save() {
    return new LinkedHashMap<>(current);
  }

  void restore(Map<Local, Value> saved) {
    current = new LinkedHashMap<>(saved);
  }

  /**
   * Goes on after an {@code if}, whose second branch has just ended. A {@code let} does not outlast
   * its braces, so where the branches differ a new parameter is required to be the value in each.
   */
  void join(Map<Local, Value> afterFirst, List<Stmt> first, List<Stmt> second, Span span) {
    for (Local local : new ArrayList<>(current.keySet())) {
      Value one = Objects.requireNonNull(afterFirst.get(local));
      Value other = get(local);
      if (!one.equals(other)) {
        Value joined = arbitrary(local, span);
        joined.constrain =
            () -> {
              first.add(equation(joined, one, local.sort, span));
              second.add(equation(joined, other, local.sort, span));
            };
        set(local, joined);
      }
    }
  }

  private static Stmt equation(Value left, Value right, String sort, Span span) {
    return new Stmt.Require(Trees.equal(left.read(span), right.read(span), sort, span), span);
  }
}
