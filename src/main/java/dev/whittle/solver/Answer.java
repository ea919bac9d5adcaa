package dev.whittle.solver;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** How one run of one solver ended. */
public sealed interface Answer {
  /** The word for it in a report. */
  String result();

  /** The query has no model. The core, if one was asked for, names the hypotheses that show it. */
  record Unsat(Optional<String> core) implements Answer {
    public Unsat() {
      this(Optional.empty());
    }

    @Override
    public String result() {
      return "unsat";
    }
  }

  /** The query has a model, whose text is here if it was asked for and given. */
  record Sat(Optional<String> model) implements Answer {
    @Override
    public String result() {
      return "sat";
    }
  }

  /** The run ended without deciding. */
  enum GaveUp implements Answer {
    UNKNOWN,
    TIMEOUT,
    CANCELLED;

    @Override
    public String result() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The solver crashed, complained, or printed something other than one answer. */
  record Failed(String reason) implements Answer {
    @Override
    public String result() {
      return "error";
    }
  }

  /**
   * Reads what a solver printed up to and including its answer. A solver may complain, drop an
   * assertion and still answer, so a complaint voids the answer.
   */
  static Answer read(String output, String errorOutput) {
    List<String> answers = new ArrayList<>();
    for (Iterator<String> lines = output.lines().iterator();
        lines.hasNext() && answers.size() < 2; ) {
      String line = lines.next().strip();
      if (line.equals("sat")
          || line.equals("unsat")
          || line.equals("unknown")
          || line.equals("timeout")) {
        answers.add(line);
      } else if (answers.isEmpty() && Complaints.onOutput(line)) {
        return new Failed(abridge(line));
      }
    }
    Optional<String> complaint = errorOutput.lines().filter(Complaints::onErrorOutput).findFirst();
    if (complaint.isPresent() || answers.size() != 1) {
      String said = abridge(output + " " + errorOutput);
      return new Failed(
          complaint
              .map(Answer::abridge)
              .orElse(
                  (answers.isEmpty() ? "it gave no answer" : "it gave several answers")
                      + (said.isEmpty() ? "" : ": " + said)));
    }
    return switch (answers.get(0)) {
      case "sat" -> new Sat(Optional.empty());
      case "unsat" -> new Unsat();
      case "timeout" -> GaveUp.TIMEOUT;
      default -> GaveUp.UNKNOWN;
    };
  }

  /**
   * The answer of a process that was given one query. Some solvers exit with 10 or 20 for theirs.
   */
  static Answer ofProcess(Child.Output output) {
    return output.ending() == Child.Ending.EXITED
            && List.of(0, 10, 20).contains(output.exitStatus())
        ? read(output.text(), output.errors())
        : withoutReply(output);
  }

  /** What it means that a process stopped short of a proper reply. */
  static Answer withoutReply(Child.Output output) {
    return switch (output.ending()) {
      case DEADLINE -> GaveUp.TIMEOUT;
      case CLOSED -> GaveUp.CANCELLED;
      case FLOODED -> new Failed("it printed more than any answer needs");
      case EXITED, REPLIED ->
          new Failed(
              "it ended with exit status "
                  + output.exitStatus()
                  + (read(output.text(), output.errors()) instanceof Failed why
                      ? "; " + why.reason()
                      : ""));
    };
  }

  private static String abridge(String text) {
    String start = text.strip();
    return start.substring(0, Math.min(start.length(), 200)).replaceAll("[\\s\\p{Cntrl}]+", " ");
  }
}
