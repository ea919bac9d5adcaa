package dev.whittle.solver;

import dev.whittle.logic.Query;
import dev.whittle.smtlib.Script;
import dev.whittle.smtlib.ScriptWriter;
import java.time.Duration;
import java.util.List;

/**
 * A query for the portfolio.
 *
 * @param limit how long solvers may work on it; time spent waiting for a worker is not counted
 * @param wantsModel whether a model is to be fetched and evaluated if there is one
 */
public record Question(Query query, Script script, Duration limit, boolean wantsModel) {
  /** A question that no one will read as a file. */
  public static Question of(Query query, Duration limit, boolean wantsModel) {
    return new Question(query, new ScriptWriter().write(List.of(), query), limit, wantsModel);
  }
}
