package dev.whittle.logic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Evaluates terms on a finite structure. It is Whittle's own check on what solvers claim, so it
 * stays plain. One thread at a time may use it.
 */
public final class Evaluator {
  private static final long MAX_WORK = 50_000_000;

  private final Structure structure;
  private final Map<Symbol, Definition> definitions = new HashMap<>();
  private final Map<Symbol, Map<Integer, Value>> definedValues = new HashMap<>();
  private final IdentityHashMap<Var, Value> assignment = new IdentityHashMap<>();
  private long work;

  /** The value is beyond evaluation, as for nested quantifiers over the integers. */
  public static final class Undecided extends RuntimeException {
    private static final long serialVersionUID = 1;

    Undecided(String reason) {
      super(reason, null, false, false);
    }
  }

  public Evaluator(Structure structure) {
    this(structure, List.of());
  }

  public Evaluator(Structure structure, Collection<Definition> definitions) {
    this.structure = structure;
    definitions.forEach(definition -> this.definitions.put(definition.symbol(), definition));
  }

  public boolean holds(Term formula) {
    return value(formula) == Terms.TRUE;
  }

  /** Whether a formula is known to be false; one that is beyond evaluation is not. */
  public boolean refutes(Term formula) {
    try {
      return !holds(formula);
    } catch (Undecided undecided) {
      return false;
    }
  }

  /** The value of a term when its free variables are given these values. */
  public Value value(Term term, List<Var> variables, List<Value> values) {
    Value[] hidden = new Value[variables.size()];
    for (int i = 0; i < hidden.length; i++) {
      hidden[i] = assignment.put(variables.get(i), values.get(i));
    }
    Value value = value(term);
    for (int i = 0; i < hidden.length; i++) {
      assignment.put(variables.get(i), hidden[i]);
    }
    return value;
  }

  public Value value(Term term) {
    if (term instanceof Var variable) {
      return Objects.requireNonNull(assignment.get(variable), "a free variable has no value");
    }
    if (term instanceof Value value) {
      return value;
    }
    requireTime();
    if (term instanceof Term.App call) {
      int place = 0;
      for (Term argument : call.children()) {
        if (argument.sort().isInt()) {
          throw new Undecided("it has a function of an integer");
        }
        place = place * structure.sizes().of(argument.sort()) + value(argument).index();
      }
      return valueAt(call.symbol(), place);
    }
    if (term instanceof Term.Sum sum) {
      return add(sum);
    }
    return term instanceof Term.Op op
        ? operate(op)
        : Value.Bool.of(quantify((Term.Quantified) term, 0));
  }

  /** All values of a symbol, whether it is defined or has a table. */
  public List<Value> table(Symbol symbol) {
    return IntStream.range(0, structure.sizes().count(symbol.arguments()))
        .mapToObj(place -> valueAt(symbol, place))
        .toList();
  }

  private Value valueAt(Symbol symbol, int place) {
    Definition definition = definitions.get(symbol);
    if (definition == null) {
      return structure.valueAt(symbol, place);
    }
    Map<Integer, Value> known = definedValues.computeIfAbsent(symbol, unused -> new HashMap<>());
    Value value = known.get(place);
    if (value == null) {
      List<Value> arguments = structure.sizes().tuple(symbol.arguments(), place);
      value = value(definition.body(), definition.parameters(), arguments);
      known.put(place, value);
    }
    return value;
  }

  private Value operate(Term.Op op) {
    return switch (op.operator()) {
      case NOT -> Value.Bool.of(!holds(op.child(0)));
      case AND -> Value.Bool.of(!someOperandIs(false, op));
      case OR -> Value.Bool.of(someOperandIs(true, op));
      case IMPLIES -> Value.Bool.of(!holds(op.child(0)) || holds(op.child(1)));
      case EQ -> Value.Bool.of(value(op.child(0)).equals(value(op.child(1))));
      case ITE -> value(op.child(holds(op.child(0)) ? 1 : 2));
      default -> {
        List<Value> operands = op.children().stream().map(this::value).toList();
        if (Terms.apply(op.operator(), operands) instanceof Value value) {
          yield value;
        }
        throw new Undecided("it divides by zero");
      }
    };
  }

  private Value add(Term.Sum sum) {
    List<Sort> sorts = sum.variables().stream().map(Var::sort).toList();
    work += structure.sizes().count(sorts);
    requireTime();
    BigInteger total = BigInteger.ZERO;
    for (List<Value> tuple : structure.sizes().tuples(sorts)) {
      total = total.add(((Value.Int) value(sum.body(), sum.variables(), tuple)).value());
    }
    return new Value.Int(total);
  }

  private void requireTime() {
    if (++work > MAX_WORK) {
      throw new Undecided("it takes too long to evaluate");
    }
  }

  /** An operand that is beyond evaluation does not matter if another settles the answer. */
  private boolean someOperandIs(boolean wanted, Term.Op op) {
    Undecided doubt = null;
    for (Term operand : op.children()) {
      try {
        if (holds(operand) == wanted) {
          return true;
        }
      } catch (Undecided undecided) {
        doubt = undecided;
      }
    }
    if (doubt != null) {
      throw doubt;
    }
    return false;
  }

  private boolean quantify(Term.Quantified formula, int next) {
    if (next == formula.variables().size()) {
      return holds(formula.body());
    }
    Var variable = formula.variables().get(next);
    List<Value> integers = variable.sort().isInt() ? testPoints(formula, next) : List.of();
    int count = variable.sort().isInt() ? integers.size() : structure.sizes().of(variable.sort());
    Value hidden = assignment.get(variable);
    boolean result = formula.universal();
    for (int i = 0; i < count && result == formula.universal(); i++) {
      assignment.put(variable, integers.isEmpty() ? Value.of(variable.sort(), i) : integers.get(i));
      result = quantify(formula, next + 1);
    }
    assignment.put(variable, hidden);
    return result;
  }

  private List<Value> testPoints(Term.Quantified formula, int index) {
    List<Var> variables = formula.variables();
    List<Var> inner = variables.subList(index + 1, variables.size());
    Term body = Terms.quantify(formula.universal(), inner, formula.body());
    List<Var> outer = new ArrayList<>(Subterms.freeVariables(body));
    outer.remove(variables.get(index));
    Term open = Rewrite.substitute(body, outer, outer.stream().map(this::value).toList());
    return new TestPoints(this, structure.sizes(), variables.get(index)).of(open);
  }
}
