package dev.whittle.report;

import dev.whittle.explain.SumValues;
import dev.whittle.finite.Trace;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.logic.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The values of symbols in a state, as rows and as short text. */
final class Tables {
  private final Optional<Value> deleted;
  private final boolean low;

  /** One row of a symbol's table. */
  record Row(List<Value> arguments, Value value) {}

  /** Calls the deleted element z, and in a low state leaves out its rows. */
  Tables(Optional<Value> deleted, boolean low) {
    this.deleted = deleted;
    this.low = low;
  }

  static Tables plain() {
    return new Tables(Optional.empty(), false);
  }

  String name(Value value) {
    return deleted.filter(value::equals).isPresent() ? "z" : value.toString();
  }

  List<String> elements(Sizes sizes, Sort sort) {
    return IntStream.range(0, sizes.of(sort)).mapToObj(i -> name(Value.of(sort, i))).toList();
  }

  /** For a relation with arguments, the rows that are true; for anything else, all rows. */
  List<Row> rows(Structure state, Symbol symbol) {
    List<Row> rows = new ArrayList<>();
    for (List<Value> arguments : state.sizes().tuples(symbol.arguments())) {
      Value value = state.value(symbol, arguments);
      boolean gone = low && deleted.filter(arguments::contains).isPresent();
      if (!gone && (value != Terms.FALSE || symbol.isConstant())) {
        rows.add(new Row(arguments, value));
      }
    }
    return rows;
  }

  /** A constant's value, a relation as a set, or a function as a map. */
  String text(Structure state, Symbol symbol) {
    if (symbol.isConstant()) {
      return name(state.value(symbol));
    }
    return rows(state, symbol).stream()
        .map(
            row ->
                tuple(row.arguments()) + (symbol.result().isBool() ? "" : ": " + name(row.value())))
        .collect(Collectors.joining(", ", "{", "}"));
  }

  private String tuple(List<Value> values) {
    String names = values.stream().map(this::name).collect(Collectors.joining(", "));
    return values.size() == 1 ? names : "(" + names + ")";
  }

  String text(Trace.Move move) {
    return move.text(this::name);
  }

  /** The elements of a sort as a set, or in their order if it has one. */
  String domain(Sizes sizes, Sort sort) {
    return "{" + String.join(sort.isOrdered() ? " < " : ", ", elements(sizes, sort)) + "}";
  }

  /** A sum's text, with the variables whose values head its rows. */
  static String label(SumValues sum) {
    return sum.symbol().name()
        + (sum.variables().isEmpty()
            ? ""
            : sum.variables().stream()
                .map(Var::name)
                .collect(Collectors.joining(", ", " by ", "")));
  }

  /** What a step does to a sum, such as {@code count{N. vote(N, V)} is now 2 for V = value0}. */
  static List<String> changes(SumValues sum, int step) {
    Structure after = sum.states().get(step + 1);
    List<String> changes = new ArrayList<>();
    for (Row row : plain().rows(after, sum.symbol())) {
      if (!row.value().equals(sum.states().get(step).value(sum.symbol(), row.arguments()))) {
        StringJoiner where = new StringJoiner(", ", " for ", "").setEmptyValue("");
        for (int i = 0; i < row.arguments().size(); i++) {
          where.add(sum.variables().get(i).name() + " = " + row.arguments().get(i));
        }
        changes.add(sum.symbol().name() + " is now " + row.value() + where);
      }
    }
    return changes;
  }

  /** What differs between two states, such as {@code ack(node1, node0) := true}. */
  static List<String> changes(Structure before, Structure after) {
    List<String> changes = new ArrayList<>();
    for (Symbol symbol : after.tables().keySet()) {
      for (List<Value> arguments : after.sizes().tuples(symbol.arguments())) {
        Value value = after.value(symbol, arguments);
        if (!value.equals(before.value(symbol, arguments))) {
          String row =
              arguments.stream().map(Value::toString).collect(Collectors.joining(", ", "(", ")"));
          changes.add(symbol.name() + (symbol.isConstant() ? "" : row) + " := " + value);
        }
      }
    }
    return changes;
  }
}
