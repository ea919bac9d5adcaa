package dev.whittle.ground;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.LongConsumer;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.minisat.core.ICDCL;
import org.sat4j.minisat.core.IPhaseSelectionStrategy;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.IVecInt;
import org.sat4j.specs.TimeoutException;

/**
 * Boolean gates on a SAT solver in this process, which answers in a fraction of a millisecond where
 * a separate solver takes several. A literal is a variable's number, or its negative.
 */
public final class Gates {
  public static final int TRUE = 1;
  public static final int FALSE = -1;

  private static final int CONFLICTS_AT_A_TIME = 300;

  private final ICDCL<?> solver = (ICDCL<?>) SolverFactory.newGlucose21();
  private final Map<IntBuffer, Integer> conjunctions = new HashMap<>();
  private final LongConsumer meter;
  private long work;
  private int variables;
  private boolean contradictory;
  private long propagations;

  /** What the SAT solver made of a question, within the effort that it was given. */
  public enum Reply {
    SAT,
    UNSAT,
    TOO_HARD
  }

  /**
   * With a source of randomness, models are random; without, they tend to be sparse. The meter is
   * told of the work, in units of about ten nanoseconds, and may throw to stop it.
   */
  public Gates(LongConsumer meter, Optional<Random> random) {
    this.meter = meter;
    random.ifPresent(
        source -> solver.getOrder().setPhaseSelectionStrategy(new RandomPhases(source)));
    solver.setTimeoutOnConflicts(CONFLICTS_AT_A_TIME);
    clause(fresh());
  }

  private static final class RandomPhases implements IPhaseSelectionStrategy {
    private static final long serialVersionUID = 1;

    private final Random random;

    RandomPhases(Random random) {
      this.random = random;
    }

    @Override
    public int select(int variable) {
      return random.nextBoolean() ? LiteralsUtils.posLit(variable) : LiteralsUtils.negLit(variable);
    }

    @Override
    public void init(int variables) {}

    @Override
    public void init(int variable, int literal) {}

    @Override
    public void assignLiteral(int literal) {}

    @Override
    public void updateVar(int literal) {}

    @Override
    public void updateVarAtDecisionLevel(int literal) {}
  }

  public int fresh() {
    variables = solver.nextFreeVarId(true);
    solver.registerLiteral(variables);
    return variables;
  }

  public void clause(int... literals) {
    spend(40);
    try {
      solver.addClause(new VecInt(literals.clone()));
    } catch (ContradictionException always) {
      contradictory = true;
    }
  }

  public int and(int... literals) {
    int[] sorted = literals.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (int literal : sorted) {
      if (literal == FALSE) {
        return FALSE;
      } else if (literal != TRUE && (count == 0 || sorted[count - 1] != literal)) {
        sorted[count++] = literal;
      }
    }
    if (count <= 1) {
      return count == 0 ? TRUE : sorted[0];
    }
    return conjunctions.computeIfAbsent(
        IntBuffer.wrap(sorted, 0, count),
        inputs -> {
          int gate = fresh();
          int[] converse = new int[inputs.limit() + 1];
          for (int i = 0; i < inputs.limit(); i++) {
            clause(-gate, inputs.get(i));
            converse[i] = -inputs.get(i);
          }
          converse[inputs.limit()] = gate;
          clause(converse);
          return gate;
        });
  }

  public int or(int... literals) {
    int[] negated = new int[literals.length];
    Arrays.setAll(negated, i -> -literals[i]);
    return -and(negated);
  }

  public int choose(int condition, int then, int otherwise) {
    return then == otherwise ? then : or(and(condition, then), and(-condition, otherwise));
  }

  public int same(int left, int right) {
    return left == right ? TRUE : choose(left, right, -right);
  }

  /** Looks for a model in which these literals are true, with about so much work. */
  public Reply solve(int[] assumptions, long effort) {
    long start = work;
    while (work - start < effort && !contradictory) {
      solver.setKeepSolverHot(work > start);
      try {
        return solver.isSatisfiable(new VecInt(assumptions.clone())) ? Reply.SAT : Reply.UNSAT;
      } catch (TimeoutException pause) {
        // It keeps what it has learnt; stopping only gives the meter its turn.
      } finally {
        long total = solver.getStat().getOrDefault("propagations", 0).longValue();
        long since = total - propagations;
        propagations = total;
        spend(1_001 + 3L * variables + 20 * since);
      }
    }
    return contradictory ? Reply.UNSAT : Reply.TOO_HARD;
  }

  private void spend(long units) {
    work += units;
    meter.accept(units);
  }

  public boolean isTrue(int literal) {
    return solver.model(Math.abs(literal)) == (literal > 0);
  }

  /** After {@link Reply#UNSAT}, the variables of the assumptions that it rests on. */
  public Set<Integer> core() {
    IVecInt explanation = contradictory ? null : solver.unsatExplanation();
    Set<Integer> core = new HashSet<>();
    for (int i = 0; explanation != null && i < explanation.size(); i++) {
      core.add(Math.abs(explanation.get(i)));
    }
    return core;
  }
}
