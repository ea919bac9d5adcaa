package dev.whittle.spec;

import dev.whittle.logic.Sort;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Var;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What a global name stands for. */
sealed interface Meaning {
  List<Sort> arguments();

  Sort result();

  /** A relation, function or constant. */
  record Declared(Symbol symbol) implements Meaning {
    @Override
    public List<Sort> arguments() {
      return symbol.arguments();
    }

    @Override
    public Sort result() {
      return symbol.result();
    }
  }

  /** A member of an enumeration, or what a built-in function makes of a sort. */
  record Fixed(Term term) implements Meaning {
    @Override
    public List<Sort> arguments() {
      return List.of();
    }

    @Override
    public Sort result() {
      return term.sort();
    }
  }

  /**
   * Something that is expanded where it is used: a definition, a derived relation, a transition or
   * a named statement.
   *
   * @param states how many states the body really speaks of
   * @param reads the mutable symbols that it names in the first state, and {@code writes} in the
   *     second; what a derived relation depends on is in neither
   * @param changes for a transition, the symbols outside its frame
   * @param block what the clauses of a block use beside the parameters
   */
  record Macro(
      List<Var> parameters,
      List<Clause> clauses,
      Term body,
      int states,
      Set<Symbol> reads,
      Set<Symbol> writes,
      Optional<Set<Symbol>> changes,
      Shifts shifts,
      Optional<LoweredBlock> block)
      implements Meaning {

    /** A term about one state. */
    static Macro of(List<Var> parameters, Term body, Set<Symbol> reads) {
      return new Macro(
          parameters,
          List.of(),
          body,
          1,
          reads,
          Set.of(),
          Optional.empty(),
          Shifts.none(body),
          Optional.empty());
    }

    Macro asTransition(Set<Symbol> changed) {
      return new Macro(
          parameters, clauses, body, 2, reads, writes, Optional.of(changed), shifts, block);
    }

    @Override
    public List<Sort> arguments() {
      return parameters.stream().map(Var::sort).toList();
    }

    @Override
    public Sort result() {
      return body.sort();
    }
  }
}
