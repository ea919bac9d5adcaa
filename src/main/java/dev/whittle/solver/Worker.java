package dev.whittle.solver;

import dev.whittle.smtlib.Script;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs attempts one after another, and keeps a warm session for each strategy that has one. */
final class Worker {

  /** A solver's own time limit is a wish; this long after it, the process is killed. */
  static final Duration GRACE = Duration.ofMillis(250);

  private final Processes processes;
  private final int number;
  private final Map<String, Session> sessions = new HashMap<>();

  private final boolean cores;
  private boolean askedBundled;
  private Optional<String> bundledObstacle = Optional.empty();

  Worker(Processes processes, int number, boolean cores) {
    this.cores = cores;
    this.processes = processes;
    this.number = number;
  }

  /** Starts the session that an attempt would use, so that it is ready when a query is. */
  void warmUp(Attempt attempt) {
    try {
      if (!attempt.solver().session().isEmpty()) {
        session(attempt);
      }
    } catch (IOException cannotStart) {
      // The first query meets the same failure, and reports it.
    }
  }

  /**
   * Makes an attempt.
   *
   * @throws SolverFault if the solver is the bundled z3, and that cannot load here
   */
  Run run(Attempt attempt, Script script, Duration limit) {
    refuseIfUnloadable(attempt.solver());
    long start = System.nanoTime();
    Answer answer;
    try {
      if (attempt.solver().session().isEmpty()) {
        answer = once(attempt, script, limit);
      } else {
        Session session = session(attempt);
        attempt.runsIn(session.child());
        Optional<Answer> failure = session.failureToStart(attempt, limit);
        start = System.nanoTime();
        answer = failure.orElseGet(() -> session.ask(attempt, script, limit));
        if (!session.isUsable()) {
          discard(attempt);
        }
      }
    } catch (IOException problem) {
      answer = new Answer.Failed("it cannot be started: " + problem.getMessage());
    }
    attempt.runsIn(null);
    long nanos = System.nanoTime() - start;
    if (attempt.isCancelled() || answer instanceof Answer.Failed) {
      discard(attempt);
    }
    if (answer instanceof Answer.Failed && attempt.solver().isBundled() && !askedBundled) {
      askedBundled = true;
      bundledObstacle = BundledSolver.obstacle(processes);
      refuseIfUnloadable(attempt.solver());
    }
    if (answer == Answer.GaveUp.UNKNOWN && nanos > limit.toNanos() * 0.9) {
      answer = Answer.GaveUp.TIMEOUT;
    }
    return new Run(
        attempt.solver().name(), attempt.strategy().name(), attempt.seed(), answer, nanos / 1e9);
  }

  private void refuseIfUnloadable(Solver solver) {
    if (solver.isBundled() && bundledObstacle.isPresent()) {
      throw BundledSolver.fault(solver, bundledObstacle.get());
    }
  }

  /** A solver's options last through a reset, so strategies do not share a process. */
  private static String key(Attempt attempt) {
    Strategy strategy = attempt.strategy();
    return attempt.solver().name()
        + ","
        + strategy.incremental()
        + strategy.arguments()
        + strategy.options();
  }

  private Session session(Attempt attempt) throws IOException {
    Session session = sessions.get(key(attempt));
    if (session == null || !session.suits(attempt)) {
      discard(attempt);
      session =
          new Session(
              start(attempt.command(attempt.solver().session()), new Solver.Settings("", GRACE, 0)),
              attempt,
              cores);
      sessions.put(key(attempt), session);
    }
    return session;
  }

  /** Runs the command on a file, and if a model is wanted, on a second that asks for one. */
  private Answer once(Attempt attempt, Script script, Duration limit) throws IOException {
    Child.Output output = execute(attempt, attempt.options(limit) + script.text(), limit);
    Answer answer = Answer.ofProcess(output);
    if (answer instanceof Answer.Sat && attempt.wantsModel()) {
      String asking =
          script.header()
              + Session.PRODUCE_MODELS
              + attempt.options(limit)
              + script.body()
              + "(check-sat)\n(get-model)\n";
      String text = execute(attempt, asking, limit).text();
      int model = text.indexOf('(');
      boolean again = model >= 0 && Answer.read(text.substring(0, model), "") instanceof Answer.Sat;
      return new Answer.Sat(again ? Optional.of(text.substring(model)) : Optional.empty());
    }
    return answer;
  }

  private Child.Output execute(Attempt attempt, String text, Duration limit) throws IOException {
    Path file =
        Files.write(
            processes.scratch().resolve("query" + number + ".smt2"),
            text.getBytes(StandardCharsets.UTF_8));
    List<String> command = attempt.command(attempt.solver().command());
    try (Child child =
        start(command, new Solver.Settings(file.toString(), limit, attempt.seed()))) {
      attempt.runsIn(child);
      if (command.stream().noneMatch(argument -> argument.contains("${file}"))) {
        child.send(text);
      }
      return child.finishWithin(limit.plus(GRACE));
    }
  }

  private Child start(List<String> template, Solver.Settings settings) throws IOException {
    return processes.start(Solver.expand(template, settings, processes.scratch()));
  }

  private void discard(Attempt attempt) {
    Session session = sessions.remove(key(attempt));
    if (session != null) {
      session.child().close();
    }
  }
}
