package dev.whittle.ivy;

import dev.whittle.syntax.Binder;
import dev.whittle.syntax.Expr;
import dev.whittle.syntax.Span;
import dev.whittle.syntax.Stmt;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The locals of one step. Ivy's can be assigned and a block's cannot, so each value that a local
 * takes gets a name of its own: a {@code let} if it is computed, and a parameter of the transition
 * if it is arbitrary.
 */
final class Locals {
  private final Set<String> avoided;
  private final Set<String> names = new HashSet<>();
  private final Map<String, Value> byName = new HashMap<>();
  private final Map<Integer, Binder> parameters = new TreeMap<>();
  private final Map<String, Integer> copies = new HashMap<>();
  private Map<Local, Value> current = new LinkedHashMap<>();
  private int declared;

  /** A parameter, a result, a witness or a local variable. */
  static final class Local {
    final String name;
    final String sort;

    Local(String name, String sort) {
      this.name = name;
      this.sort = sort;
    }
  }

  /**
   * One value of a local. An arbitrary one that nothing reads takes no name and leaves no trace.
   */
  static final class Value {
    private final Function<Span, Expr> reader;

    private Value(Function<Span, Expr> reader) {
      this.reader = reader;
    }

    Expr read(Span span) {
      return reader.apply(span);
    }
  }

  /** No value will have one of these names. */
  Locals(Set<String> avoided) {
    this.avoided = avoided;
  }

  Set<String> names() {
    return names;
  }

  /** The parameters of the transition, in the order of their declarations. */
  List<Binder> parameters() {
    return List.copyOf(parameters.values());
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
    } while (avoided.contains(name) || !names.add(name));
    return name;
  }

  /** A parameter of the transition, under a reserved name. */
  Value parameter(Binder binder) {
    parameters.put(declared++, binder);
    return named(binder.name().text());
  }

  Value arbitrary(Local local, Span span) {
    return new Choice(local, span, chosen -> {}).value;
  }

  /** A value that becomes a parameter when it is first read. */
  private final class Choice {
    private final Value value = new Value(this::read);
    private final int position = declared++;
    private final Local local;
    private final Span declaration;
    private final Consumer<Value> constrain;

    Choice(Local local, Span declaration, Consumer<Value> constrain) {
      this.local = local;
      this.declaration = declaration;
      this.constrain = constrain;
    }

    private Expr read(Span span) {
      Binder binder = parameters.get(position);
      if (binder == null) {
        binder = Trees.binder(reserve(local.name), local.sort, declaration);
        parameters.put(position, binder);
        byName.put(binder.name().text(), value);
        constrain.accept(value);
      }
      return Trees.name(binder.name().text(), span);
    }
  }

  /**
   * What an expression is at the end of some statements. Unless it is plain, they get a {@code
   * let}.
   */
  Value computed(Local local, Expr expr, Span span, List<Stmt> statements) {
    if (expr.is(Expr.Sign.TRUE) || expr.is(Expr.Sign.FALSE)) {
      return new Value(use -> Trees.operation(((Expr.Operation) expr).sign(), use));
    }
    return valueNamed(expr)
        .orElseGet(
            () -> {
              String name = reserve(local.name);
              statements.add(new Stmt.Let(Trees.binder(name, local.sort, span), expr, span));
              return named(name);
            });
  }

  private Value named(String name) {
    Value value = new Value(use -> Trees.name(name, use));
    byName.put(name, value);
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
        Consumer<Value> constrain =
            joined -> {
              first.add(equation(joined, one, local.sort, span));
              second.add(equation(joined, other, local.sort, span));
            };
        set(local, new Choice(local, span, constrain).value);
      }
    }
  }

  private static Stmt equation(Value left, Value right, String sort, Span span) {
    return new Stmt.Require(Trees.equal(left.read(span), right.read(span), sort, span), span);
  }
}
