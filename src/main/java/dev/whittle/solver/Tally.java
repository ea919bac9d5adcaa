package dev.whittle.solver;

import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Structure;
import dev.whittle.smtlib.MalformedOutput;
import dev.whittle.smtlib.Model;
import dev.whittle.smtlib.Script;
import dev.whittle.smtlib.TooLarge;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The runs on one question, and what they add up to. */
final class Tally {
  private final Question question;
  private final boolean crossCheck;
  private final List<Vote> votes = new ArrayList<>();

  /** A run, and what it says of the question. A {@code sat} whose model is wrong says nothing. */
  record Vote(String family, Run run, Optional<Decision.Outcome> outcome) {
    static Vote of(Solver solver, Run run, Question question) {
      if (!(run.answer() instanceof Answer.Sat sat)) {
        return new Vote(
            solver.family(),
            run,
            run.answer() instanceof Answer.Unsat
                ? Optional.of(new Decision.Unsat())
                : Optional.empty());
      }
      Optional<Structure> model = Optional.empty();
      try {
        if (sat.model().isPresent() && !isHorn(question)) {
          model = Optional.of(new Model(sat.model().get(), question.script()).structure());
          if (!question.query().holdsIn(model.get())) {
            return new Vote(
                solver.family(),
                run.with(new Answer.Failed("its model does not satisfy the query")),
                Optional.empty());
          }
        }
      } catch (MalformedOutput | TooLarge | Evaluator.Undecided beyondChecking) {
        model = Optional.empty();
      }
      return new Vote(solver.family(), run, Optional.of(new Decision.Sat(model)));
    }
  }

  Tally(Question question, boolean crossCheck) {
    this.question = question;
    this.crossCheck = crossCheck;
  }

  void add(Vote vote) {
    votes.add(vote);
  }

  boolean isEmpty() {
    return votes.isEmpty();
  }

  boolean isSettled() {
    return answer().isPresent();
  }

  Decision decision() {
    return new Decision(
        answer().or(this::failure).orElseGet(Decision.Unknown::new),
        votes.stream().map(Vote::run).toList());
  }

  private Optional<Decision.Outcome> answer() {
    List<Vote> cast = votes.stream().filter(vote -> vote.outcome().isPresent()).toList();
    if (cast.isEmpty()) {
      return Optional.empty();
    }
    String first = cast.get(0).run().answer().result();
    if (cast.stream().anyMatch(vote -> !vote.run().answer().result().equals(first))) {
      return Optional.of(
          new Decision.Broken(
              "the solvers disagree: "
                  + cast.stream()
                      .map(vote -> vote.run().solver() + " says " + vote.run().answer().result())
                      .collect(Collectors.joining(", "))));
    }
    boolean seconded = cast.stream().anyMatch(vote -> !vote.family().equals(cast.get(0).family()));
    return cast.stream()
        .flatMap(vote -> vote.outcome().stream())
        .filter(outcome -> seconded || !needsASecond(outcome))
        .findFirst();
  }

  /**
   * A Horn solver's answer is only ever a suggestion, and a model has been checked by evaluation.
   */
  private boolean needsASecond(Decision.Outcome outcome) {
    return crossCheck
        && !isHorn(question)
        && !(outcome instanceof Decision.Sat sat
            && (sat.model().isPresent() || !question.wantsModel()));
  }

  /** With no answer, the solvers are broken if every run that gave none has failed. */
  private Optional<Decision.Outcome> failure() {
    List<Run> silent =
        votes.stream().filter(vote -> vote.outcome().isEmpty()).map(Vote::run).toList();
    if (silent.isEmpty()
        || !silent.stream().allMatch(run -> run.answer() instanceof Answer.Failed)) {
      return Optional.empty();
    }
    return Optional.of(
        new Decision.Broken(
            silent.get(0).solver()
                + " failed: "
                + ((Answer.Failed) silent.get(0).answer()).reason()));
  }

  private static boolean isHorn(Question question) {
    return question.script().logic().equals(Script.HORN);
  }
}
