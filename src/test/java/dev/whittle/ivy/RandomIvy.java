package dev.whittle.ivy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A random Ivy file with what it does, worked out by running its statements on every state. It
 * shares no code with the product. Both of its types have the values 0 and 1.
 */
final class RandomIvy {
  static final List<String> CELLS = List.of("p", "c", "r(a)", "r(b)", "f(a)", "f(b)");

  private final Random random;
  private final List<Action> actions = new ArrayList<>();
  private final List<Action> initializers = new ArrayList<>();
  private final StringBuilder text =
      new StringBuilder(
          """
          #lang ivy1.7
          type t = {a, b}
          relation p, r(X:t)
          individual c:t, f(X:t):t
          """);
  private final boolean hasClaims;
  private int locals;
  private boolean failed;

  /**
   * The values of the cells, the locals, the variables, and the cells as each action found them.
   */
  private record Memory(Slots slots, BigInteger bits) {
    Memory with(String key, int value) {
      int slot = slots.of(key);
      return new Memory(slots, value == 1 ? bits.setBit(slot) : bits.clearBit(slot));
    }

    int get(String key) {
      return bits.testBit(slots.of(key)) ? 1 : 0;
    }

    /** Forgets all that belongs to an action, so that equal outcomes are seen to be equal. */
    Memory leave(String action) {
      Memory memory = with(action + ".x", 0).with(action + ".y", 0);
      for (String cell : CELLS) {
        memory = memory.with(action + ".old " + cell, 0);
      }
      return memory;
    }

    Stream<Memory> withAny(String key) {
      return Stream.of(with(key, 0), with(key, 1));
    }
  }

  private static final class Slots {
    private final Map<String, Integer> numbers = new HashMap<>();

    int of(String key) {
      return numbers.computeIfAbsent(key, unused -> numbers.size());
    }
  }

  private record Term(String text, ToIntFunction<Memory> value) {}

  private record Code(String text, Function<Memory, Stream<Memory>> run) {}

  private record Action(String name, Code body) {}

  /** For each visible name of the type t, its key in the memory. */
  private record Scope(String action, Map<String, String> names) {
    Scope with(String name, String key) {
      Map<String, String> more = new TreeMap<>(names);
      more.put(name, key);
      return new Scope(action, more);
    }
  }

  RandomIvy(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    hasClaims = random.nextInt(3) == 0;
    for (String name : List.of("one", "two", "three")) {
      Scope scope = new Scope(name, Map.of("c", "c")).with("x", name + ".x").with("y", name + ".y");
      Action action = new Action(name, block(scope, 2));
      actions.add(action);
      text.append("action %s(x:t) returns (y:t) = %s\n".formatted(name, action.body().text()));
    }
    Code clear =
        new Code(
            "{ p := false; r(X) := false; f(X) := X }",
            memory ->
                Stream.of(
                    memory
                        .with("p", 0)
                        .with("r(a)", 0)
                        .with("r(b)", 0)
                        .with("f(a)", 0)
                        .with("f(b)", 1)));
    Scope scope = new Scope("init", Map.of("c", "c"));
    for (Code body : List.of(random.nextInt(4) == 0 ? block(scope, 1) : clear, block(scope, 1))) {
      initializers.add(new Action("init", body));
      text.append("after init ").append(body.text()).append('\n');
    }
    text.append("export two\nexport three\n");
  }

  String text() {
    return text.toString();
  }

  /** Whether a claim failed while {@link #reachable} ran. */
  boolean failed() {
    return failed;
  }

  /** The states, each as the values of {@link #CELLS}. */
  Set<List<Integer>> reachable() {
    Set<List<Integer>> states =
        IntStream.range(0, 64)
            .mapToObj(bits -> IntStream.range(0, 6).mapToObj(i -> (bits >> i) & 1).toList())
            .collect(Collectors.toSet());
    for (Action initializer : initializers) {
      states =
          states.stream().flatMap(state -> step(initializer, state)).collect(Collectors.toSet());
    }
    Set<List<Integer>> seen = new HashSet<>(states);
    while (!states.isEmpty()) {
      states =
          states.stream()
              .flatMap(state -> actions.stream().skip(1).flatMap(action -> step(action, state)))
              .filter(seen::add)
              .collect(Collectors.toSet());
    }
    return seen;
  }

  private Stream<List<Integer>> step(Action action, List<Integer> state) {
    Memory start = new Memory(new Slots(), BigInteger.ZERO);
    for (int i = 0; i < CELLS.size(); i++) {
      start = start.with(CELLS.get(i), state.get(i));
    }
    return start
        .withAny(action.name() + ".x")
        .flatMap(memory -> enter(action, memory, 1))
        .map(after -> CELLS.stream().map(after::get).toList());
  }

