package dev.whittle.smtlib;

import dev.whittle.logic.Order;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives a model's elements the indices that an enumeration's members, or an order, call for. */
final class Renumbering {
  private Renumbering() {}

  /**
   * Changes the elements of one sort in place.
   *
   * @param reader reads the model with these same elements
   * @throws MalformedOutput if the model breaks the facts of {@link BuiltIns}
   */
  static void apply(Sort sort, Map<String, Value> elements, TermReader reader) {
    List<Value> given =
        elements.values().stream().filter(each -> each.sort().equals(sort)).distinct().toList();
    List<Term> inOrder = sort.isEnumeration() ? members(sort, reader) : sorted(sort, given, reader);
    if (inOrder.size() != given.size() || !inOrder.containsAll(given)) {
      throw new MalformedOutput("the elements of `" + sort + "` are not as the query says");
    }
    elements.replaceAll(
        (name, each) -> each.sort().equals(sort) ? Value.of(sort, inOrder.indexOf(each)) : each);
  }

  private static List<Term> members(Sort sort, TermReader reader) {
    return BuiltIns.members(sort).stream()
        .map(member -> reader.call(Names.of(BuiltIns.constant(member)), List.of()))
        .toList();
  }

  private static List<Term> sorted(Sort sort, List<Value> given, TermReader reader) {
    String le = Names.of(Order.LE.symbol(sort));
    List<Term> sorted = new ArrayList<>(given);
    if (reader.defines(le)) {
      Map<Term, Long> below = new HashMap<>();
      for (Value each : given) {
        below.put(
            each,
            given.stream()
                .filter(other -> reader.call(le, List.of(other, each)) == Terms.TRUE)
                .count());
      }
      sorted.sort(Comparator.comparing(below::get));
    }
    return sorted;
  }
}
