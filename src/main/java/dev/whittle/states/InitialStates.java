package dev.whittle.states;

import dev.whittle.ground.Cells;
import dev.whittle.ground.Circuit;
import dev.whittle.ground.Gates;
import dev.whittle.ground.Grounder;
import dev.whittle.ground.Symmetry;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Var;
import dev.whittle.spec.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists or samples the states that satisfy the axioms and the initial conditions. Axioms about
 * orders and quorums are hard to satisfy by splitting, so a SAT solver finds the finite immutable
 * symbols that are constrained; the rest is planned like a step.
 */
public final class InitialStates {
  private static final int ATTEMPTS = 12;
  private static final long EFFORT = 8_000_000;

  private final Layout layout;
  private final LongConsumer meter;
  private final Term structure;
  private final List<Symbol> structural;
  private final Plan plan;
  private final long[] frame;
  private final Solutions solutions;
  private @Nullable Structures sampled;

  public InitialStates(Machine machine, LongConsumer meter) {
    this.layout = machine.layout();
    this.meter = meter;
    List<Term> fixed = new ArrayList<>();
    List<Term> rest = new ArrayList<>();
    Stream.concat(machine.system().inits().stream(), machine.system().axioms().stream())
        .map(Statement::formula)
        .flatMap(formula -> Subterms.conjuncts(formula).stream())
        .forEach(conjunct -> (isStructural(conjunct) ? fixed : rest).add(conjunct));
    this.structure = Terms.and(fixed);
    Set<Symbol> mentioned = Subterms.symbols(structure);
    this.structural =
        layout.symbols().stream()
            .filter(mentioned::contains)
            .sorted(Comparator.comparingInt(symbol -> -symbol.arguments().size()))
            .toList();
    BitSet open = new BitSet();
    open.set(0, layout.slots());
    structural.forEach(
        each -> open.clear(layout.start(each), layout.start(each) + layout.rows(each)));
    Translator translator = new Translator(layout.sizes(), layout::start);
    this.plan = new Plan(translator.translate(Terms.and(rest)), open, layout::domain, slot -> -1);
    this.frame = new long[layout.slots()];
    this.solutions = new Solutions(frame, meter);
    meter.accept(8L * translator.work());
  }

  private boolean isStructural(Term conjunct) {
    return Subterms.mentions(conjunct, layout::has)
        && !Subterms.mentions(conjunct, symbol -> symbol.mutable() || symbol.result().isInt())
        && !Subterms.any(conjunct, part -> part instanceof Var && part.sort().isInt());
  }

  /**
   * Visits the initial states, always in the same order, until the visitor gives false. It must not
   * keep or change the array.
   *
   * @param upToSymmetry whether states may be left out that are renamings of one that is not
   * @return false if the visitor did
   * @throws Unlistable if they cannot be listed; some may have been visited
   */
  public boolean forEach(boolean upToSymmetry, Predicate<long[]> visitor) {
    if (structural.isEmpty()) {
      return solutions.forEach(plan, null, () -> visitor.test(frame));
    }
    Structures structures = new Structures(Optional.empty(), upToSymmetry);
    while (structures.next(Long.MAX_VALUE)) {
      if (!solutions.forEach(plan, null, () -> visitor.test(frame))) {
        return false;
      }
      structures.excludeLast();
    }
    return true;
  }

  /** A random initial state, with small integers if it can have them; none if none is found. */
  Optional<long[]> any(Random random) {
    if (sampled == null && !structural.isEmpty()) {
      sampled = new Structures(Optional.of(random), false);
    }
    List<long[]> found = new ArrayList<>();
    for (int i = 0; i < ATTEMPTS && found.isEmpty(); i++) {
      if (sampled != null && !sampled.next(EFFORT)) {
        break;
      }
      solutions.forEach(plan, random, () -> !found.add(frame.clone()));
    }
    return found.stream().findFirst();
  }

  /** The models of the structural conjuncts. */
  private final class Structures {
    private final Cells cells = new Cells(layout.sizes());
    private final Gates gates;
    private final Circuit circuit;
    private final int[] literals;

    Structures(Optional<Random> random, boolean upToSymmetry) {
      this.gates = new Gates(meter, random);
      this.circuit = new Circuit(gates, 2);
      this.literals = cells.of(structural).stream().mapToInt(circuit::literal).toArray();
      circuit.requireIf(Gates.TRUE, cells.wellFormed(structural));
      circuit.requireIf(Gates.TRUE, new Grounder(cells, List.of()).groundShared(structure));
      if (upToSymmetry) {
        circuit.requireIf(Gates.TRUE, Symmetry.breaking(cells, structural));
      }
    }

    /** Puts a model into the frame, if there is one. */
    boolean next(long effort) {
      if (gates.solve(new int[0], effort) != Gates.Reply.SAT) {
        return false;
      }
      long[] slots = layout.encode(cells.decode(structural, circuit::value));
      System.arraycopy(slots, 0, frame, 0, slots.length);
      return true;
    }

    void excludeLast() {
      gates.clause(
          Arrays.stream(literals).map(each -> gates.isTrue(each) ? -each : each).toArray());
    }
  }
}
