package dev.whittle.spec;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Well-sorted specs that use every form of expression. One seed gives one spec, in any naming. */
final class RandomSpec {
  private final Random random;
  private final Naming naming;
  private int variables;
  private boolean twoStates;
  private boolean mayCall;

  /** How bound variables are named. */
  enum Naming {
    PLAIN,
    /** In capitals, as implicit variables are. */
    RENAMED,
    /** After an outer variable, wherever that one is not needed. */
    SHADOWING
  }

  private RandomSpec(long seed, Naming naming) {
    this.random = new Random(seed);
    this.naming = naming;
  }

  static String plain(long seed) {
    return String.join("\n", declarations(seed, Naming.PLAIN));
  }

  /** The sort has at most three elements, so that solvers decide every query. */
  static List<String> declarations(long seed, Naming naming) {
    RandomSpec spec = new RandomSpec(seed, naming);
    List<String> all =
        new ArrayList<>(
            List.of(
                "sort s",
                "immutable constant a: s",
                "immutable constant b: s",
                "immutable constant c: s",
                "axiom X = a | X = b | X = c",
                "mutable relation p(s)",
                "mutable relation r(s, s)",
                "mutable function f(s): s",
                "mutable constant n: int",
                "derived relation w(s): w(X) -> p(X)"));
    all.add("definition d(x: s) = " + spec.formula(2, List.of("x")));
    spec.mayCall = true;
    all.add("init " + spec.formula(2, List.of()));
    all.add("safety [safe] " + spec.formula(4, List.of()));
    spec.twoStates = true;
    all.add("transition t(x: s, y: s) modifies p, r, f, n " + spec.formula(4, List.of("x", "y")));
    if (spec.random.nextBoolean()) {
      all.add("cutoff sort s\ncutoff bound 2\ncutoff condition(z: s) = z != a & z != b");
    }
    return all;
  }

  private String formula(int depth, List<String> scope) {
    Supplier<String> inner = () -> "(" + formula(depth - 1, scope) + ")";
    Supplier<String> element = () -> element(depth - 1, scope);
    return switch (random.nextInt(depth <= 0 ? 4 : 16)) {
      case 0 -> primed(pick("p", mayCall ? "d" : "p", "w")) + "(" + element.get() + ")";
      case 1 -> primed("r") + "(" + element.get() + ", " + element.get() + ")";
      case 2 -> element.get() + pick(" = ", " != ") + element.get();
      case 3 -> number(depth) + pick(" < ", " <= ", " > ", " >= ", " = ") + number(depth);
      case 4 -> "!" + inner.get();
      case 5 -> "distinct(" + element.get() + ", " + element.get() + ", " + element.get() + ")";
      case 6 -> "if " + inner.get() + " then " + inner.get() + " else " + inner.get();
      case 7, 8, 9 -> bind(pick("forall %s: s. ", "exists %s: s. "), depth, scope);
      case 10 -> bind("let %s = " + element.get() + " in ", depth, scope);
      default -> inner.get() + pick(" & ", " | ", " -> ", " <-> ", " != ") + inner.get();
    };
  }

  private String bind(String head, int depth, List<String> outer) {
    List<String> scope = new ArrayList<>(outer);
    String name = (naming == Naming.RENAMED ? "V" : "v") + variables++;
    if (!scope.isEmpty() && random.nextBoolean()) {
      String unused = scope.remove(random.nextInt(scope.size()));
      name = naming == Naming.SHADOWING ? unused : name;
    }
    scope.add(name);
    return head.formatted(name) + formula(depth - 1, scope);
  }

  private String element(int depth, List<String> scope) {
    int choice = random.nextInt(depth <= 0 ? 6 : 8);
    if (choice == 7) {
      return "(if %s then %s else %s)"
          .formatted(formula(0, scope), element(0, scope), element(0, scope));
    }
    if (choice == 6) {
      return primed("f") + "(" + element(depth - 1, scope) + ")";
    }
    return choice == 0 || scope.isEmpty()
        ? pick("a", "b", "c")
        : scope.get(random.nextInt(scope.size()));
  }

  private String number(int depth) {
    return switch (random.nextInt(depth <= 0 ? 2 : 6)) {
      case 0 -> primed("n");
      case 1 -> pick("0", "1", "-2");
      case 2 -> pick("-", "3 * ", "-1 * ") + "(" + number(depth - 1) + ")";
      default -> number(depth - 1) + pick(" + ", " - ") + "(" + number(depth - 1) + ")";
    };
  }

  private String primed(String name) {
    return twoStates && random.nextBoolean() ? name + "'" : name;
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
