package dev.whittle.states;

import static dev.whittle.states.Exprs.constant;
import static dev.whittle.states.Exprs.junction;
import static dev.whittle.states.Exprs.not;

import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Operator;
import dev.whittle.logic.Order;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.logic.Var;
import dev.whittle.smtlib.TooLarge;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;

/**
 * Turns terms into expressions of the same value, writing out what is bound over finite sorts. One
 * thread at a time may use it.
 */
final class Translator {
  private static final int MAX_WORK = 3_000_000;

  private final Sizes sizes;
  private final ToIntFunction<Symbol> start;
  private final IdentityHashMap<Var, Expr> bound = new IdentityHashMap<>();
  private int work;

  /** Takes the slot at which each symbol's table starts. */
  Translator(Sizes sizes, ToIntFunction<Symbol> start) {
    this.sizes = sizes;
    this.start = start;
  }

  void bind(Var variable, Expr value) {
    bound.put(variable, value);
  }

  /** The terms that it has visited, which bounds the size of what it has made. */
  int work() {
    return work;
  }

  /**
   * Translates a term whose free variables are bound.
   *
   * @throws TooLarge if the result would be
   * @throws Unlistable if a numeral does not fit
   */
  Expr translate(Term term) {
    if (term instanceof Var variable) {
      return Objects.requireNonNull(bound.get(variable), "a free variable has no value");
    }
    if (term instanceof Value value) {
      return constant(Layout.number(value));
    }
    if (++work > MAX_WORK) {
      throw new TooLarge("one of its formulas has more than " + MAX_WORK + " ground instances");
    }
    if (term instanceof Term.App call) {
      return lookUp(call);
    }
    if (term instanceof Term.Binding binding) {
      return binding.variables().stream().anyMatch(each -> each.sort().isInt())
          ? opaque(binding)
          : expand(binding, 0);
    }
    return operate((Term.Op) term);
  }

  private Expr lookUp(Term.App call) {
    Symbol symbol = call.symbol();
    Order order = Order.of(symbol).orElse(null);
    if (order == Order.LE) {
      return Exprs.le(translate(call.children().get(0)), translate(call.children().get(1)));
    }
    Expr place = Exprs.FALSE;
    for (Term argument : call.children()) {
      Expr index = translate(argument);
      int size = sizes.of(argument.sort());
      place =
          place.isConstant() && index.isConstant()
              ? constant(place.number * size + index.number)
              : Exprs.add(List.of(Exprs.times(place, constant(size)), index));
    }
    if (order == null) {
      return Exprs.row(start.applyAsInt(symbol), sizes.count(symbol.arguments()), place);
    }
    List<Value> table = new Structure(sizes, Map.of()).table(symbol);
    work += table.size();
    return Exprs.select(place, table.stream().map(value -> constant(value.index())).toList());
  }

  private Expr operate(Term.Op op) {
    if (op.is(Operator.DISTINCT)) {
      return translate(Terms.pairwiseDistinct(op.children()));
    }
    List<Expr> operands = new ArrayList<>(op.children().size());
    for (Term child : op.children()) {
      Expr operand = translate(child);
      if ((op.is(Operator.AND) && operand.is(0)) || (op.is(Operator.OR) && operand.is(1))) {
        return operand;
      } else if (operands.isEmpty() && op.is(Operator.IMPLIES) && operand.is(0)) {
        return Exprs.TRUE;
      } else if (operands.isEmpty() && op.is(Operator.ITE) && operand.isConstant()) {
        return translate(op.child(operand.is(1) ? 1 : 2));
      }
      operands.add(operand);
    }
    Expr first = operands.get(0);
    Expr last = operands.get(operands.size() - 1);
    return switch (op.operator()) {
      case NOT -> not(first);
      case AND, OR -> junction(op.is(Operator.AND), operands);
      case IMPLIES -> junction(false, List.of(not(first), last));
      case EQ -> op.child(0).sort().isBool() ? Exprs.iff(first, last) : Exprs.eq(first, last);
      case ITE -> Exprs.select(first, List.of(last, operands.get(1)));
      case LE -> Exprs.le(first, last);
      case GE -> Exprs.le(last, first);
      case LT -> not(Exprs.le(last, first));
      case GT -> not(Exprs.le(first, last));
      case ADD -> Exprs.add(operands);
      case NEG -> Exprs.times(constant(-1), first);
      case MUL -> operands.stream().reduce(Exprs.TRUE, Exprs::times);
      case DIV, MOD -> Exprs.divide(op.is(Operator.DIV), first, last);
      case DISTINCT -> throw new IllegalStateException("it was written out above");
    };
  }

  private Expr expand(Term.Binding binding, int next) {
    if (next == binding.variables().size()) {
      work++;
      return translate(binding.body());
    }
    Var variable = binding.variables().get(next);
    Expr hidden = bound.get(variable);
    List<Expr> instances = new ArrayList<>();
    for (int value = 0; value < sizes.of(variable.sort()); value++) {
      bound.put(variable, constant(value));
      instances.add(expand(binding, next + 1));
    }
    bound.put(variable, hidden);
    return binding instanceof Term.Quantified formula
        ? junction(formula.universal(), instances)
        : Exprs.add(instances);
  }

  /** A quantifier over the integers cannot be written out, so the evaluator is asked each time. */
  private Expr opaque(Term formula) {
    List<Var> variables = List.copyOf(Subterms.freeVariables(formula));
    List<Expr> arguments = variables.stream().map(this::translate).toList();
    List<Expr> reads = new ArrayList<>(arguments);
    Map<Symbol, Integer> starts = new HashMap<>();
    for (Symbol symbol : Subterms.symbols(formula)) {
      if (Order.of(symbol).isEmpty()) {
        int first = start.applyAsInt(symbol);
        starts.put(symbol, first);
        for (int row = 0; row < sizes.count(symbol.arguments()); row++) {
          reads.add(Exprs.slot(first + row));
        }
      }
    }
    work += reads.size();
    return new Expr(
        frame -> {
          Map<Symbol, List<Value>> tables = new HashMap<>();
          starts.forEach((each, at) -> tables.put(each, Layout.table(each, sizes, frame, at)));
          List<Value> values = new ArrayList<>();
          for (Var variable : variables) {
            long value = arguments.get(values.size()).value(frame);
            values.add(
                variable.sort().isInt()
                    ? Terms.integer(value)
                    : Value.of(variable.sort(), (int) value));
          }
          try {
            return new Evaluator(new Structure(sizes, tables))
                .value(formula, variables, values)
                .index();
          } catch (Evaluator.Undecided undecided) {
            throw new Unlistable("a quantifier over the integers cannot be evaluated");
          }
        },
        reads.toArray(Expr[]::new));
  }
}
