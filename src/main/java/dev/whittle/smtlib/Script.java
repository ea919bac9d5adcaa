package dev.whittle.smtlib;

import dev.whittle.logic.Sort;
import dev.whittle.logic.Symbol;
import java.util.List;

/**
 * A query as SMT-LIB text. The parts are kept apart so that a session can keep the context.
 *
 * @param header the opening comments
 * @param context declarations and assertions that other scripts may share
 * @param goal the declarations and assertions of this script alone
 * @param symbols the declared symbols, which a model interprets
 */
public record Script(
    String header,
    String logic,
    String context,
    String goal,
    List<Sort> sorts,
    List<Symbol> symbols) {

  /** The logic of a script of Horn clauses. */
  public static final String HORN = "HORN";

  /** The whole standalone file. */
  public String text() {
    return header + "(set-info :smt-lib-version 2.6)\n" + body() + "\n(check-sat)\n(exit)\n";
  }

  /** From the logic to the last assertion. */
  public String body() {
    return "(set-logic " + logic + ")\n" + context + goal;
  }

  public boolean isGround() {
    return logic.startsWith("QF_");
  }

  /** The same declarations and assertions, marked as Horn clauses. */
  public Script asHorn() {
    return new Script(header, HORN, context, goal, sorts, symbols);
  }
}
