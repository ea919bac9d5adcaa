package dev.whittle.states;

import dev.whittle.states.Expr.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;

/**
 * How to find the values of some slots that satisfy a formula: run {@code first}, search for the
 * {@code unknown} slots that satisfy the {@code constraints}, and run {@code last}. Most
 * transitions are all guards and assignments, and leave nothing to search for.
 */
final class Plan {
  /** An assignment to a slot, or a guard if the slot is negative. */
  record Instruction(int slot, Expr value) {}

  final Instruction[] first;
  final Expr[] constraints;

  /** Those that a constraint reads come first; of each kind, the finite ones do. */
  final int[] unknown;

  /** For each unknown slot, how many values it has, or 0 for an integer. */
  final int[] domains;

  final Instruction[] last;

  /** The slots that it may give a new value. */
  final int[] written;

  /**
   * Plans for a formula.
   *
   * @param open the slots to be found; it is used up
   * @param domain of each of them
   * @param original for each, a slot whose value it is known to hold already, or -1
   */
  Plan(Expr formula, BitSet open, IntUnaryOperator domain, IntUnaryOperator original) {
    BitSet changed = (BitSet) open.clone();
    List<Expr> left =
        new ArrayList<>(
            formula.kind == Kind.AND ? Arrays.asList(formula.operands) : List.of(formula));
    List<Instruction> forward = forward(left, open);
    List<Instruction> backward = backward(left, open);
    Predicate<Instruction> idle =
        each ->
            each.slot() >= 0
                && each.value().kind == Kind.SLOT
                && each.value().slot == original.applyAsInt(each.slot());
    forward.stream().filter(idle).forEach(each -> changed.clear(each.slot()));
    this.first = forward.stream().filter(idle.negate()).toArray(Instruction[]::new);
    this.last = backward.toArray(Instruction[]::new);
    this.constraints = left.toArray(Expr[]::new);
    BitSet read = new BitSet();
    left.forEach(each -> each.forEachSlot(read::set));
    this.unknown =
        open.stream()
            .boxed()
            .sorted(
                Comparator.comparing((Integer slot) -> !read.get(slot))
                    .thenComparing(slot -> domain.applyAsInt(slot) == 0))
            .mapToInt(Integer::intValue)
            .toArray();
    this.domains = Arrays.stream(unknown).map(domain).toArray();
    this.written = changed.stream().toArray();
  }

  /** Takes out the conjuncts that read only what is known, or set one more slot from that. */
  private static List<Instruction> forward(List<Expr> conjuncts, BitSet open) {
    List<Instruction> code = new ArrayList<>();
    for (int before = -1; before != conjuncts.size(); ) {
      before = conjuncts.size();
      List<Expr> kept = new ArrayList<>();
      for (Expr conjunct : conjuncts) {
        if (!reads(conjunct, open)) {
          code.add(new Instruction(-1, conjunct));
          continue;
        }
        Optional<Instruction> assignment =
            assignment(conjunct, each -> open.get(each.slot()) && !reads(each.value(), open));
        if (assignment.isPresent()) {
          code.add(assignment.get());
          open.clear(assignment.get().slot());
        } else {
          kept.add(conjunct);
        }
      }
      conjuncts.clear();
      conjuncts.addAll(kept);
    }
    return code;
  }

  /** Takes out the conjuncts that set a slot which nothing else that is left reads. */
  private static List<Instruction> backward(List<Expr> conjuncts, BitSet open) {
    Map<Integer, Integer> uses = new HashMap<>();
    conjuncts.forEach(each -> each.forEachSlot(slot -> uses.merge(slot, 1, Integer::sum)));
    List<Instruction> code = new ArrayList<>();
    for (int before = -1; before != conjuncts.size(); ) {
      before = conjuncts.size();
      for (int i = before - 1; i >= 0; i--) {
        Optional<Instruction> assignment =
            assignment(
                conjuncts.get(i),
                each -> open.get(each.slot()) && uses.getOrDefault(each.slot(), 0) == 1);
        if (assignment.isPresent()) {
          code.add(assignment.get());
          open.clear(assignment.get().slot());
          conjuncts.remove(i).forEachSlot(slot -> uses.merge(slot, -1, Integer::sum));
        }
      }
    }
    Collections.reverse(code);
    return code;
  }

  /** The conjunct as an assignment. Both sides have one sort, so the value is in the domain. */
  private static Optional<Instruction> assignment(Expr conjunct, Predicate<Instruction> usable) {
    if (conjunct.kind == Kind.SLOT || conjunct.kind == Kind.HOLDS) {
      long value = conjunct.kind == Kind.SLOT ? 1 : conjunct.number;
      return Optional.of(new Instruction(conjunct.slot, Exprs.constant(value))).filter(usable);
    }
    for (int side = 0; conjunct.kind == Kind.EQ && side < 2; side++) {
      Expr target = conjunct.operands[side];
      Instruction assignment = new Instruction(target.slot, conjunct.operands[1 - side]);
      if (target.kind == Kind.SLOT && usable.test(assignment)) {
        return Optional.of(assignment);
      }
    }
    return Optional.empty();
  }

  private static boolean reads(Expr expr, BitSet slots) {
    boolean[] found = {false};
    expr.forEachSlot(slot -> found[0] |= slots.get(slot));
    return found[0];
  }

  /** Runs instructions until a guard is false; true if none is. */
  static boolean run(Instruction[] code, long[] frame) {
    for (Instruction instruction : code) {
      long value = instruction.value.value(frame);
      if (instruction.slot >= 0) {
        frame[instruction.slot] = value;
      } else if (value == 0) {
        return false;
      }
    }
    return true;
  }
}
