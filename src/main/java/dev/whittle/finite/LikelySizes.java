package dev.whittle.finite;

import dev.whittle.logic.Operator;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Var;
import dev.whittle.spec.TransitionSystem;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * Guesses how many elements of a sort a deep bug needs, from the part that the sort plays. Too few
 * rule the bug out, and too many spread a random run over things that never meet.
 */
final class LikelySizes {
  private static final List<Integer> ANY = List.of(1, 2, 2, 2, 3, 3, 3, 4, 4, 5);

  /** The property speaks of one at a time, as of a slot in a log. */
  private static final List<Integer> SINGLE = List.of(1, 1, 1, 2);

  /** The property tells two apart, as it does decided values. */
  private static final List<Integer> PAIR = List.of(2, 2, 2, 3);

  /** Its elements are fixed bundles of data, and a step exists only if the right one does. */
  private static final List<Integer> DATA = List.of(3, 4, 6, 8);

  private static final List<Integer> ROOMY = List.of(2, 3, 3, 3, 4, 4);

  private final List<Symbol> immutable;
  private final Set<Var> variables = new HashSet<>();
  private final Set<Sort> compared = new HashSet<>();

  LikelySizes(TransitionSystem system, Term property) {
    this.immutable = system.immutableSymbols();
    Subterms.forEach(
        property,
        part -> {
          if (part instanceof Var variable) {
            variables.add(variable);
          } else if (part instanceof Term.Op op
              && op.operator() == Operator.EQ
              && op.children().stream().allMatch(Var.class::isInstance)) {
            compared.add(op.children().get(0).sort());
          }
        });
  }

  /** A size that takes no account of the sort. */
  static int any(Random random) {
    return ANY.get(random.nextInt(ANY.size()));
  }

  int of(Sort sort, Random random) {
    List<Integer> choices = choices(sort);
    return choices.get(random.nextInt(choices.size()));
  }

  private List<Integer> choices(Sort sort) {
    List<Symbol> fields =
        immutable.stream().filter(each -> each.arguments().indexOf(sort) == 0).toList();
    long named = variables.stream().filter(each -> each.sort().equals(sort)).count();
    if (named == 0
        && fields.size() > 1
        && fields.stream().anyMatch(each -> !each.result().isBool())) {
      return DATA;
    }
    return named == 1 ? SINGLE : compared.contains(sort) ? PAIR : ROOMY;
  }
}
