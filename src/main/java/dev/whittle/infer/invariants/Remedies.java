package dev.whittle.infer.invariants;

import static dev.whittle.logic.Terms.and;

import dev.whittle.infer.atoms.Atom;
import dev.whittle.infer.samples.Cube;
import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Term;
import dev.whittle.proof.Obligation;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What can be done when the solvers do not accept lemmas that are inductive at small sizes. */
final class Remedies {
  private final Problem problem;
  private final UnboundedCheck solvers;
  private final Strengthener strengthener;
  private final boolean forInduction;
  private boolean widened;

  Remedies(
      Problem problem, UnboundedCheck solvers, Strengthener strengthener, boolean forInduction) {
    this.problem = problem;
    this.solvers = solvers;
    this.strengthener = strengthener;
    this.forInduction = forInduction;
  }

  /**
   * Changes the frame or its sizes, if there is a way.
   *
   * @param pruned whether there can be no fewer
   */
  boolean mend(Ruling.Objection objection, List<Lemma> lemmas, boolean pruned) {
    if (objection.model().isPresent()) {
      boolean learnt = strengthener.learn(objection.obligation(), objection.model().get());
      // Lemmas that have failed at one size too many are likely to be mended for just that size.
      boolean failsAgain = learnt && forInduction;
      while (failsAgain) {
        failsAgain =
            strengthener.discharge(List.of()).isEmpty() && strengthener.failsAtALargerSize();
      }
      return learnt;
    }
    // Solvers are poor at finding a model of some size, such as one with a long cycle.
    if (forInduction && strengthener.failsAtALargerSize()) {
      return true;
    }
    // They may lack a lemma that no fixed size needs, or be lost in ones that none does.
    boolean widening = !widened && lemmas.stream().noneMatch(Remedies::hasASum);
    widened = true;
    if (widening && solvers.widen(strengthener, lemmas)) {
      return true;
    }
    return (pruned || !widening) && banTheCulprit(objection.obligation(), lemmas);
  }

  private static boolean hasASum(Lemma lemma) {
    return Subterms.any(lemma.formula(), Term.Sum.class::isInstance);
  }

  /**
   * A lemma that no solver can prove is of no use, true though it may be. If they are lost on one
   * of the spec's own claims, a lemma with a quantifier inside is the likeliest cause.
   */
  private boolean banTheCulprit(Obligation undecided, List<Lemma> lemmas) {
    Frame frame = strengthener.frame();
    Optional<Lemma> culprit =
        undecided
            .invariant()
            .flatMap(
                claim ->
                    lemmas.stream()
                        .filter(lemma -> and(lemma.formula()).equals(claim.formula()))
                        .findFirst()
                        .or(
                            () ->
                                lemmas.stream()
                                    .filter(lemma -> quantifiedAtom(lemma).isPresent())
                                    .max(Comparator.comparingInt(Lemma::cost))));
    culprit.ifPresent(
        lemma ->
            quantifiedAtom(lemma)
                .filter(unused -> forInduction)
                .ifPresentOrElse(frame::ban, () -> frame.ban(lemma)));
    return culprit.isPresent();
  }

  private Optional<Atom> quantifiedAtom(Lemma lemma) {
    return lemma.cube().stream()
        .flatMap(cube -> cube.literals().stream())
        .map(Cube.Literal::atom)
        .filter(atom -> Subterms.hasBinder(problem.expand(atom.body())))
        .max(Comparator.comparingInt(Atom::cost));
  }
}