  private static Stream<Memory> enter(Action action, Memory before, int byEnvironment) {
    Memory memory = before.with(action.name() + ".external", byEnvironment);
    for (String cell : CELLS) {
      memory = memory.with(action.name() + ".old " + cell, before.get(cell));
    }
    return memory.withAny(action.name() + ".y").flatMap(action.body().run());
  }

  private Code block(Scope scope, int depth) {
    Code code = sequence(scope, depth, 1 + random.nextInt(depth + 1));
    return new Code("{ " + code.text() + "}", code.run());
  }

  private Code sequence(Scope scope, int depth, int length) {
    if (length == 0) {
      return new Code("", Stream::of);
    }
    boolean declares = random.nextInt(6) == 0;
    String name = pick(List.of("x", "z", "c"));
    String key = "local" + locals++;
    Term value = term(scope, 1);
    Code first =
        !declares
            ? statement(scope, depth)
            : random.nextBoolean()
                ? new Code("var " + name + ":t", memory -> memory.withAny(key))
                : new Code(
                    "var " + name + " := " + value.text(),
                    memory -> Stream.of(memory.with(key, value.value().applyAsInt(memory))));
    Code rest =
        sequence(declares ? scope.with(name, key) : scope, depth, length - (declares ? 0 : 1));
    return new Code(
        first.text() + "; " + rest.text(),
        memory ->
            first
                .run()
                .apply(memory)
                .distinct()
                .flatMap(rest.run())
                .map(after -> after.with(key, 0))
                .distinct());
  }

  private Code statement(Scope scope, int depth) {
    return switch (random.nextInt(depth == 0 ? 7 : 10)) {
      case 0 -> check(scope);
      case 1 -> actions.isEmpty() ? check(scope) : call(scope);
      case 2, 3 -> assignScalar(scope);
      case 4, 5, 6 -> assignRows(scope);
      default -> branch(scope, depth - 1);
    };
  }

  private Code check(Scope scope) {
    // A `require` is a claim where the action is called, which the last one never is.
    boolean mayRequire = hasClaims || actions.size() >= 2;
    String keyword =
        pick(hasClaims ? List.of("assume", "require", "assert", "ensure") : List.of("assume"));
    String word = mayRequire && random.nextInt(3) == 0 ? "require" : keyword;
    Scope inner = scope.with("X", "X");
    Term condition = binary(formula(inner, 1), "|", formula(inner, 1), (x, y) -> x | y);
    return new Code(
        word + " " + condition.text(),
        memory -> {
          boolean holds = memory.withAny("X").allMatch(each -> holds(condition, each));
          boolean assumed =
              word.equals("assume")
                  || (word.equals("require") && memory.get(scope.action() + ".external") == 1);
          failed |= !holds && !assumed;
          return holds ? Stream.of(memory) : Stream.empty();
        });
  }

  private Code call(Scope scope) {
    Action callee = pick(actions.subList(0, Math.min(2, actions.size())));
    Term argument = term(scope, 1);
    String receiver = pick(List.copyOf(scope.names().keySet()));
    return new Code(
        "%s%s := %s(%s)"
            .formatted(pick(List.of("call ", "")), receiver, callee.name(), argument.text()),
        memory ->
            enter(callee, memory.with(callee.name() + ".x", argument.value().applyAsInt(memory)), 0)
                .map(
                    after ->
                        after
                            .with(scope.names().get(receiver), after.get(callee.name() + ".y"))
                            .leave(callee.name())));
  }

  private Code assignScalar(Scope scope) {
    boolean flag = random.nextInt(3) == 0;
    String name = flag ? "p" : pick(List.copyOf(scope.names().keySet()));
    String key = flag ? "p" : scope.names().get(name);
    Term value = flag ? formula(scope, 2) : term(scope, 2);
    return random.nextInt(6) == 0
        ? new Code(name + " := *", memory -> memory.withAny(key))
        : new Code(
            name + " := " + value.text(),
            memory -> Stream.of(memory.with(key, value.value().applyAsInt(memory))));
  }

