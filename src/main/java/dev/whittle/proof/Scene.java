package dev.whittle.proof;

import dev.whittle.logic.Symbol;
import java.util.Optional;

/**
 * The states that an obligation speaks of, and which copy of a symbol belongs to each.
 *
 * @param states how many there are in time
 */
public record Scene(int states, Optional<Step> step, Optional<LowSystem> low) {
  public static Scene ofStates(int states) {
    return new Scene(states, Optional.empty(), Optional.empty());
  }

  /** The copy of a declared symbol in the high state at some time. */
  public Symbol high(Symbol symbol, int time) {
    return step.isPresent() ? step.get().copy(symbol.at(time)) : symbol.at(time);
  }
}
