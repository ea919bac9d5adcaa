package dev.whittle.finite;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.implies;
import static dev.whittle.logic.Terms.ite;
import static dev.whittle.logic.Terms.neq;
import static dev.whittle.logic.Terms.or;

import dev.whittle.ground.Cells;
import dev.whittle.ground.Grounder;
import dev.whittle.ground.Symmetry;
import dev.whittle.logic.Fact;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.spec.Statement;
import dev.whittle.spec.Transition;
import dev.whittle.spec.TransitionSystem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A transition system at one size, as ground formulas over the cells of times 0 and 1. */
public final class Instance {
  private static final int MAX_UNROLLED = 1_000_000;

  private final TransitionSystem system;
  private final Cells cells;
  private final Grounder grounder;
  private final Term structure;
  private final Term symmetry;
  private final Term state;
  private final Term initial;
  private final List<Term> steps = new ArrayList<>();
  private final Term stutter;
  private final long stepSize;

  /**
   * Grounds the system.
   *
   * @throws TooLarge if the result would be
   */
  public Instance(TransitionSystem system, Sizes sizes) {
    this.system = system;
    this.cells = new Cells(sizes);
    this.grounder = new Grounder(cells, List.of());
    List<Symbol> immutable = new ArrayList<>(system.immutableSymbols());
    immutable.sort(Comparator.comparingInt(symbol -> symbol.arguments().size()));
    this.structure = and(cells.wellFormed(immutable), ground(axioms(false)));
    this.symmetry = Symmetry.breaking(cells, immutable);
    this.state = and(cells.wellFormed(system.mutableSymbols()), ground(axioms(true)));
    this.initial = ground(Statement.conjunction(system.inits()));
    this.stutter = ground(system.stutter());
    long size = 0;
    for (Transition transition : system.transitions()) {
      Term step =
          and(
              cells.wellFormed(transition.stepSymbols()),
              ground(system.step(transition, transition.arguments())));
      steps.add(step);
      size += Subterms.size(step, MAX_UNROLLED, Integer.MAX_VALUE);
      requireSmall(size);
    }
    this.stepSize = size;
  }

  private Term axioms(boolean mutable) {
    return and(
        system.axioms().stream()
            .map(Statement::formula)
            .filter(axiom -> Subterms.mentions(axiom, Symbol::mutable) == mutable)
            .toList());
  }

  public TransitionSystem system() {
    return system;
  }

  public Sizes sizes() {
    return cells.sizes();
  }

  public Cells cells() {
    return cells;
  }

  public Term ground(Term formula) {
    return grounder.ground(formula);
  }

  /** What holds of the immutable symbols. */
  public Term structure() {
    return structure;
  }

  /** What holds of the mutable symbols in any state. */
  public Term state() {
    return state;
  }

  public Term initial() {
    return initial;
  }

  /** For each transition, a step with its argument constants. */
  public List<Term> steps() {
    return steps;
  }

  /** What every query about the instance assumes. */
  List<Fact> background() {
    return new ArrayList<>(
        List.of(
            Fact.of("the axioms, and one value for each row of a function", and(structure, state)),
            Fact.of(
                "one of each set of structures that are alike but for the names of elements",
                symmetry)));
  }

  /** The background with the first state initial. */
  List<Fact> start() {
    List<Fact> facts = background();
    facts.add(Fact.of("the first state is initial", initial));
    return facts;
  }

  /** Some steps in a row. A run that may stutter does so only at its end. */
  List<Fact> path(int length, boolean mayStutter) {
    requireSmall((stepSize + 100) * length);
    Term rests = app(Symbol.of("run!rests", List.of(), Sort.BOOL, true));
    Term step =
        mayStutter
            ? and(ite(rests, stutter, or(steps)), implies(rests, Rewrite.later(rests, 1)))
            : or(steps);
    Term whole = and(step, Rewrite.later(state, 1));
    return IntStream.range(0, length)
        .mapToObj(time -> Fact.of("step " + (time + 1), Rewrite.later(whole, time)))
        .toList();
  }

  /** The states at times 0 to {@code last} all differ. */
  Term loopFree(int last) {
    List<Term> mutable = cells.of(system.mutableSymbols());
    requireSmall((long) mutable.size() * last * last * 2);
    List<Term> pairs = new ArrayList<>();
    for (int i = 1; i <= last; i++) {
      for (int j = 0; j < i; j++) {
        List<Term> differences = new ArrayList<>();
        for (Term cell : mutable) {
          differences.add(neq(Rewrite.later(cell, j), Rewrite.later(cell, i)));
        }
        pairs.add(or(differences));
      }
    }
    return and(pairs);
  }

  private static void requireSmall(long size) {
    if (size > MAX_UNROLLED) {
      throw new TooLarge("its steps grow past " + MAX_UNROLLED + " terms");
    }
  }
}
