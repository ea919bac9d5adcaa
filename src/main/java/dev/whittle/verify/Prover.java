package dev.whittle.verify;

import dev.whittle.finite.SmallModels;
import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Query;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Threads;
import dev.whittle.proof.Fragment;
import dev.whittle.proof.Obligation;
import dev.whittle.smtlib.Script;
import dev.whittle.smtlib.ScriptWriter;
import dev.whittle.solver.Portfolio;
import dev.whittle.solver.Question;
import dev.whittle.solver.SolverFault;
import dev.whittle.sums.Abstraction;
import dev.whittle.syntax.Source;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Puts obligations to the solvers. One that fails does not stop the others. */
public final class Prover {
  private final Solving solving;
  private final Duration timeout;
  private final Progress progress;

  /** An outcome, with the model behind it if it is refuted. */
  public record Attempted(
      Obligation obligation, Outcome outcome, Optional<SmallModels.Found> model) {}

  /** What the solvers make of a query. It may be neither unsatisfiable nor have a model. */
  public record Finding(boolean isUnsat, Optional<Structure> model) {}

  /** Asks for a search's sake: no file is written, and a solver's fault is thrown. */
  public static CompletableFuture<Finding> consult(
      Portfolio portfolio, Query query, ScriptWriter writer, Duration limit) {
    Abstraction abstraction = new Abstraction(query);
    Script script = abstraction.write(writer, List.of());
    CompletableFuture<Solving.Reply> first =
        portfolio
            .submit(new Question(abstraction.query(), script, limit, true))
            .result()
            .thenApply(decision -> new Solving.Reply(script, decision, Optional.empty()));
    return (abstraction.isExact()
            ? first
            : Threads.start(
                () ->
                    new Refinement(
                            new Solving(portfolio, limit), query, abstraction, List.of(), limit)
                        .decide(Threads.await(first))))
        .thenApply(
            reply -> {
              if (reply.fault().isPresent()) {
                throw new SolverFault(reply.fault().get());
              }
              return new Finding(reply.isUnsat(), reply.model().map(SmallModels.Found::model));
            });
  }

  public Prover(Portfolio portfolio, Duration timeout, Progress progress) {
    this.solving = new Solving(portfolio, timeout);
    this.timeout = timeout;
    this.progress = progress;
  }

  /** Writes the obligations' files and decides them, side by side. */
  public List<Attempted> prove(List<Obligation> obligations, Source source, QueryFiles files) {
    progress.asked(obligations.size());
    List<CompletableFuture<Attempted>> started = new ArrayList<>();
    for (Obligation obligation : obligations) {
      Abstraction abstraction = new Abstraction(obligation.query());
      Outcome.Task task = files.task(obligation, abstraction, source);
      CompletableFuture<Solving.Reply> first = ask(abstraction, task.script());
      files.write(task);
      started.add(
          first
              .thenCompose(
                  reply ->
                      reply.isUnsat() || (abstraction.isExact() && obligation.match().isEmpty())
                          ? CompletableFuture.completedFuture(conclude(obligation, task, reply))
                          : Threads.start(
                              () ->
                                  pursue(
                                      obligation,
                                      task,
                                      refined(obligation, abstraction, reply, source),
                                      source,
                                      files)))
              .whenComplete((attempted, failure) -> progress.answered()));
    }
    return started.stream().map(Threads::await).toList();
  }

  private CompletableFuture<Solving.Reply> ask(Abstraction abstraction, Script script) {
    return solving.ask(abstraction.query(), script, Refinement.firstLimit(abstraction, timeout));
  }

  private Solving.Reply refined(
      Obligation obligation, Abstraction abstraction, Solving.Reply first, Source source) {
    return abstraction.isExact()
        ? first
        : new Refinement(
                solving, obligation.query(), abstraction, obligation.header(source), timeout)
            .decide(first);
  }

  /** Tries the whole step rule where its first try has failed, and writes the query that counts. */
  private Attempted pursue(
      Obligation obligation,
      Outcome.Task task,
      Solving.Reply reply,
      Source source,
      QueryFiles files) {
    Optional<Obligation> wider =
        reply.isUnsat() || reply.fault().isPresent() ? Optional.empty() : obligation.wider();
    Solving.Reply last = wider.map(whole -> decideWider(whole, reply, source)).orElse(reply);
    Outcome.Task asked = task.with(last.script());
    files.write(asked);
    return conclude(wider.orElse(obligation), asked, last);
  }

  private Solving.Reply decideWider(Obligation whole, Solving.Reply narrow, Source source) {
    Abstraction abstraction = new Abstraction(whole.query());
    Script script = abstraction.write(new ScriptWriter(), whole.header(source));
    try {
      // Most often no other transition matches the countermodel either.
      if (narrow.model().filter(found -> whole.query().holdsIn(found.model())).isPresent()) {
        return new Solving.Reply(script, narrow.decision(), narrow.small());
      }
    } catch (Evaluator.Undecided beyondChecking) {
      // The solvers can tell.
    }
    return refined(whole, abstraction, Threads.await(ask(abstraction, script)), source);
  }

  private static Attempted conclude(Obligation obligation, Outcome.Task task, Solving.Reply reply) {
    Optional<String> fault = reply.fault();
    Status status = Status.UNKNOWN;
    if (fault.isEmpty() && (reply.isSat() || reply.isUnsat())) {
      status = reply.isSat() == obligation.kind().provedBySat() ? Status.PROVED : Status.REFUTED;
    }
    Optional<Fragment> fragment =
        status == Status.UNKNOWN && fault.isEmpty()
            ? Optional.of(Fragment.of(obligation.query()))
            : Optional.empty();
    return new Attempted(
        obligation,
        new Outcome(task, status, reply.runs(), Optional.empty(), fragment, fault),
        reply.model());
  }
}
