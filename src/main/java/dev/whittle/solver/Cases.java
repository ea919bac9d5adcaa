package dev.whittle.solver;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.not;
import static dev.whittle.logic.Terms.or;

import dev.whittle.logic.Fact;
import dev.whittle.logic.Inlining;
import dev.whittle.logic.Operator;
import dev.whittle.logic.Query;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.smtlib.ScriptWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Decides a query case by case. The denied claim gets constants for its witnesses, and the cases
 * are the ways to make one of its disjuncts true.
 */
final class Cases {
  private static final int MAX_CASES = 16;

  private Cases() {}

  /** Unsat if every case is. Any other answer ends the attempt. */
  static Run run(Worker worker, Attempt attempt, Question question, Duration limit) {
    ScriptWriter writer = new ScriptWriter();
    Run last =
        new Run(
            attempt.solver().name(),
            attempt.strategy().name(),
            attempt.seed(),
            new Answer.Unsat(),
            0);
    double seconds = 0;
    for (Query each : of(question.query())) {
      Duration left = limit.minusMillis((long) (seconds * 1000));
      last =
          left.isNegative()
              ? last.with(Answer.GaveUp.TIMEOUT)
              : worker.run(attempt, writer.write(List.of(), each), left);
      seconds += left.isNegative() ? 0 : last.seconds();
      if (!(last.answer() instanceof Answer.Unsat)) {
        break;
      }
    }
    // The core of one case says nothing of the others.
    Answer answer = last.answer() instanceof Answer.Unsat ? new Answer.Unsat() : last.answer();
    return new Run(last.solver(), last.strategy(), last.seed(), answer, seconds);
  }

  /** Queries of which some has a model exactly if this one has. */
  static List<Query> of(Query query) {
    List<Fact> facts = query.facts();
    if (facts.isEmpty()) {
      return List.of(query);
    }
    Fact goal = facts.get(facts.size() - 1);
    AtomicInteger witnesses = new AtomicInteger();
    Term open =
        Rewrite.outerExistentials(
            goal.formula(),
            true,
            variable ->
                Optional.of(
                    app(
                        Symbol.constant(
                            variable.name() + "!case" + witnesses.incrementAndGet(),
                            variable.sort()))));
    List<Term> cases = cases(new Inlining(query.context().definitions()).of(open), true);
    return cases.stream()
        .map(
            each -> {
              List<Fact> replaced = new ArrayList<>(facts.subList(0, facts.size() - 1));
              replaced.add(Fact.of("one case", each));
              return new Query(query.context(), replaced);
            })
        .toList();
  }

  /** Formulas whose disjunction is this one, or its negation: as much of its DNF as is small. */
  private static List<Term> cases(Term formula, boolean positive) {
    List<Term> whole = List.of(positive ? formula : not(formula));
    List<Term> operands = formula.children();
    if (formula.is(Operator.NOT)) {
      return cases(operands.get(0), !positive);
    }
    if (formula.is(Operator.IMPLIES)) {
      return cases(or(not(operands.get(0)), operands.get(1)), positive);
    }
    if (formula.is(positive ? Operator.OR : Operator.AND)) {
      List<Term> all =
          operands.stream().flatMap(operand -> cases(operand, positive).stream()).toList();
      return all.size() <= MAX_CASES ? all : whole;
    }
    if (!formula.is(Operator.OR) && !formula.is(Operator.AND)) {
      return whole;
    }
    List<Term> product = List.of(Terms.TRUE);
    for (Term operand : operands) {
      List<Term> options = cases(operand, positive);
      List<Term> fitting =
          product.size() * options.size() <= MAX_CASES
              ? options
              : List.of(positive ? operand : not(operand));
      product =
          product.stream()
              .flatMap(left -> fitting.stream().map(right -> and(left, right)))
              .toList();
    }
    return product;
  }
}
