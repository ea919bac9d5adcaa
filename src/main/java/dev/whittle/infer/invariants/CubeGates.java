package dev.whittle.infer.invariants;

import dev.whittle.ground.Circuit;
import dev.whittle.ground.Gates;
import dev.whittle.ground.Grounder;
import dev.whittle.infer.atoms.Atom;
import dev.whittle.infer.samples.Cube;
import dev.whittle.infer.search.Budget;
import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Term;
import dev.whittle.logic.Value;
import dev.whittle.proof.Step;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Puts cubes into a circuit. Each atom is grounded once, into a table of gates, so that a lemma is
 * a plain clause for each assignment of its variables.
 */
final class CubeGates {
  private final Problem problem;
  private final Sizes sizes;
  private final Optional<Step> step;
  private final Grounder grounder;
  private final Circuit circuit;
  private final Gates gates;
  private final Budget budget;
  private final Map<Atom, int[]> before = new HashMap<>();
  private final Map<Atom, int[]> after = new HashMap<>();
  private final Map<Witness, int[]> witnesses = new HashMap<>();
  private final Map<Witnessed, Integer> switches = new HashMap<>();

  /** An element that the solver chooses. All cubes share them, and so most of their gates. */
  private record Witness(Sort sort, int number) {}

  private record Witnessed(Atom atom, boolean positive, List<Witness> arguments) {}

  CubeGates(
      Problem problem,
      Sizes sizes,
      Optional<Step> step,
      Grounder grounder,
      Circuit circuit,
      Budget budget) {
    this.problem = problem;
    this.sizes = sizes;
    this.step = step;
    this.grounder = grounder;
    this.circuit = circuit;
    this.gates = circuit.gates();
    this.budget = budget;
  }

  /** Requires that the first state does not match if a literal is true, and counts the clauses. */
  int denyIf(int guard, Cube cube) {
    List<Cube.Literal> literals = cube.literals();
    List<int[]> tables = literals.stream().map(each -> tableBefore(each.atom())).toList();
    Set<IntBuffer> clauses = new HashSet<>();
    forEachAssignment(
        cube.variables(),
        elements -> {
          int[] clause = new int[literals.size() + 1];
          int length = 0;
          clause[length++] = -guard;
          for (int i = 0; i < literals.size(); i++) {
            Cube.Literal literal = literals.get(i);
            int holds = (literal.positive() ? 1 : -1) * tables.get(i)[place(literal, elements)];
            if (holds == Gates.FALSE) {
              return;
            } else if (holds != Gates.TRUE) {
              clause[length++] = -holds;
            }
          }
          int[] sorted = Arrays.copyOf(clause, length);
          Arrays.sort(sorted);
          if (clauses.add(IntBuffer.wrap(sorted))) {
            gates.clause(sorted);
          }
        });
    return clauses.size();
  }

  /** Literals that, all together, make the last state match. */
  int[] matching(Cube cube) {
    List<Witness> chosen = new ArrayList<>();
    for (Sort sort : cube.variables()) {
      chosen.add(
          new Witness(
              sort, Collections.frequency(cube.variables().subList(0, chosen.size()), sort)));
    }
    return cube.literals().stream()
        .map(
            each ->
                new Witnessed(
                    each.atom(),
                    each.positive(),
                    each.arguments().stream().map(chosen::get).toList()))
        .mapToInt(each -> switches.computeIfAbsent(each, this::addSwitch))
        .toArray();
  }

  private int addSwitch(Witnessed literal) {
    int on = gates.fresh();
    int[] table = tableAfter(literal.atom());
    List<Witness> different = literal.arguments().stream().distinct().toList();
    List<int[]> choices =
        different.stream().map(each -> witnesses.computeIfAbsent(each, this::choice)).toList();
    Cube.Literal placed =
        new Cube.Literal(
            literal.atom(), literal.arguments().stream().map(different::indexOf).toList(), true);
    forEachAssignment(
        different.stream().map(Witness::sort).toList(),
        elements -> {
          int[] clause = new int[elements.length + 2];
          for (int i = 0; i < elements.length; i++) {
            clause[i] = -choices.get(i)[elements[i]];
          }
          clause[elements.length] = -on;
          clause[elements.length + 1] =
              (literal.positive() ? 1 : -1) * table[place(placed, elements)];
          if (clause[elements.length + 1] != Gates.TRUE) {
            gates.clause(clause);
          }
        });
    return on;
  }

  /** A literal for each element, of which exactly one is true. */
  private int[] choice(Witness witness) {
    int[] choice = new int[sizes.of(witness.sort())];
    for (int i = 0; i < choice.length; i++) {
      choice[i] = gates.fresh();
      for (int j = 0; j < i; j++) {
        gates.clause(-choice[i], -choice[j]);
      }
    }
    gates.clause(choice);
    return choice;
  }

  private int place(Cube.Literal literal, int[] elements) {
    int place = 0;
    for (int i = 0; i < literal.arguments().size(); i++) {
      place =
          place * sizes.of(literal.atom().sorts().get(i)) + elements[literal.arguments().get(i)];
    }
    return place;
  }

  private void forEachAssignment(List<Sort> variables, Consumer<int[]> visitor) {
    int[] bounds = variables.stream().mapToInt(sizes::of).toArray();
    int[] elements = new int[bounds.length];
    int carried;
    do {
      budget.spend(10);
      visitor.accept(elements);
      for (carried = 0;
          carried < bounds.length && ++elements[carried] == bounds[carried];
          carried++) {
        elements[carried] = 0;
      }
    } while (carried < bounds.length);
  }

  private int[] tableBefore(Atom atom) {
    return before.computeIfAbsent(atom, unused -> table(atom, problem.expand(atom.body())));
  }

  private int[] tableAfter(Atom atom) {
    Term body = problem.expand(atom.body());
    return step.filter(taken -> taken.touches(body))
        .map(taken -> after.computeIfAbsent(atom, unused -> table(atom, taken.after(body))))
        .orElseGet(() -> tableBefore(atom));
  }

  private int[] table(Atom atom, Term body) {
    IntStream.Builder table = IntStream.builder();
    for (List<Value> tuple : sizes.tuples(atom.sorts())) {
      table.add(circuit.literal(grounder.groundShared(body, atom.parameters(), tuple)));
      budget.spend(30 + 20L * grounder.work());
    }
    return table.build().toArray();
  }
}
