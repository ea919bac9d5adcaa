package dev.whittle.infer.invariants;

import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.eq;
import static dev.whittle.logic.Terms.not;

import dev.whittle.logic.Operator;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Says the same as some conjuncts, in fewer words. */
final class Conjunctions {
  private Conjunctions() {}

  static Term tidy(List<Term> conjuncts) {
    return and(withEquations(byWhatIsLeft(conjuncts)));
  }

  /**
   * Where conjuncts deny a term all members of its enumeration but one, says that it is that one.
   */
  private static List<Term> byWhatIsLeft(List<Term> conjuncts) {
    List<Term> kept = new ArrayList<>(conjuncts);
    for (Term conjunct : conjuncts) {
      if (kept.contains(conjunct) && conjunct.is(Operator.NOT) && not(conjunct).is(Operator.EQ)) {
        Term subject = not(conjunct).children().get(0);
        List<Term> cases =
            IntStream.range(0, subject.sort().members().size())
                .mapToObj(i -> eq(subject, Value.of(subject.sort(), i)))
                .toList();
        List<Term> possible = cases.stream().filter(each -> !kept.contains(not(each))).toList();
        if (possible.size() == 1 && cases.contains(not(conjunct))) {
          kept.set(kept.indexOf(conjunct), possible.get(0));
          cases.forEach(each -> kept.remove(not(each)));
        }
      }
    }
    return kept;
  }

  /** Two bounds that meet are an equation. */
  private static List<Term> withEquations(List<Term> conjuncts) {
    List<Term> kept = new ArrayList<>(conjuncts);
    for (Term conjunct : conjuncts.stream().filter(each -> each.is(Operator.LE)).toList()) {
      List<Term> sides = conjunct.children();
      if (kept.contains(conjunct) && kept.remove(Terms.apply(Operator.GE, sides))) {
        kept.set(kept.indexOf(conjunct), eq(sides.get(0), sides.get(1)));
      }
    }
    return kept;
  }
}
