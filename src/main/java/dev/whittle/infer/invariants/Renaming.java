package dev.whittle.infer.invariants;

import dev.whittle.infer.atoms.Atom;
import dev.whittle.infer.samples.Cube;
import dev.whittle.logic.Operator;
import dev.whittle.logic.Sort;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * How some literals occur in a cube under other names.
 *
 * @param names for some of the cube's variables, those of the literals
 * @param rest the cube's other literals
 */
record Renaming(Cube cube, Map<Integer, Integer> names, List<Cube.Literal> rest) {
  static Optional<Renaming> embedding(List<Cube.Literal> literals, Cube cube) {
    return new Renaming(cube, Map.of(), cube.literals()).extended(literals);
  }

  private Optional<Renaming> extended(List<Cube.Literal> literals) {
    if (literals.isEmpty()) {
      return Optional.of(this);
    }
    Cube.Literal wanted = literals.get(0);
    List<Integer> arguments = wanted.arguments();
    boolean symmetric = wanted.atom().cost() == Atom.LINK && wanted.atom().body().is(Operator.EQ);
    List<List<Integer>> orders =
        symmetric
            ? List.of(arguments, List.of(arguments.get(1), arguments.get(0)))
            : List.of(arguments);
    return rest.stream()
        .filter(own -> own.atom().equals(wanted.atom()) && own.positive() == wanted.positive())
        .flatMap(own -> orders.stream().flatMap(order -> taking(own, order).stream()))
        .flatMap(next -> next.extended(literals.subList(1, literals.size())).stream())
        .findFirst();
  }

  private Optional<Renaming> taking(Cube.Literal own, List<Integer> arguments) {
    Map<Integer, Integer> more = new HashMap<>(names);
    for (int i = 0; i < arguments.size(); i++) {
      Integer name = arguments.get(i);
      Integer known = more.get(own.arguments().get(i));
      if (known == null ? more.containsValue(name) : !known.equals(name)) {
        return Optional.empty();
      }
      more.put(own.arguments().get(i), name);
    }
    return Optional.of(
        new Renaming(cube, more, rest.stream().filter(each -> !each.equals(own)).toList()));
  }

  /** The rest under those names. Its own variables take the free places of a list, or extend it. */
  List<Cube.Literal> renamedRest(List<Sort> variables) {
    Map<Integer, Integer> all = new HashMap<>(names);
    Function<Integer, Integer> freePlace =
        variable -> {
          Sort sort = cube.variables().get(variable);
          for (int place = 0; place < variables.size(); place++) {
            if (variables.get(place).equals(sort) && !all.containsValue(place)) {
              return place;
            }
          }
          variables.add(sort);
          return variables.size() - 1;
        };
    return rest.stream()
        .map(
            literal ->
                literal.on(
                    literal.arguments().stream()
                        .map(each -> all.computeIfAbsent(each, freePlace))
                        .toList()))
        .toList();
  }
}
