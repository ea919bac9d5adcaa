package dev.whittle.solver;

import dev.whittle.logic.Structure;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What the portfolio made of a question, and every run that went into it. */
public record Decision(Outcome outcome, List<Run> runs) {

  /** The ways in which a question can end. */
  public sealed interface Outcome {}

  /** It has no model. */
  public record Unsat() implements Outcome {}

  /** It has a model. One that is here has passed Whittle's evaluator, as far as that can tell. */
  public record Sat(Optional<Structure> model) implements Outcome {}

  /** The solvers gave up or ran out of time. */
  public record Unknown() implements Outcome {}

  /** Every solver failed, or two disagreed. */
  public record Broken(String reason) implements Outcome {}

  public boolean isUnsat() {
    return outcome instanceof Unsat;
  }

  public boolean isSat() {
    return outcome instanceof Sat;
  }

  public Optional<Structure> model() {
    return outcome instanceof Sat sat ? sat.model() : Optional.empty();
  }

  /** The model as the solver printed it. */
  public Optional<String> modelText() {
    return runs.stream()
        .flatMap(
            run -> run.answer() instanceof Answer.Sat sat ? sat.model().stream() : Stream.empty())
        .findFirst();
  }

  public double seconds() {
    return runs.stream().mapToDouble(Run::seconds).sum();
  }
}
