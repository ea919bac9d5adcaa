package dev.whittle.explain;

import dev.whittle.finite.Trace;
import dev.whittle.logic.Definition;
import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Value;
import dev.whittle.spec.Assignment;
import dev.whittle.spec.Transition;
import dev.whittle.syntax.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Goes through one step of a block statement by statement, to say where something goes wrong. */
public final class BlockRun {
  private final Transition transition;
  private final List<? extends Term> arguments;
  private final Evaluator evaluator;

  /** The evaluator knows both states, the arguments and the block's local symbols. */
  BlockRun(Transition transition, List<? extends Term> arguments, Evaluator evaluator) {
    this.transition = transition;
    this.arguments = arguments;
    this.evaluator = evaluator;
  }

  /** The assignment of a trace's last step from which on a claim is false, if there is one. */
  public static Optional<Span> falseFrom(Trace trace, Term claim) {
    int steps = trace.moves().size();
    // A trace does not keep the tables that a block picked and then overwrote.
    if (steps == 0 || !trace.moves().get(steps - 1).transition().choices().isEmpty()) {
      return Optional.empty();
    }
    Trace.Move move = trace.moves().get(steps - 1);
    Transition transition = move.transition();
    List<Value> arguments = List.copyOf(move.arguments().values());
    List<Definition> locals =
        transition.definitions().stream()
            .map(
                each ->
                    new Definition(
                        each.symbol(),
                        each.parameters(),
                        Rewrite.substitute(each.body(), transition.parameters(), arguments)))
            .toList();
    Structure before = trace.states().get(steps - 1);
    Evaluator evaluator = new Evaluator(before.followedBy(trace.last()), locals);
    return new BlockRun(transition, arguments, evaluator).falseFrom(before, claim);
  }

  /**
   * The last assignment that turns a claim from true to false, if the block leaves it false. A
   * claim is often false between two statements, so an earlier one says nothing.
   */
  Optional<Span> falseFrom(Structure before, Term claim) {
    Structure state = before;
    Optional<Span> turn = Optional.empty();
    try {
      boolean held = new Evaluator(state).holds(claim);
      for (Assignment assignment : taken()) {
        state = state.with(assignment.value().symbol(), table(assignment.value(), state));
        boolean holds = new Evaluator(state).holds(claim);
        turn = holds ? Optional.empty() : held ? Optional.of(assignment.span()) : turn;
        held = holds;
      }
    } catch (Evaluator.Undecided beyondEvaluation) {
      return Optional.empty();
    }
    return turn;
  }

  /**
   * The clause for a symbol stands at its last assignment in the text. This moves such a place to
   * the last one that the step runs.
   */
  Span asRun(Span clause) {
    Optional<Symbol> assigned =
        transition.assignments().stream()
            .filter(each -> each.span().equals(clause))
            .map(each -> each.value().symbol())
            .findFirst();
    return assigned
        .flatMap(
            symbol ->
                taken().stream()
                    .filter(each -> each.value().symbol().equals(symbol))
                    .reduce((earlier, later) -> later))
        .map(Assignment::span)
        .orElse(clause);
  }

  private List<Assignment> taken() {
    return transition.assignments().stream()
        .filter(each -> evaluator.holds(withArguments(each.when())))
        .toList();
  }

  private List<Value> table(Definition value, Structure state) {
    Term body = withArguments(value.body());
    List<Value> table = new ArrayList<>();
    state
        .sizes()
        .tuples(value.symbol().arguments())
        .forEach(row -> table.add(evaluator.value(body, value.parameters(), row)));
    return table;
  }

  private Term withArguments(Term term) {
    return Rewrite.substitute(term, transition.parameters(), arguments);
  }
}
