package dev.whittle.explain;

import dev.whittle.logic.Evaluator;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sizes;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Value;
import dev.whittle.logic.Var;
import dev.whittle.spec.Spec;
import dev.whittle.spec.TermPrinter;
import dev.whittle.spec.WrittenSum;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Evaluates the counts and sums of a spec in some states. */
public final class Sums {
  /** Nobody reads a longer table. */
  private static final int MAX_ROWS = 1000;

  private final Spec spec;
  private final Sizes sizes;
  private final List<State> states;

  /** The variables that stand in for others, by place and sort, when two sums are compared. */
  private final Map<String, Var> standIns = new HashMap<>();

  /** One state: {@code read} puts a term of the spec into the symbols that the evaluator has. */
  record State(Evaluator evaluator, UnaryOperator<Term> read) {}

  Sums(Spec spec, Sizes sizes, List<State> states) {
    this.spec = spec;
    this.sizes = sizes;
    this.states = states;
  }

  /** The sums in the states of a run. */
  public static List<SumValues> in(Spec spec, List<Structure> run) {
    List<State> states =
        run.stream().map(each -> new State(new Evaluator(each), UnaryOperator.identity())).toList();
    return new Sums(spec, run.get(0).sizes(), states).over(run.get(0).tables().keySet());
  }

  /** Those that speak of one state and of these symbols alone, each once, in the text's order. */
  List<SumValues> over(Collection<Symbol> symbols) {
    Set<Symbol> known = Set.copyOf(symbols);
    Set<Term> terms = new HashSet<>();
    Set<String> texts = new HashSet<>();
    List<SumValues> all = new ArrayList<>();
    for (WrittenSum sum : spec.sums()) {
      Term term = Rewrite.symbols(sum.term(), symbol -> symbol.at(0));
      Set<Integer> times =
          Subterms.symbols(sum.term()).stream()
              .filter(Symbol::mutable)
              .map(Symbol::time)
              .collect(Collectors.toSet());
      if (times.size() > 1
          || !known.containsAll(Subterms.symbols(term))
          || !sizes.bySort().keySet().containsAll(Subterms.sorts(term))
          || !terms.add(withStandIns(term))) {
        continue;
      }
      // A prime inside the braces would not be true of each state.
      String text =
          times.stream().allMatch(time -> time == sum.time())
              ? spec.source().excerpt(sum.span())
              : new TermPrinter(List.of()).print(term);
      // One text can mean two things, as under two different `let`s.
      values(texts.add(text) ? text : text + " (line " + sum.span().line() + ")", term)
          .ifPresent(all::add);
    }
    return all;
  }

  private Optional<SumValues> values(String text, Term term) {
    List<Var> variables = List.copyOf(Subterms.freeVariables(term));
    List<Sort> sorts = variables.stream().map(Var::sort).toList();
    if (sorts.contains(Sort.INT) || sizes.count(sorts) > MAX_ROWS) {
      return Optional.empty();
    }
    Symbol symbol = Symbol.of(text, sorts, Sort.INT, true);
    List<Structure> tables = new ArrayList<>();
    try {
      for (State state : states) {
        Term read = state.read().apply(term);
        List<Value> table = new ArrayList<>();
        sizes
            .tuples(sorts)
            .forEach(row -> table.add(state.evaluator().value(read, variables, row)));
        tables.add(new Structure(sizes, Map.of(symbol, table)));
      }
    } catch (Evaluator.Undecided beyondEvaluation) {
      return Optional.empty();
    }
    return Optional.of(new SumValues(symbol, variables, tables));
  }

  /** A term that equals another's if the two differ only in the names of their variables. */
  private Term withStandIns(Term term) {
    List<Var> free = List.copyOf(Subterms.freeVariables(term));
    return rebound(Rewrite.substitute(term, free, standIns("free", free)), 0);
  }

  private Term rebound(Term term, int depth) {
    if (term instanceof Term.Binding binding) {
      List<Var> bound = standIns("depth " + depth, binding.variables());
      Term body = Rewrite.substitute(binding.body(), binding.variables(), bound);
      return binding.with(bound, rebound(body, depth + 1));
    }
    return Rewrite.children(term, child -> rebound(child, depth));
  }

  private List<Var> standIns(String place, List<Var> variables) {
    List<Var> result = new ArrayList<>();
    for (Var each : variables) {
      result.add(
          standIns.computeIfAbsent(
              place + " " + result.size() + " " + each.sort(), name -> new Var(name, each.sort())));
    }
    return result;
  }
}
