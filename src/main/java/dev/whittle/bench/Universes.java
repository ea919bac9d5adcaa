package dev.whittle.bench;

import dev.whittle.smtlib.Sexp;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The elements that a solver's model gives the uninterpreted sorts, numbered from 0 in each. */
final class Universes {
  private record Element(String name, String sort) {}

  private final Map<String, Integer> sizes = new HashMap<>();
  private final Map<Element, Integer> numbers = new HashMap<>();
  private final Map<String, Integer> numbersByName = new HashMap<>();
  private final Set<Element> listed = new HashSet<>();

  Universes(List<String> sorts, Sexp model) {
    sorts.forEach(sort -> sizes.put(sort, 0));
    model.items().forEach(item -> element(item).ifPresent(listed::add));
    collect(model);
  }

  private void collect(Sexp part) {
    Optional<Element> found = element(part);
    if (found.isEmpty()) {
      part.items().forEach(this::collect);
    } else if (!numbers.containsKey(found.get())) {
      int number = sizes.merge(found.get().sort(), 1, Integer::sum) - 1;
      numbers.put(found.get(), number);
      numbersByName.put(found.get().name(), number);
    }
  }

  private Optional<Element> element(Sexp part) {
    String atom = part.atom();
    Optional<Element> element = Optional.empty();
    if (part.startsWith("as")) {
      element = Optional.of(new Element(part.item(1).atom(), part.item(2).atom()));
    } else if (part.startsWith("declare-fun") && part.item(2).items().isEmpty()) {
      element = Optional.of(new Element(part.item(1).atom(), part.item(3).atom()));
    } else if (atom.contains("!val!")) {
      element = Optional.of(new Element(atom, atom.substring(0, atom.lastIndexOf("!val!"))));
    }
    return element.filter(each -> has(each.sort()));
  }

  boolean has(String sort) {
    return sizes.containsKey(sort);
  }

  int size(String sort) {
    return Math.max(1, sizes.getOrDefault(sort, 0));
  }

  /** The number of the element that a term names, if it names one. */
  Optional<Integer> number(Sexp term) {
    return element(term)
        .map(numbers::get)
        .or(() -> Optional.ofNullable(term.isAtom() ? numbersByName.get(term.atom()) : null));
  }

  /** Whether the model lists a sort's elements. If it only mentions some, there may be more. */
  boolean isListed(String sort) {
    Set<Element> all =
        numbers.keySet().stream()
            .filter(each -> each.sort().equals(sort))
            .collect(Collectors.toSet());
    return !all.isEmpty() && listed.containsAll(all);
  }
}
