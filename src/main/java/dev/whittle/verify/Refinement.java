package dev.whittle.verify;

import dev.whittle.finite.SmallModels;
import dev.whittle.logic.Query;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Threads;
import dev.whittle.smtlib.MalformedOutput;
import dev.whittle.smtlib.Model;
import dev.whittle.smtlib.Script;
import dev.whittle.smtlib.ScriptWriter;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.solver.Decision;
import dev.whittle.sums.Abstraction;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Decides a query with sums by adding facts about them until a solver finds no model. It counts as
 * satisfiable only with a finite structure on which Whittle has evaluated the sums themselves.
 */
final class Refinement {
  private static final int MAX_ROUNDS = 60;
  private static final int MAX_RENAMINGS = 3;

  /** Once the solvers have spent this long, the claim may well be false. */
  private static final double SUSPICIOUS_SECONDS = 1.5;

  private final Solving solving;
  private final Query original;
  private final Abstraction abstraction;
  private final List<String> header;
  private final Duration timeout;
  private double seconds;
  private int renamings;

  Refinement(
      Solving solving,
      Query original,
      Abstraction abstraction,
      List<String> header,
      Duration timeout) {
    this.solving = solving;
    this.original = original;
    this.abstraction = abstraction;
    this.header = header;
    this.timeout = timeout;
  }

  /**
   * The time for the first question. A solver may look in vain for a model, so some is held back.
   */
  static Duration firstLimit(Abstraction abstraction, Duration timeout) {
    return abstraction.isExact() ? timeout : timeout.dividedBy(2);
  }

  /** Goes on from the reply to the abstraction's first query. */
  Solving.Reply decide(Solving.Reply first) {
    Solving.Reply reply = first;
    boolean glanced = false;
    for (int round = 0; !reply.isUnsat() && reply.fault().isEmpty(); round++) {
      seconds += reply.decision().seconds();
      Optional<Structure> model = modelOf(reply);
      if (model.filter(abstraction::confirms).isPresent()) {
        return withModel(reply, Optional.of(new SmallModels.Found(model.get(), false, List.of())));
      }
      long start = System.nanoTime();
      boolean refined = model.map(abstraction::refine).orElse(false);
      seconds += (System.nanoTime() - start) / 1e9;
      if (!glanced && (!refined || seconds > SUSPICIOUS_SECONDS)) {
        glanced = true;
        Optional<SmallModels.Found> real = solving.look(original, Solving.GLANCE);
        if (real.isPresent()) {
          return withModel(reply, real);
        }
      }
      Duration left = timeout.minusMillis((long) (seconds * 1000));
      if (round == MAX_ROUNDS || left.toMillis() < 50 || !(refined || widen(model))) {
        return withModel(reply, solving.look(original, Solving.LOOK));
      }
      Script script = abstraction.write(new ScriptWriter(), header);
      reply =
          Threads.await(
              solving.ask(abstraction.query(), script, left.multipliedBy(2).dividedBy(3)));
    }
    return reply;
  }

  private boolean widen(Optional<Structure> model) {
    if (abstraction.swapSums()) {
      return true;
    }
    return model.isPresent()
        ? renamings++ < MAX_RENAMINGS && abstraction.nameWitnesses(model.get())
        : abstraction.refineBlindly();
  }

  /** It only guides the choice of facts, so one that could not be checked will do. */
  private static Optional<Structure> modelOf(Solving.Reply reply) {
    try {
      return reply
          .model()
          .map(SmallModels.Found::model)
          .or(
              () ->
                  reply
                      .decision()
                      .modelText()
                      .map(text -> new Model(text, reply.script()).structure()));
    } catch (MalformedOutput | TooLarge unreadable) {
      return Optional.empty();
    }
  }

  /**
   * The reply with this as its only model; a solver's {@code sat} on the abstraction is dropped.
   */
  private static Solving.Reply withModel(Solving.Reply reply, Optional<SmallModels.Found> real) {
    return new Solving.Reply(
        reply.script(), new Decision(new Decision.Unknown(), reply.runs()), real);
  }
}
