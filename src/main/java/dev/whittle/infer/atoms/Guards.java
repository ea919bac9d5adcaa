package dev.whittle.infer.atoms;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.exists;
import static dev.whittle.logic.Terms.not;

import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Definition;
import dev.whittle.logic.Operator;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Var;
import dev.whittle.spec.Clause;
import dev.whittle.spec.Transition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a transition tests before it steps, and which rows it then sets. */
final class Guards {
  private static final int MAX_INLINED = 8;

  private final Transition transition;
  private final List<Term> tests = new ArrayList<>();
  private final List<Term> effects = new ArrayList<>();

  Guards(Problem problem, Transition transition) {
    this.transition = transition;
    Term whole = Clause.conjunction(transition.clauses());
    List<Definition> locals = transition.definitions();
    for (Term part :
        Subterms.conjuncts(locals.size() <= MAX_INLINED ? Rewrite.expand(whole, locals) : whole)) {
      if (!Subterms.mentions(part, each -> each.time() > 0)) {
        tests.add(part);
      } else if (Subterms.mentions(part, each -> each.time() > 0 && problem.isRelevant(each))) {
        effects.add(part);
      }
    }
  }

  static List<Guards> of(Problem problem) {
    return problem.system().transitions().stream().map(each -> new Guards(problem, each)).toList();
  }

  /** The conjuncts about the state before the step, over the transition's parameters. */
  List<Term> tests() {
    return tests;
  }

  /** The conjuncts that give relevant symbols their new values. */
  List<Term> effects() {
    return effects;
  }

  /**
   * That the tests hold for some values of the parameters that leave no mark on the state, such as
   * the quorum of a decision: for each such parameter, and for each group that tests link.
   */
  List<Term> closures() {
    List<Var> unmarked =
        transition.parameters().stream()
            .filter(each -> effects.stream().noneMatch(effect -> uses(effect, List.of(each))))
            .toList();
    List<Term> closures = new ArrayList<>();
    for (Var parameter : unmarked) {
      List<Var> group = List.of(parameter);
      for (int known = 0; known < group.size(); ) {
        known = group.size();
        Term tested = and(testsOf(group));
        closures.add(exists(group, tested));
        group = unmarked.stream().filter(each -> uses(tested, List.of(each))).toList();
      }
    }
    return closures;
  }

  /**
   * The tests of the state that the transition must pass to set a row, as far as they concern one
   * of the row's arguments.
   */
  List<Term> testsToSet(Term.App row, Var concerning) {
    List<Var> parameters = new ArrayList<>();
    List<Term> arguments = new ArrayList<>();
    for (Term effect : effects) {
      Subterms.forEach(
          effect,
          part -> {
            if (part instanceof Term.App set && set.symbol().equals(row.symbol().at(1))) {
              for (int i = 0; i < set.children().size(); i++) {
                Optional<Var> parameter = parameterFor(set.children().get(i), effect);
                if (parameter.isPresent() && !parameters.contains(parameter.get())) {
                  parameters.add(parameter.get());
                  arguments.add(row.children().get(i));
                }
              }
            }
          });
    }
    return tests.stream()
        .filter(test -> parameters.containsAll(Subterms.freeVariables(test)))
        .map(test -> Rewrite.substitute(test, parameters, arguments))
        .filter(test -> uses(test, List.of(concerning)) && Subterms.mentions(test, Symbol::mutable))
        .filter(test -> !test.equals(not(row)))
        .toList();
  }

  /** The parameter that an argument is, or that an effect compares it with. */
  private Optional<Var> parameterFor(Term argument, Term effect) {
    return transition.parameters().stream()
        .filter(
            parameter ->
                parameter.equals(argument)
                    || Subterms.any(
                        effect,
                        part ->
                            part.is(Operator.EQ)
                                && part.children().contains(argument)
                                && part.children().contains(parameter)))
        .findFirst();
  }

  private List<Term> testsOf(List<Var> parameters) {
    return tests.stream().filter(test -> uses(test, parameters)).toList();
  }

  private static boolean uses(Term term, List<Var> variables) {
    return Subterms.any(term, part -> part instanceof Var && variables.contains(part));
  }
}
