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
    Call of(Formula... terms) {
      return new Call(this, List.of(terms), false);
    }
  }

  /** A definition, or a derived relation. */
  record Macro(String name, Variable parameter, Formula body, boolean derived) {}

  /** An integer. */
  record Literal(int number) implements Formula {
    @Override
    public String text() {
      return number < 0 ? "(" + number + ")" : Integer.toString(number);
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
      return (next ? at.next() : at.now()).get(symbol, row(at));
    }

    int row(Valuation at) {
      int row = 0;
      for (int i = 0; i < arguments.size(); i++) {
        row = row * at.size(symbol.arguments().get(i)) + arguments.get(i).value(at);
      }
      return row;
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
        case ">" -> a > right.value(at) ? 1 : 0;
        case ">=" -> a >= right.value(at) ? 1 : 0;
        case "*" -> a * right.value(at);
        case "/" -> Math.floorDiv(a, right.value(at));
        case "%" -> Math.floorMod(a, right.value(at));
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

  /** {@code true} or {@code false}. */
  record Bool(boolean truth) implements Formula {
    @Override
    public String text() {
      return Boolean.toString(truth);
    }

    @Override
    public int value(Valuation at) {
      return truth ? 1 : 0;
    }
  }

  /** A member of the enumeration. */
  record Member(int index) implements Formula {
    @Override
    public String text() {
      return Notation.MEMBERS.get(index);
    }

    @Override
    public int value(Valuation at) {
      return index;
    }
  }

  /** The first or the last element of an ordered sort, whose order is that of the numbers. */
  record End(String sort, boolean last) implements Formula {
    @Override
    public String text() {
      return (last ? "last(" : "first(") + sort + ")";
    }

    @Override
    public int value(Valuation at) {
      return last ? at.size(sort) - 1 : 0;
    }
  }

  /** The next or the previous element round a ring. */
  record Neighbour(String sort, boolean forward, Formula element) implements Formula {
    @Override
    public String text() {
      return (forward ? "next(" : "prev(") + element.text() + ")";
    }

    @Override
    public int value(Valuation at) {
      return Math.floorMod(element.value(at) + (forward ? 1 : -1), at.size(sort));
    }
  }

  /** The size of a sort. */
  record Size(String sort) implements Formula {
    @Override
    public String text() {
      return "size(" + sort + ")";
    }

    @Override
    public int value(Valuation at) {
      return at.size(sort);
    }
  }

  /** A count or a sum. They are the same here, as a formula's value is 0 or 1. */
  record Total(boolean counts, List<Variable> variables, Formula body) implements Formula {
    @Override
    public String text() {
      return variables.stream()
          .map(Variable::binder)
          .collect(Collectors.joining(", ", counts ? "count{" : "sum{", ". " + body.text() + "}"));
    }

    @Override
    public int value(Valuation at) {
      int total = 0;
      for (Valuation choice : at.everyChoice(variables)) {
        total += body.value(choice);
      }
      return total;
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
