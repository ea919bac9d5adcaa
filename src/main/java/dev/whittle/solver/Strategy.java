package dev.whittle.solver;

import dev.whittle.smtlib.Script;
import java.util.List;
import java.util.Set;

/**
 * One way to run a solver.
 *
 * @param kinds the queries that it is for
 * @param incremental whether a session keeps the shared hypotheses between queries
 * @param split whether the query is split into cases first
 * @param arguments added to the command
 * @param options SMT-LIB commands sent before the query, after the solver's own
 */
public record Strategy(
    String name,
    Set<Kind> kinds,
    boolean incremental,
    boolean split,
    List<String> arguments,
    List<String> options) {

  /** The strategy of a solver that lists none. */
  static final Strategy DEFAULT =
      new Strategy(
          "default", Set.of(Kind.QUANTIFIED, Kind.GROUND), false, false, List.of(), List.of());

  /** The kinds of query. */
  public enum Kind {
    QUANTIFIED,
    GROUND,
    HORN;

    static Kind of(Script script) {
      if (script.logic().equals(Script.HORN)) {
        return HORN;
      }
      return script.isGround() ? GROUND : QUANTIFIED;
    }
  }
}
