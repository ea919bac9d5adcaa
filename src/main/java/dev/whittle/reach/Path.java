package dev.whittle.reach;

import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Value;
import dev.whittle.states.Machine;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A run that a search proposes. It counts only once it has been replayed against the spec. */
public final class Path {
  private final Machine machine;
  private final long[] start;
  private final List<Step> steps;

  /** A transition's place in the system's list, its own slots, and the state that it leads to. */
  public static final class Step {
    final int transition;
    final long[] values;
    final long[] after;

    public Step(int transition, long[] values, long[] after) {
      this.transition = transition;
      this.values = values;
      this.after = after;
    }
  }

  Path(Machine machine, long[] start, List<Step> steps) {
    this.machine = machine;
    this.start = start;
    this.steps = List.copyOf(steps);
  }

  public int length() {
    return steps.size();
  }

  /** The state at a time, with the arguments and local symbols of the step from it. */
  public Structure at(int time) {
    Structure state = machine.layout().decode(time == 0 ? start : steps.get(time - 1).after);
    if (time == steps.size()) {
      return state;
    }
    Step step = steps.get(time);
    Map<Symbol, List<Value>> tables = new LinkedHashMap<>(state.tables());
    tables.putAll(machine.stepLayout(step.transition).decode(step.values).tables());
    return new Structure(state.sizes(), tables);
  }
}
