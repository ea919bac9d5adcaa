package dev.whittle.states;

import dev.whittle.logic.Sizes;
import dev.whittle.logic.Term;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.spec.TransitionSystem;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A transition system at one size, compiled. A state is an array with a slot for each row of every
 * symbol, the immutable ones too. Threads share a machine; each has its own {@link Stepper}, {@link
 * InitialStates} or {@link Simulator}.
 *
 * <p>Those take a meter, which is told of their work in units of about ten nanoseconds and may
 * throw to stop them. They compile as they go, so any of them may throw {@link TooLarge}.
 */
public final class Machine {
  /** At some 50 bytes a term, compiled transitions keep at most a twentieth of the heap. */
  private static final int HEAP_PER_TERM = 1_000;

  private final TransitionSystem system;
  private final Layout layout;
  private final List<Rule> rules;

  public Machine(TransitionSystem system, Sizes sizes) {
    this.system = system;
    this.layout = new Layout(system.symbols(), sizes);
    AtomicLong room = new AtomicLong(Runtime.getRuntime().maxMemory() / HEAP_PER_TERM);
    this.rules =
        system.transitions().stream()
            .map(transition -> new Rule(transition, system.axioms(), layout, room))
            .toList();
  }

  public TransitionSystem system() {
    return system;
  }

  public Layout layout() {
    return layout;
  }

  /** The arguments and local symbols of the transition at a place in the system's list. */
  public Layout stepLayout(int transition) {
    return rules.get(transition).own();
  }

  /** Compiles a closed term about one state. */
  public Observable observe(Term term) {
    Translator translator = new Translator(layout.sizes(), layout::start);
    Expr compiled = translator.translate(term);
    return new Observable(compiled, translator.work());
  }

  List<Rule> rules() {
    return rules;
  }
}