  private Code assignRows(Scope scope) {
    String symbol = pick(List.of("r", "f"));
    boolean all = random.nextBoolean();
    boolean havoc = random.nextInt(8) == 0;
    Scope inner = all ? scope.with("Row", "Row") : scope;
    Term row = all ? new Term("Row", memory -> memory.get("Row")) : term(scope, 1);
    Term value = symbol.equals("r") ? formula(inner, 2) : term(inner, 2);
    return new Code(
        "%s(%s) := %s".formatted(symbol, row.text(), havoc ? "*" : value.text()),
        memory -> {
          Stream<Memory> results = Stream.of(memory);
          for (Memory at : memory.withAny("Row").toList()) {
            String cell = cell(symbol, row.value().applyAsInt(at));
            results =
                results.flatMap(
                    each ->
                        havoc
                            ? each.withAny(cell)
                            : Stream.of(each.with(cell, value.value().applyAsInt(at))));
          }
          return results.distinct();
        });
  }

  private Code branch(Scope scope, int depth) {
    int kind = random.nextInt(4);
    String name = pick(List.of("x", "w", "c"));
    String key = "local" + locals++;
    Scope inner = kind == 0 ? scope.with(name, key) : scope;
    Term condition = formula(inner, 2);
    Code then = block(inner, depth);
    Code otherwise = random.nextBoolean() ? block(scope, depth) : new Code("{}", Stream::of);
    String head = kind == 1 ? "*" : (kind == 0 ? "some " + name + ":t. " : "") + condition.text();
    return new Code(
        "if " + head + " " + then.text() + " else " + otherwise.text(),
        memory -> {
          if (kind == 1) {
            return Stream.concat(then.run().apply(memory), otherwise.run().apply(memory));
          }
          List<Memory> witnesses =
              (kind == 0 ? memory.withAny(key) : Stream.of(memory))
                  .filter(each -> holds(condition, each))
                  .toList();
          return witnesses.isEmpty()
              ? otherwise.run().apply(memory)
              : witnesses.stream().flatMap(then.run()).map(after -> after.with(key, 0));
        });
  }

  private Term formula(Scope scope, int depth) {
    switch (random.nextInt(depth == 0 ? 3 : 7)) {
      case 0:
        boolean old = random.nextInt(4) == 0;
        return new Term(
            old ? "old p" : "p", memory -> memory.get(old ? scope.action() + ".old p" : "p"));
      case 1:
        return table("r", scope, 0);
      case 2:
        return binary(table("f", scope, 0), "=", term(scope, 0), (x, y) -> x == y ? 1 : 0);
      case 3:
        Term denied = formula(scope, depth - 1);
        return new Term("(~" + denied.text() + ")", memory -> holds(denied, memory) ? 0 : 1);
      case 4:
        Term body = formula(scope.with("Y", "Y"), depth - 1);
        return new Term(
            "(exists Y:t. " + body.text() + ")",
            memory -> memory.withAny("Y").anyMatch(each -> holds(body, each)) ? 1 : 0);
      case 5:
        return binary(formula(scope, depth - 1), "&", formula(scope, depth - 1), (x, y) -> x & y);
      default:
        return binary(formula(scope, depth - 1), "~=", formula(scope, depth - 1), (x, y) -> x ^ y);
    }
  }

  private Term term(Scope scope, int depth) {
    int kind = random.nextInt(depth == 0 ? 4 : 6);
    if (kind == 0) {
      int value = random.nextInt(2);
      return new Term(value == 0 ? "a" : "b", memory -> value);
    }
    if (kind < 4) {
      String name = pick(List.copyOf(scope.names().keySet()));
      return new Term(name, memory -> memory.get(scope.names().get(name)));
    }
    if (kind == 4) {
      return table("f", scope, depth - 1);
    }
    Term condition = formula(scope, depth - 1);
    Term then = term(scope, depth - 1);
    Term otherwise = table("f", scope, 0);
    return new Term(
        "(%s if %s else %s)".formatted(then.text(), condition.text(), otherwise.text()),
        memory -> (holds(condition, memory) ? then : otherwise).value().applyAsInt(memory));
  }

  private Term table(String symbol, Scope scope, int depth) {
    Term row = term(scope, depth);
    String old = random.nextInt(8) == 0 ? "old " : "";
    String prefix = old.isEmpty() ? "" : scope.action() + ".old ";
    return new Term(
        old + symbol + "(" + row.text() + ")",
        memory -> memory.get(prefix + cell(symbol, row.value().applyAsInt(memory))));
  }

  private static Term binary(Term left, String sign, Term right, IntBinaryOperator operator) {
    return new Term(
        "(" + left.text() + " " + sign + " " + right.text() + ")",
        memory ->
            operator.applyAsInt(left.value().applyAsInt(memory), right.value().applyAsInt(memory)));
  }

  private static boolean holds(Term formula, Memory memory) {
    return formula.value().applyAsInt(memory) == 1;
  }

  private static String cell(String symbol, int row) {
    return symbol + (row == 0 ? "(a)" : "(b)");
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }
}
