package dev.whittle.differential;

import dev.whittle.differential.Formula.Declared;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists every reachable state of one instance, breadth first, with no cleverness at all. */
final class Interpreter {
  /** An integer that nothing assigns is below this; the generator's specs say so themselves. */
  static final int INTEGERS = 3;

  private final Protocol protocol;
  private final Map<String, Integer> sizes;
  private final List<Formula> axioms;
  private final List<State> everyState;
  private final List<List<State>> layers = new ArrayList<>();

  Interpreter(Protocol protocol, Map<String, Integer> sizes) {
    this.protocol = protocol;
    this.sizes = sizes;
    this.axioms =
        Stream.concat(
                protocol.axioms().stream(),
                protocol.loose().stream().map(Protocol.Loose::constraint))
            .toList();
    List<State> states = List.of(new State(new int[protocol.symbols().size()][]));
    for (Declared symbol : protocol.symbols()) {
      Optional<Protocol.Effect> start =
          protocol.starts().stream().filter(each -> each.symbol().equals(symbol)).findFirst();
      states =
          start.isEmpty()
              ? withAnyTable(states, symbol)
              : states.stream()
                  .map(state -> state.with(symbol, table(start.get(), Valuation.of(sizes, state))))
                  .toList();
    }
    this.everyState = states;
    List<State> layer = states.stream().filter(this::isInitial).toList();
    Set<State> seen = new HashSet<>(layer);
    while (!layer.isEmpty()) {
      layers.add(layer);
      List<State> fresh = new ArrayList<>();
      for (State state : layer) {
        for (Protocol.Action action : protocol.actions()) {
          for (Valuation call : Valuation.of(sizes, state).everyChoice(action.parameters())) {
            successors(action, call).stream().filter(seen::add).forEach(fresh::add);
          }
        }
      }
      layer = fresh;
    }
  }

  /** The fewest steps to a state where one of these is false, if there is such a state. */
  OptionalInt shortestViolation(List<Formula> properties) {
    return IntStream.range(0, layers.size())
        .filter(
            depth -> layers.get(depth).stream().anyMatch(state -> !satisfies(state, properties)))
        .findFirst();
  }

  /** The reachable states, by their distance from an initial one. */
  List<List<State>> layers() {
    return layers;
  }

  /** Whether a claim is false of any state with the protocol's starting values. */
  boolean someStateViolates(Formula claim) {
    return everyState.stream().anyMatch(state -> !satisfies(state, List.of(claim)));
  }

  boolean isInitial(State state) {
    return satisfies(state, protocol.inits())
        && protocol.starts().stream()
            .allMatch(start -> satisfies(state, List.of(start.formula(false))))
        && satisfies(state, axioms);
  }

  boolean satisfies(State state, List<Formula> formulas) {
    return allHold(formulas, Valuation.of(sizes, state));
  }

  /** The states after an action, from the state and with the arguments of a valuation. */
  List<State> successors(Protocol.Action action, Valuation call) {
    List<State> states =
        Statement.runAll(action.block(), call).stream().map(Valuation::now).toList();
    for (Protocol.Loose loose : protocol.loose()) {
      states = withAnyTable(states, loose.symbol());
    }
    for (Protocol.Effect effect : action.effects()) {
      if (effect.value().isEmpty()) {
        states = withAnyTable(states, effect.symbol());
      } else {
        int[] table = table(effect, call);
        states = states.stream().map(state -> state.with(effect.symbol(), table)).toList();
      }
    }
    return states.stream()
        .filter(next -> allHold(action.guards(), call.leadingTo(next)) && satisfies(next, axioms))
        .toList();
  }

  /** How many states there are, reachable or not. */
  static double stateCount(List<Declared> symbols, Map<String, Integer> sizes) {
    return symbols.stream()
        .mapToDouble(symbol -> Math.pow(values(symbol, sizes), rows(symbol, sizes)))
        .reduce(1, (a, b) -> a * b);
  }

  private static int[] table(Protocol.Effect effect, Valuation at) {
    return at.everyChoice(effect.row()).stream()
        .mapToInt(effect.value().orElseThrow()::value)
        .toArray();
  }

  private static boolean allHold(List<Formula> formulas, Valuation at) {
    for (Formula formula : formulas) {
      if (!formula.holds(at)) {
        return false;
      }
    }
    return true;
  }

  private List<State> withAnyTable(List<State> states, Declared symbol) {
    int rows = rows(symbol, sizes);
    int values = values(symbol, sizes);
    List<State> all = new ArrayList<>();
    for (int code = 0; code < Math.pow(values, rows); code++) {
      int[] table = new int[rows];
      for (int row = 0, rest = code; row < rows; row++, rest /= values) {
        table[row] = rest % values;
      }
      states.forEach(state -> all.add(state.with(symbol, table)));
    }
    return all;
  }

  private static int rows(Declared symbol, Map<String, Integer> sizes) {
    return symbol.arguments().stream()
        .mapToInt(sort -> Valuation.size(sort, sizes))
        .reduce(1, (a, b) -> a * b);
  }

  private static int values(Declared symbol, Map<String, Integer> sizes) {
    return Valuation.size(symbol.sort(), sizes);
  }
}
