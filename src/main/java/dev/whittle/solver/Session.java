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
  private static final Duration START_TIME = Duration.ofSeconds(10);
  private static final Duration EXTRA_TIME = Duration.ofSeconds(2);

  private final Child child;
  private final boolean incremental;
  private final boolean cores;
  private final String preamble;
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
    child.send(
        first.options(START_TIME)
            + preamble
            + (incremental ? "(set-logic ALL)\n(push 1)\n" : "")
            + ECHO);
  }

  Child child() {
    return child;
  }

  /** Whether it is still in step with Whittle, so that its next answer is to the next query. */
  boolean isUsable() {
    return usable;
  }

  /** Waits for the process to come up, so that its start does not eat a short attempt. */
  Optional<Answer> failureToStart(Attempt attempt, Duration limit) {
    if (greeted) {
      return Optional.empty();
    }
    greeted = true;
    Child.Output output = reply(attempt.solver().standsInFor().isPresent() ? START_TIME : limit);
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
    // z3 applies its time limit to a push too, and would report the last query's as an error.
    child.send(
        (incremental
                ? attempt.options(START_TIME) + onTheStack(script) + attempt.options(limit)
                : "(reset)\n" + preamble + attempt.options(limit) + script.body())
            + "(check-sat)\n"
            + ECHO);
    Child.Output output = reply(limit);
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
  private String onTheStack(Script script) {
    StringBuilder commands = new StringBuilder(context == null ? "" : "(pop 1)\n");
    if (!script.context().equals(context)) {
      context = script.context();
      commands.append("(pop 1)\n(push 1)\n").append(cores ? Commands.labelled(context) : context);
    }
    return commands.append("(push 1)\n").append(script.goal()).toString();
  }

  private Optional<String> request(String command, Duration limit) {
    child.send(command + ECHO);
    return Optional.of(reply(limit.plus(EXTRA_TIME)).text()).filter(unused -> usable);
  }

  private Child.Output reply(Duration limit) {
    Child.Output output = child.await(MARKER, Worker.deadline(limit));
    usable &= output.ending() == Child.Ending.REPLIED;
    return output;
  }
}
