package dev.whittle.differential;

import java.util.List;

/**
 * How much of the language a random spec uses.
 *
 * @param rich whether it has blocks, counts, sums and division, or only what mypyvy has
 * @param ordered its ordered sorts
 * @param enumerated whether it declares the enumeration {@link #PHASE}
 */
record Notation(boolean rich, List<String> ordered, boolean enumerated) {
  static final Notation PLAIN = new Notation(false, List.of(), false);
  static final String PHASE = "stage";
  static final List<String> MEMBERS = List.of("idle", "busy", "done");

  static Notation rich(Dice dice, List<String> sorts) {
    return new Notation(
        true, sorts.stream().filter(unused -> dice.percent(40)).toList(), dice.percent(35));
  }
}
