package dev.whittle.differential;

import java.util.List;
import java.util.stream.Collectors;

/** A term of a random spec. It prints itself fully bracketed, and evaluates itself naively. */
sealed interface Formula {
  String BOOL = "bool";
  String INT = "int";

  String text();

  /** Its value: 0 or 1 for a Boolean, the number of an element, or an integer. */
  int value(Valuation at);

  default boolean holds(Valuation at) {
    return value(at) == 1;
  }

  /** A declared relation, function or constant; {@code slot} is the place of its table. */
  record Declared(int slot, String name, List<String> arguments, String sort, boolean mutable) {
    Formula of(Formula... terms) {
      return new Call(this, List.of(terms), false);
    }
  }

  /** A definition, or a derived relation. */
  record Macro(String name, Variable parameter, Formula body, boolean derived) {}

  /** An integer. */
  record Literal(int number) implements Formula {
    @Override
    public String text() {
      return Integer.toString(number);
    }

    @Override
    public int value(Valuation at) {
      return number;
    }
  }

  /** A bound variable or a parameter. */
  record Variable(String name, String sort) implements Formula {
    @Override
    public String text() {
      return name;
    }

    @Override
    public int value(Valuation at) {
      return at.lookUp(name);
    }

    String binder() {
      return name + ": " + sort;
    }
  }

  /** A symbol with its arguments, in this state or the next. */
  record Call(Declared symbol, List<? extends Formula> arguments, boolean next) implements Formula {
    @Override
    public String text() {
      String call =
          arguments.isEmpty()
              ? symbol.name()
              : arguments.stream()
                  .map(Formula::text)
                  .collect(Collectors.joining(", ", symbol.name() + "(", ")"));
      return next ? "new(" + call + ")" : call;
    }

    @Override
    public int value(Valuation at) {
      int row = 0;
      for (int i = 0; i < arguments.size(); i++) {
        row = row * at.size(symbol.arguments().get(i)) + arguments.get(i).value(at);
      }
      return (next ? at.next() : at.now()).get(symbol, row);
    }
  }

  /** A use of a macro. */
  record Use(Macro macro, Formula argument) implements Formula {
    @Override
    public String text() {
      return macro.name() + "(" + argument.text() + ")";
    }

    @Override
    public int value(Valuation at) {
      return macro.body().value(at.with(macro.parameter().name(), argument.value(at)));
    }
  }

  /** A negation. */
  record Not(Formula operand) implements Formula {
    @Override
    public String text() {
      return "(!" + operand.text() + ")";
    }

    @Override
    public int value(Valuation at) {
      return 1 - operand.value(at);
    }
  }

  /** An infix operator. */
  record Binary(Formula left, String operator, Formula right) implements Formula {
    @Override
    public String text() {
      return "(" + left.text() + " " + operator + " " + right.text() + ")";
    }

    @Override
    public int value(Valuation at) {
      int a = left.value(at);
      return switch (operator) {
        case "&" -> a == 0 ? 0 : right.value(at);
        case "|" -> a == 1 ? 1 : right.value(at);
        case "->" -> a == 0 ? 1 : right.value(at);
        case "=", "<->" -> a == right.value(at) ? 1 : 0;
        case "!=" -> a != right.value(at) ? 1 : 0;
        case "<" -> a < right.value(at) ? 1 : 0;
        case "<=" -> a <= right.value(at) ? 1 : 0;
        case "+" -> a + right.value(at);
        case "-" -> a - right.value(at);
        default -> throw new IllegalArgumentException(operator);
      };
    }
  }

  /** An {@code if} of any sort. */
  record Branch(Formula condition, Formula then, Formula otherwise) implements Formula {
    @Override
    public String text() {
      return "(if " + condition.text() + " then " + then.text() + " else " + otherwise.text() + ")";
    }

    @Override
    public int value(Valuation at) {
      return (condition.holds(at) ? then : otherwise).value(at);
    }
  }

  /** A quantifier over one variable. */
  record Quantifier(boolean universal, Variable variable, Formula body) implements Formula {
    @Override
    public String text() {
      return (universal ? "(forall " : "(exists ") + variable.binder() + ". " + body.text() + ")";
    }

    @Override
    public int value(Valuation at) {
      for (int element = 0; element < at.size(variable.sort()); element++) {
        if (body.holds(at.with(variable.name(), element)) != universal) {
          return universal ? 0 : 1;
        }
      }
      return universal ? 1 : 0;
    }
  }

  static Formula all(List<Variable> variables, Formula body) {
    return variables.isEmpty()
        ? body
        : new Quantifier(true, variables.get(0), all(variables.subList(1, variables.size()), body));
  }

  default Formula op(String operator, Formula right) {
    return new Binary(this, operator, right);
  }

  default Formula negated() {
    return new Not(this);
  }
}
