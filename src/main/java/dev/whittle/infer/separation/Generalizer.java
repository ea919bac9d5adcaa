package dev.whittle.infer.separation;

import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.eq;

import dev.whittle.infer.atoms.Atom;
import dev.whittle.infer.samples.Block;
import dev.whittle.infer.samples.Cube;
import dev.whittle.infer.samples.Samples;
import dev.whittle.infer.search.Problem;
import dev.whittle.logic.Operator;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Widens a cube for as long as no sample matches it. In a small state one element plays several
 * parts and often has a name, and the cheapest cube takes both accidents for the rule.
 */
final class Generalizer {
  private static final int MAX_USES = 6;
  private static final int MAX_VARIABLES = 10;

  private final Samples samples;
  private final Map<Atom, Atom> atoms = new HashMap<>();

  private final List<Symbol> named;

  Generalizer(Problem problem, List<Atom> language, Samples samples) {
    this.named =
        problem.system().immutableSymbols().stream()
            .filter(
                symbol ->
                    symbol.isConstant()
                        && symbol.result().isUninterpreted()
                        && !problem.isEnumerated(symbol.result()))
            .toList();
    this.samples = samples;
    language.forEach(atom -> atoms.put(atom, atom));
  }

  /** A cube at least as wide, which the state still matches. */
  Cube generalize(Cube cube, Block state) {
    Stream<Cube> wider =
        cube.variables().size() < MAX_VARIABLES
            ? Stream.concat(withoutAConstant(cube), withAVariableSplit(cube))
            : Stream.empty();
    return Stream.concat(withoutALiteral(cube), wider)
        .filter(other -> samples.matches(other, List.of(state)) && !samples.matches(other))
        .findFirst()
        .map(other -> generalize(other, state))
        .orElse(cube);
  }

  private static Stream<Cube> withoutALiteral(Cube cube) {
    return IntStream.range(0, cube.literals().size())
        .mapToObj(
            dropped -> {
              List<Cube.Literal> rest = new ArrayList<>(cube.literals());
              rest.remove(dropped);
              return Cube.of(cube.variables(), rest);
            });
  }

  private static Stream<Cube> withAVariableSplit(Cube cube) {
    return IntStream.range(0, cube.variables().size())
        .boxed()
        .flatMap(
            variable -> {
              long uses =
                  cube.literals().stream()
                      .flatMap(literal -> literal.arguments().stream())
                      .filter(variable::equals)
                      .count();
              return IntStream.range(1, uses <= MAX_USES ? 1 << (uses - 1) : 1)
                  .mapToObj(moved -> split(cube, variable, moved));
            });
  }

  /** Gives a new variable to those uses of an old one whose bits are set. */
  private static Cube split(Cube cube, int variable, int moved) {
    List<Sort> sorts = new ArrayList<>(cube.variables());
    sorts.add(sorts.get(variable));
    List<Cube.Literal> literals = new ArrayList<>();
    int use = 0;
    for (Cube.Literal literal : cube.literals()) {
      List<Integer> arguments = new ArrayList<>();
      for (int argument : literal.arguments()) {
        arguments.add(
            argument == variable && (moved >> use++ & 1) != 0 ? sorts.size() - 1 : argument);
      }
      literals.add(literal.on(arguments));
    }
    return Cube.of(sorts, literals);
  }

  /**
   * An immutable constant becomes a variable, which differs from the cube's other such constants.
   * The rule may have one exception by name, as the head of a list has no predecessor.
   */
  private Stream<Cube> withoutAConstant(Cube cube) {
    List<Symbol> constants =
        cube.literals().stream()
            .flatMap(literal -> Subterms.symbols(literal.atom().body()).stream())
            .filter(named::contains)
            .distinct()
            .toList();
    return constants.stream()
        .filter(constant -> isArgument(constant, cube))
        .flatMap(
            constant -> {
              List<Var> variables =
                  new ArrayList<>(
                      cube.variables().stream().map(sort -> new Var("X", sort)).toList());
              Var standIn = new Var("X", constant.result());
              variables.add(standIn);
              List<Optional<Cube.Literal>> literals = new ArrayList<>();
              for (Cube.Literal literal : cube.literals()) {
                Term atom = literal.atomOn(variables);
                literals.add(
                    !Subterms.mentions(atom, constant::equals)
                        ? Optional.of(literal)
                        : literal(
                            Rewrite.applications(
                                atom, call -> call.symbol().equals(constant) ? standIn : call),
                            variables,
                            literal.positive()));
              }
              constants.stream()
                  .filter(
                      other -> !other.equals(constant) && other.result().equals(constant.result()))
                  .forEach(
                      other -> literals.add(literal(eq(standIn, app(other)), variables, false)));
              if (literals.contains(Optional.<Cube.Literal>empty())) {
                return Stream.empty();
              }
              Stream<Optional<Cube.Literal>> exceptions =
                  variables.stream()
                      .flatMap(
                          variable ->
                              named.stream()
                                  .filter(
                                      other ->
                                          !other.equals(constant)
                                              && other.result().equals(variable.sort()))
                                  .map(
                                      other ->
                                          literal(eq(variable, app(other)), variables, false)));
              return Stream.concat(Stream.of(Optional.<Cube.Literal>empty()), exceptions)
                  .map(
                      exception ->
                          Cube.of(
                              variables.stream().map(Var::sort).toList(),
                              Stream.concat(literals.stream(), Stream.of(exception))
                                  .flatMap(Optional::stream)
                                  .toList()));
            });
  }

  private static boolean isArgument(Symbol constant, Cube cube) {
    return cube.literals().stream()
        .anyMatch(
            literal ->
                Subterms.any(
                    literal.atom().body(),
                    part -> part instanceof Term.App && part.children().contains(app(constant))));
  }

  /** The literal for an atom over some variables, if the language has one of its shape. */
  private Optional<Cube.Literal> literal(Term atom, List<Var> variables, boolean positive) {
    List<Term> forms =
        atom.is(Operator.EQ)
            ? List.of(atom, eq(atom.children().get(1), atom.children().get(0)))
            : List.of(atom);
    for (Term form : forms) {
      List<Integer> arguments = new ArrayList<>();
      Atom known = atoms.get(Atom.of(linear(form, variables, arguments), 0));
      if (known != null) {
        return Optional.of(new Cube.Literal(known, arguments, positive));
      }
    }
    return Optional.empty();
  }

  /** Gives each use of a variable one of its own, and notes which it was. */
  private static Term linear(Term term, List<Var> variables, List<Integer> uses) {
    if (term instanceof Var variable && variables.contains(variable)) {
      uses.add(variables.indexOf(variable));
      return variable.fresh();
    }
    return Rewrite.children(term, child -> linear(child, variables, uses));
  }
}
