package dev.whittle.solver;

import dev.whittle.smtlib.Script;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A long-lived solver process that is asked one query after another, in one strategy. */
final class Session {
  static final String PRODUCE_MODELS = "(set-option :produce-models true)\n";

  private static final String MARKER = "whittle-done";
  private static final String ECHO = "(echo \"" + MARKER + "\")\n";
  private static final String CHECK = "(check-sat)\n";
  private static final Duration START_TIME = Duration.ofSeconds(10);
  private static final Duration EXTRA_TIME = Duration.ofSeconds(2).plus(Worker.GRACE);

  /**
   * SMT-LIB lets a solver refuse options after {@code set-logic}, so an incremental session gets
   * them once, with this for its time. It is killed when a query's own time is over.
   */
  private static final Duration NO_LIMIT = Duration.ofSeconds(1_000_000);

  private final Child child;
  private final boolean incremental;
  private final boolean cores;
  private final String preamble;
  private final String options;
  private boolean greeted;
  private boolean usable = true;

  /** The hypotheses that an incremental session holds. */
  private @Nullable String context;

  /** With cores, an incremental session is asked which hypotheses each proof has used. */
  Session(Child child, Attempt first, boolean cores) {
    this.child = child;
    this.incremental = first.strategy().incremental();
    this.cores = cores && incremental;
    this.preamble =
        (first.solver().models() ? PRODUCE_MODELS : "")
            + (this.cores ? "(set-option :produce-unsat-cores true)\n" : "");
    this.options = first.options(incremental ? NO_LIMIT : START_TIME);
    child.send(options + preamble + (incremental ? "(set-logic ALL)\n(push 1)\n" : "") + ECHO);
  }

  Child child() {
    return child;
  }

  /** Whether it is still in step with Whittle, so that its next answer is to the next query. */
  boolean isUsable() {
    return usable;
  }

  /** Whether it can take an attempt of its strategy, which may have another seed. */
  boolean suits(Attempt attempt) {
    return !incremental || options.equals(attempt.options(NO_LIMIT));
  }

  /** Waits for the process to come up, so that its start does not eat a short attempt. */
  Optional<Answer> failureToStart(Attempt attempt, Duration limit) {
    if (greeted) {
      return Optional.empty();
    }
    greeted = true;
    Child.Output output =
        reply(attempt.solver().standsInFor().isPresent() ? START_TIME : limit.plus(Worker.GRACE));
    if (!usable) {
      return Optional.of(Answer.withoutReply(output));
    }
    return output
        .text()
        .lines()
        .filter(line -> line.contains("(error"))
        .findFirst()
        .map(line -> Answer.read(line, ""));
  }

  Answer ask(Attempt attempt, Script script, Duration limit) {
    Child.Output output =
        incremental
            ? checkOnTheStack(script, limit)
            : exchange(
                "(reset)\n" + preamble + attempt.options(limit) + script.body() + CHECK,
                limit.plus(Worker.GRACE));
    Answer answer =
        usable ? Answer.read(output.text(), output.errors()) : Answer.withoutReply(output);
    if (answer instanceof Answer.Sat && attempt.wantsModel()) {
      return new Answer.Sat(request("(get-model)\n", limit));
    }
    if (answer instanceof Answer.Unsat && cores) {
      return new Answer.Unsat(request("(get-unsat-core)\n", limit));
    }
    // An interrupted z3 may go on to refuse the next push.
    usable &= !(incremental && answer instanceof Answer.GaveUp);
    return answer;
  }

  /** The context is on one level of the solver's stack, and the goal on the next. */
  private Child.Output checkOnTheStack(Script script, Duration limit) {
    String pop = context == null ? "" : "(pop 1)\n";
    if (script.context().equals(context)) {
      return exchange(pop + "(push 1)\n" + script.goal() + CHECK, limit);
    }
    // Taking in hypotheses is done once for many queries, so it has its own time.
    context = script.context();
    Child.Output taken =
        exchange(
            pop
                + "(pop 1)\n(push 1)\n"
                + (cores ? Commands.labelled(context) : context)
                + "(push 1)\n",
            limit.plus(Worker.GRACE));
    if (!usable) {
      return taken;
    }
    Child.Output checked = exchange(script.goal() + CHECK, limit);
    return new Child.Output(
        checked.ending(),
        taken.text() + checked.text(),
        taken.errors() + checked.errors(),
        checked.exitStatus());
  }

  private Optional<String> request(String command, Duration limit) {
    return Optional.of(exchange(command, limit.plus(EXTRA_TIME)).text()).filter(unused -> usable);
  }

  private Child.Output exchange(String commands, Duration limit) {
    child.send(commands + ECHO);
    return reply(limit);
  }

  private Child.Output reply(Duration limit) {
    Child.Output output = child.await(MARKER, System.nanoTime() + limit.toNanos());
    usable &= output.ending() == Child.Ending.REPLIED;
    return output;
  }
}
