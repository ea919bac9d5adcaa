package dev.whittle.infer.atoms;

import dev.whittle.logic.Polarity;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Term;
import dev.whittle.logic.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A term whose free variables are its parameters. It is a formula, unless it is one of the {@link
 * Quantities}. Atoms are equal if they differ only in the names of their variables.
 */
public final class Atom {
  /**
   * The cost of an equation between two variables, or of their order. A variable costs the same.
   */
  public static final int LINK = 1;

  /** The cost of a relation, an equation or a comparison. */
  public static final int PLAIN = 2;

  /** No atom costs more. */
  public static final int DEAREST = 8;

  private final List<Var> parameters;
  private final List<Sort> sorts;
  private final Term body;
  private final int cost;
  private final Polarity polarity;
  private final String key;

  private Atom(Term body, int cost, Polarity polarity) {
    this.parameters = List.copyOf(Subterms.freeVariables(body));
    this.sorts = parameters.stream().map(Var::sort).toList();
    this.body = body;
    this.cost = cost;
    this.polarity = polarity;
    this.key = key(body);
  }

  public static Atom of(Term body, int cost) {
    return new Atom(body, cost, Polarity.BOTH);
  }

  /** The same atom, for cubes to use with one sign only. */
  Atom only(Polarity sign) {
    return new Atom(body, cost, sign);
  }

  public List<Var> parameters() {
    return parameters;
  }

  public List<Sort> sorts() {
    return sorts;
  }

  public Term body() {
    return body;
  }

  /** What it adds to the cost of a clause. */
  public int cost() {
    return cost;
  }

  /** Whether a cube may have it with this sign. */
  public boolean allows(boolean positive) {
    return polarity != (positive ? Polarity.NEGATIVE : Polarity.POSITIVE);
  }

  public Term apply(List<? extends Term> arguments) {
    return Rewrite.substitute(body, parameters, arguments);
  }

  /** The body with new variables for the parameters. */
  public Term renamed() {
    return apply(parameters.stream().map(Var::fresh).toList());
  }

  /** The body with new variables for the parameters, but for one that gets a given term. */
  public Term with(int position, Term argument) {
    List<Term> arguments = new ArrayList<>(parameters.stream().map(Var::fresh).toList());
    arguments.set(position, argument);
    return apply(arguments);
  }

  /** Every way to give each parameter one of some variables, which are known by their places. */
  public List<List<Integer>> placements(List<Sort> variables) {
    List<List<Integer>> placements = List.of(List.of());
    for (Sort sort : sorts) {
      List<List<Integer>> longer = new ArrayList<>();
      for (List<Integer> start : placements) {
        for (int variable = 0; variable < variables.size(); variable++) {
          if (variables.get(variable).equals(sort)) {
            List<Integer> extended = new ArrayList<>(start);
            extended.add(variable);
            longer.add(extended);
          }
        }
      }
      placements = longer;
    }
    return placements;
  }

  /** A capital letter for the variables of a sort. */
  public static String initial(Sort sort) {
    char first = Character.toUpperCase(sort.name().charAt(0));
    return first >= 'A' && first <= 'Z' ? String.valueOf(first) : "X";
  }

  /** A new variable, named after its sort. */
  public static Var variable(Sort sort) {
    return new Var(initial(sort), sort);
  }

  private static String key(Term body) {
    StringBuilder key = new StringBuilder();
    Map<Var, Integer> numbers = new HashMap<>();
    Consumer<Var> write =
        each -> {
          numbers.putIfAbsent(each, numbers.size());
          key.append('#').append(numbers.get(each)).append(each.sort());
        };
    Subterms.forEach(
        body,
        part -> {
          if (part instanceof Var variable) {
            write.accept(variable);
          } else if (part instanceof Term.App call) {
            key.append(call.symbol());
          } else if (part instanceof Term.Op op) {
            key.append(op.operator().text()).append(op.children().size());
          } else if (part instanceof Term.Binding binding) {
            key.append(part instanceof Term.Quantified each ? each.universal() ? '∀' : '∃' : 'Σ');
            binding.variables().forEach(write);
          } else {
            key.append('\'').append(part);
          }
          key.append(' ');
        });
    return key.toString();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Atom atom && key.equals(atom.key);
  }

  @Override
  public int hashCode() {
    return key.hashCode();
  }

  @Override
  public String toString() {
    return key;
  }
}
