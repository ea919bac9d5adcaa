package dev.whittle.logic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Replaces defined symbols by their definitions. In a long chain each may double the size of the
 * next, so one that would grow too much is kept.
 */
public final class Inlining {
  private static final int MAX_GROWTH = 1_000;

  private final Map<Symbol, Definition> inlined = new HashMap<>();
  private final List<Definition> kept = new ArrayList<>();

  /** Each definition may use the ones before it. */
  public Inlining(List<Definition> definitions) {
    for (Definition definition : definitions) {
      long limit =
          MAX_GROWTH + 4 * Subterms.size(definition.body(), Integer.MAX_VALUE, Integer.MAX_VALUE);
      Term body = of(definition.body());
      if (Subterms.size(body, limit, Integer.MAX_VALUE) > limit) {
        kept.add(definition);
      } else {
        inlined.put(
            definition.symbol(),
            new Definition(definition.symbol(), definition.parameters(), body));
      }
    }
  }

  public Term of(Term term) {
    return Rewrite.applications(
        term,
        call -> {
          Definition definition = inlined.get(call.symbol());
          return definition == null ? call : definition.apply(call.children());
        });
  }

  /** All that some facts say, with the bodies of the definitions that are kept. */
  public List<Term> contents(List<Fact> facts) {
    return Stream.concat(facts.stream().map(Fact::formula), kept.stream().map(Definition::body))
        .map(this::of)
        .toList();
  }
}
