package dev.whittle.smtlib;

import dev.whittle.logic.Operator;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.logic.Var;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;

/** Lays out terms as SMT-LIB, and notes which features of a logic they need. */
final class TermWriter {
  private static final int WIDTH = 100;
  private static final int MAX_INDENT = 48;
  private static final int MAX_CHARACTERS = 24 << 20;

  private final StringBuilder out;
  private final Set<Feature> features;
  private final Map<Symbol, String> symbolNames;
  private final Map<Var, String> variableNames = new HashMap<>();
  private final Set<String> inScope = new HashSet<>();

  enum Feature {
    QUANTIFIERS,
    FUNCTIONS,
    INTEGERS,
    NONLINEAR
  }

  /** A term as a list: what follows the parenthesis, and the terms after that. */
  private record Shape(String head, List<Term> operands) {}

  TermWriter(StringBuilder out, Set<Feature> features, Map<Symbol, String> symbolNames) {
    this.out = out;
    this.features = features;
    this.symbolNames = symbolNames;
  }

  /** Writes a term on the current line if it fits, and else over several. */
  void write(Term term, int indent) {
    int start = out.length();
    if (flat(term, start + WIDTH - indent) || term.children().isEmpty()) {
      return;
    }
    out.setLength(start);
    if (start > MAX_CHARACTERS) {
      throw new TooLarge("its text would pass " + (MAX_CHARACTERS >> 20) + " MiB");
    }
    Shape shape = open(term);
    out.append('(').append(shape.head());
    int inner = Math.min(indent + 2, MAX_INDENT);
    for (Term operand : shape.operands()) {
      out.append('\n').append(" ".repeat(inner));
      write(operand, inner);
    }
    out.append(')');
    close(term);
  }

  /** Brings variables into scope, under names that hide no other, and gives their declaration. */
  String bind(List<Var> variables) {
    StringJoiner text = new StringJoiner(" ", "(", ")");
    for (Var variable : variables) {
      if (variableNames.containsKey(variable)) {
        throw new IllegalStateException("`" + variable + "` is bound inside its own binder");
      }
      String name = Names.of(variable);
      for (int i = 2; !inScope.add(name); i++) {
        name = Names.of(variable) + "." + i;
      }
      variableNames.put(variable, name);
      text.add("(" + name + " " + sort(variable.sort()) + ")");
    }
    return text.toString();
  }

  void unbind(List<Var> variables) {
    variables.forEach(variable -> inScope.remove(variableNames.remove(variable)));
  }

  String sort(Sort sort) {
    if (!sort.isBool()) {
      features.add(sort.isInt() ? Feature.INTEGERS : Feature.FUNCTIONS);
    }
    return Names.of(sort);
  }

  String symbol(Symbol symbol) {
    return symbolNames.computeIfAbsent(symbol, Names::of);
  }

  private boolean flat(Term term, int limit) {
    if (term.children().isEmpty()) {
      out.append(leaf(term));
      return out.length() <= limit;
    }
    Shape shape = open(term);
    out.append('(').append(shape.head());
    boolean fits = out.length() <= limit;
    for (int i = 0; fits && i < shape.operands().size(); i++) {
      out.append(' ');
      fits = flat(shape.operands().get(i), limit);
    }
    out.append(')');
    close(term);
    return fits;
  }

  private String leaf(Term term) {
    if (term instanceof Term.App call) {
      return symbol(call.symbol());
    }
    if (term instanceof Var variable) {
      return Objects.requireNonNull(variableNames.get(variable), "a query has a free variable");
    }
    if (term instanceof Value.Int number) {
      features.add(Feature.INTEGERS);
      return number.value().signum() < 0
          ? "(- " + number.value().negate() + ")"
          : number.toString();
    }
    return term instanceof Value.Element member
        ? symbol(BuiltIns.constant(member))
        : ((Value.Bool) term).toString();
  }

  private Shape open(Term term) {
    if (term instanceof Term.App call) {
      return new Shape(symbol(call.symbol()), call.children());
    }
    if (term instanceof Term.Quantified quantified) {
      features.add(Feature.QUANTIFIERS);
      String word = quantified.universal() ? "forall " : "exists ";
      return new Shape(word + bind(quantified.variables()), term.children());
    }
    Term.Op op = (Term.Op) term;
    if (op.is(Operator.NOT)
        && op.child(0).is(Operator.EQ)
        && !op.child(0).children().get(0).sort().isBool()) {
      return new Shape("distinct", op.child(0).children());
    }
    if (op.is(Operator.ADD) && op.children().size() == 2 && op.child(1).is(Operator.NEG)) {
      return new Shape("-", List.of(op.child(0), Terms.negate(op.child(1))));
    }
    boolean scaling =
        op.is(Operator.MUL) && op.children().size() == 2 && op.child(0) instanceof Value;
    if (scaling && op.child(1) instanceof Term.Op scaled && isLinear(scaled)) {
      return distributed(op.child(0), scaled);
    }
    if ((op.is(Operator.MUL) && !scaling) || op.is(Operator.DIV) || op.is(Operator.MOD)) {
      features.add(Feature.NONLINEAR);
    }
    return new Shape(op.operator().text(), op.children());
  }

  private static boolean isLinear(Term.Op op) {
    return op.is(Operator.ADD) || op.is(Operator.NEG) || op.is(Operator.ITE);
  }

  /** In a linear logic a coefficient may stand before a symbol or a variable only. */
  private Shape distributed(Term factor, Term.Op scaled) {
    if (scaled.is(Operator.NEG)) {
      return new Shape("-", List.of(Terms.multiply(factor, scaled.child(0))));
    }
    return new Shape(
        scaled.operator().text(),
        scaled.children().stream()
            .map(each -> each.sort().isInt() ? Terms.multiply(factor, each) : each)
            .toList());
  }

  private void close(Term term) {
    if (term instanceof Term.Quantified quantified) {
      unbind(quantified.variables());
    }
  }
}
