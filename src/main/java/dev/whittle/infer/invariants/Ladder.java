package dev.whittle.infer.invariants;

import dev.whittle.infer.atoms.Language;
import dev.whittle.infer.search.Budget;
import dev.whittle.infer.separation.Separator;
import java.util.List;

/** The languages that one search tries, in turn and without end. */
public final class Ladder {
  /** Universal clauses, and then the transitions' own tests as atoms, in ever longer clauses. */
  public static final Ladder LONG_CLAUSES =
      new Ladder(
          List.of(
              new Level(Language.PLAIN, 12, 6, 2),
              new Level(Language.GUARDS, 14, 6, 6),
              new Level(Language.GUARDS, 16, 7, 20),
              new Level(Language.GUARDS, 18, 7, 50),
              new Level(Language.GUARDS, 21, 9, 120)));

  /** Short clauses over many atoms with quantifiers. */
  public static final Ladder MANY_ATOMS =
      new Ladder(
          List.of(
              new Level(Language.PROJECTIONS, 10, 5, 2),
              new Level(Language.PAIRS, 12, 5, 4),
              new Level(Language.PLAIN, 17, 7, 8),
              new Level(Language.TRIPLES, 16, 6, 15),
              new Level(Language.PROJECTIONS, 18, 7, 40)));

  private final List<Level> levels;

  /**
   * A language of clauses.
   *
   * @param seconds how much work it gets
   */
  record Level(Language language, int cost, int variables, long seconds) {
    Separator.Limits limits() {
      return new Separator.Limits(cost, variables, Math.min(seconds, 100) * Budget.SECOND / 20);
    }
  }

  private Ladder(List<Level> levels) {
    this.levels = levels;
  }

  /** Beyond the listed levels, the last two take turns with ever dearer clauses. */
  Level level(int number) {
    if (number < levels.size()) {
      return levels.get(number);
    }
    Level earlier = level(number - 2);
    return new Level(
        earlier.language(),
        Math.min(earlier.cost() + 4, 40),
        earlier.variables(),
        Math.min(2 * earlier.seconds(), 100_000));
  }
}
