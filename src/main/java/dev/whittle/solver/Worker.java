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
import org.jspecify.annotations.Nullable;

/** Runs attempts one after another, and keeps a warm session for each strategy that has one. */
final class Worker {
  private static final String MARKER = "whittle-done";
  private static final String ECHO = "(echo \"" + MARKER + "\")\n";
  private static final String PRODUCE_MODELS = "(set-option :produce-models true)\n";

  /** A solver's own time limit is a wish; this long after it, the process is killed. */
  private static final Duration GRACE = Duration.ofMillis(250);

  private static final Duration START_TIME = Duration.ofSeconds(10);

  private final Processes processes;
  private final int number;
  private final Map<String, Session> sessions = new HashMap<>();

  /** A long-lived process, and the context that it holds from an incremental query. */
  private static final class Session {
    final Child child;
    boolean used;
    @Nullable String context;

    Session(Child child) {
      this.child = child;
    }
  }

  Worker(Processes processes, int number) {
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

  Run run(Attempt attempt, Script script, Duration limit) {
    long start = System.nanoTime();
    Answer answer;
    try {
      if (attempt.solver().session().isEmpty()) {
        answer = once(attempt, script, limit);
      } else {
        Session session = session(attempt);
        Optional<Answer> failure = session.used ? Optional.empty() : greet(session, attempt, limit);
        start = System.nanoTime();
        answer = failure.isPresent() ? failure.get() : ask(session, attempt, script, limit);
      }
    } catch (IOException problem) {
      answer = new Answer.Failed("it cannot be started: " + problem.getMessage());
    }
    attempt.runsIn(null);
    long nanos = System.nanoTime() - start;
    if (attempt.isCancelled() || answer instanceof Answer.Failed) {
      discard(attempt);
    }
    if (answer == Answer.GaveUp.UNKNOWN && nanos > limit.toNanos() * 0.9) {
      answer = Answer.GaveUp.TIMEOUT;
    }
    return new Run(
        attempt.solver().name(), attempt.strategy().name(), attempt.seed(), answer, nanos / 1e9);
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
    if (session == null) {
      session =
          new Session(
              start(
                  attempt.command(attempt.solver().session()), new Solver.Settings("", GRACE, 0)));
      String logic = attempt.strategy().incremental() ? "(set-logic ALL)\n(push 1)\n" : "";
      session.child.send(
          attempt.options(START_TIME)
              + (attempt.solver().models() ? PRODUCE_MODELS : "")
              + logic
              + ECHO);
      sessions.put(key(attempt), session);
    }
    return session;
  }

  /** Waits for a new session to come up, so that its start does not eat a short attempt. */
  private Optional<Answer> greet(Session session, Attempt attempt, Duration limit) {
    attempt.runsIn(session.child);
    boolean slowStarter = attempt.solver().standsInFor().isPresent();
    Child.Output output = session.child.await(MARKER, deadline(slowStarter ? START_TIME : limit));
    if (output.ending() == Child.Ending.REPLIED && !output.text().contains("(error")) {
      session.used = true;
      return Optional.empty();
    }
    discard(attempt);
    // Whatever it said, it has not been asked anything.
    return Optional.of(
        output.ending() == Child.Ending.REPLIED
            ? Answer.read(output.text() + "\nunknown\nunknown", output.errors())
            : Answer.withoutReply(output));
  }

  private Answer ask(Session session, Attempt attempt, Script script, Duration limit) {
    attempt.runsIn(session.child);
    StringBuilder request = new StringBuilder();
    if (!attempt.strategy().incremental()) {
      request.append("(reset)\n").append(attempt.solver().models() ? PRODUCE_MODELS : "");
      request.append(attempt.options(limit)).append(script.body());
    } else {
      request.append(session.context == null ? "" : "(pop 1)\n");
      if (!script.context().equals(session.context)) {
        request.append("(pop 1)\n(push 1)\n").append(script.context());
        session.context = script.context();
      }
      request.append("(push 1)\n").append(script.goal()).append(attempt.options(limit));
    }
    session.child.send(request.append("(check-sat)\n").append(ECHO).toString());
    Child.Output output = session.child.await(MARKER, deadline(limit));
    if (output.ending() != Child.Ending.REPLIED) {
      discard(attempt);
      return Answer.withoutReply(output);
    }
    Answer answer = Answer.read(output.text(), output.errors());
    if (answer instanceof Answer.GaveUp && attempt.strategy().incremental()) {
      // An interrupted z3 may go on to refuse the next push.
      discard(attempt);
    } else if (answer instanceof Answer.Sat && attempt.wantsModel()) {
      session.child.send("(get-model)\n" + ECHO);
      Child.Output model = session.child.await(MARKER, deadline(limit.plusSeconds(2)));
      if (model.ending() == Child.Ending.REPLIED) {
        return new Answer.Sat(Optional.of(model.text()));
      }
      discard(attempt);
    }
    return answer;
  }

  /** Runs the command on a file, and if a model is wanted, on a second that asks for one. */
  private Answer once(Attempt attempt, Script script, Duration limit) throws IOException {
    Child.Output output = execute(attempt, attempt.options(limit) + script.text(), limit);
    Answer answer = Answer.ofProcess(output);
    if (answer instanceof Answer.Sat && attempt.wantsModel()) {
      String asking =
          script.header()
              + PRODUCE_MODELS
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
      child.closeInput();
      return child.awaitExit(deadline(limit));
    }
  }

  private Child start(List<String> template, Solver.Settings settings) throws IOException {
    return processes.start(Solver.expand(template, settings, processes.scratch()));
  }

  private void discard(Attempt attempt) {
    Session session = sessions.remove(key(attempt));
    if (session != null) {
      session.child.close();
    }
  }

  private static long deadline(Duration limit) {
    return System.nanoTime() + limit.plus(GRACE).toNanos();
  }
}
