package dev.whittle.finite;

import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Value;
import dev.whittle.logic.Var;
import dev.whittle.spec.Statement;
import dev.whittle.spec.Transition;
import dev.whittle.spec.TransitionSystem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * A run that Whittle's own evaluator has replayed against the spec.
 *
 * @param states one more than there are steps
 */
public record Trace(List<Structure> states, List<Move> moves) {

  /** A transition and its arguments, by parameter name. */
  public record Move(Transition transition, Map<String, Value> arguments) {
    /** The transition with the values that a structure gives some constants. */
    public static Move of(Transition transition, List<Symbol> constants, Structure values) {
      Map<String, Value> arguments = new LinkedHashMap<>();
      for (int i = 0; i < constants.size(); i++) {
        arguments.put(transition.parameters().get(i).name(), values.value(constants.get(i)));
      }
      return new Move(transition, arguments);
    }

    /** The arguments less the values that a block picks at will. */
    public Map<String, Value> declaredArguments() {
      Map<String, Value> declared = new LinkedHashMap<>(arguments);
      declared.keySet().retainAll(transition.declaredParameters().stream().map(Var::name).toList());
      return declared;
    }

    /** The step as a user reads it, with these names for values. */
    public String text(Function<Value, String> names) {
      StringJoiner text = new StringJoiner(", ", transition.name() + "(", ")");
      declaredArguments().forEach((name, value) -> text.add(name + " = " + names.apply(value)));
      return text.toString();
    }

    @Override
    public String toString() {
      return text(Value::toString);
    }
  }

  public Sizes sizes() {
    return states.get(0).sizes();
  }

  public Structure last() {
    return states.get(states.size() - 1);
  }

  /** The same run, less the steps that change nothing. */
  Trace withoutIdleSteps() {
    List<Structure> keptStates = new ArrayList<>(List.of(states.get(0)));
    List<Move> keptMoves = new ArrayList<>();
    for (int i = 0; i < moves.size(); i++) {
      if (!states.get(i + 1).tables().equals(states.get(i).tables())) {
        keptMoves.add(moves.get(i));
        keptStates.add(states.get(i + 1));
      }
    }
    return new Trace(keptStates, keptMoves);
  }

  /**
   * Replays states that a solver proposes, leaving out stutters.
   *
   * @param at each time's state, with the argument constants of the step from it
   * @param stop the trace ends at the first state where this holds, or else at the last time
   * @return nothing if a state breaks an axiom or no transition leads to it
   */
  public static Optional<Trace> replay(
      TransitionSystem system, IntFunction<Structure> at, int lastTime, Term stop) {
    Term axioms = Statement.conjunction(system.axioms());
    List<Structure> states = new ArrayList<>();
    List<Move> moves = new ArrayList<>();
    Structure previous = at.apply(0);
    for (int time = 0; time <= lastTime; time++) {
      Structure current = at.apply(time);
      Evaluator pair = new Evaluator(previous.followedBy(current));
      Optional<Transition> taken =
          time == 0
              ? Optional.empty()
              : system.transitions().stream()
                  .filter(transition -> pair.holds(system.step(transition, transition.arguments())))
                  .findFirst();
      if (!new Evaluator(current).holds(axioms)
          || (time > 0 && taken.isEmpty() && !pair.holds(system.stutter()))) {
        return Optional.empty();
      }
      if (taken.isPresent()) {
        moves.add(Move.of(taken.get(), taken.get().argumentSymbols(), previous));
      }
      if (time == 0 || taken.isPresent()) {
        states.add(current.state(system.symbols(), UnaryOperator.identity()));
      }
      if (new Evaluator(current).holds(stop)) {
        break;
      }
      previous = current;
    }
    return Optional.of(new Trace(states, moves));
  }

  /** The symbols that {@link #replay} reads at each time. */
  public static List<Symbol> vocabulary(TransitionSystem system) {
    List<Symbol> symbols = new ArrayList<>(system.symbols());
    system.transitions().forEach(transition -> symbols.addAll(transition.stepSymbols()));
    return symbols;
  }
}
