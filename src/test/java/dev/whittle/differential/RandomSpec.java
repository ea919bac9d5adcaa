package dev.whittle.differential;

import dev.whittle.differential.Formula.Declared;
import dev.whittle.differential.Formula.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A random protocol with claims and a random attempt at a proof. The interpreter steers the choice
 * of claims: left to chance, nearly all would be false of the first state of the smallest instance.
 */
final class RandomSpec implements Sample {
  /** The most states that the interpreter is asked to list for one instance. */
  private static final int MAX_STATES = 20_000;

  /** The most steps that it is asked to try for one action and its arguments. */
  private static final int MAX_STEPS = 1_000_000;

  private static final int CANDIDATES = 40;

  private final Dice dice;
  private final Truth truth;
  private final Protocol protocol;
  private final RandomFormulas formulas;
  private final List<Formula> safety = new ArrayList<>();
  private final List<Formula> invariants = new ArrayList<>();
  private final List<String> stages = new ArrayList<>();

  /** For each stage, a number that its bound does not exceed. */
  private final Map<String, Integer> ceilings = new HashMap<>();

  private RandomSpec(Dice dice, boolean rich) {
    this.dice = dice;
    this.protocol = RandomProtocols.draw(dice, rich);
    this.truth = new Truth(protocol);
    this.formulas =
        new RandomFormulas(
            dice,
            protocol.sorts(),
            protocol.notation(),
            protocol.symbols(),
            protocol.macros(),
            List.of());
  }

  static RandomSpec of(long seed, boolean rich) {
    Dice dice = new Dice(seed);
    while (true) {
      RandomSpec spec = new RandomSpec(dice, rich);
      if (spec.isSmall() && spec.addClaims() && spec.isSmall()) {
        return spec;
      }
    }
  }

  @Override
  public Truth truth() {
    return truth;
  }

  @Override
  public List<Formula> safety() {
    return safety;
  }

  @Override
  public List<Formula> invariants() {
    return invariants;
  }

  @Override
  public List<String> stages() {
    return stages;
  }

  @Override
  public boolean canExplore(Map<String, Integer> sizes) {
    double states = Interpreter.stateCount(protocol.symbols(), sizes);
    return states <= MAX_STATES
        && protocol.actions().stream()
            .allMatch(
                action ->
                    states * Interpreter.stateCount(action.chosenFreely(), sizes) <= MAX_STEPS);
  }

  private boolean isSmall() {
    return truth.sizes(ceilings, 2).stream().allMatch(this::canExplore);
  }

  private boolean addClaims() {
    int roll = dice.below(100);
    // A property that only larger instances violate is the kind that a wrong rule calls safe.
    Predicate<Formula> wanted =
        roll < 45
            ? each -> holdsUpTo(each, 2)
            : roll < 70
                ? each -> holdsUpTo(each, 0) && !holdsUpTo(each, 2)
                : roll < 88
                    ? each -> holdsUpTo(each, 1) && !holdsUpTo(each, 2)
                    : this::holdsAtFirst;
    Optional<Formula> property = claim(wanted);
    if (property.isEmpty()) {
      return false;
    }
    safety.add(property.get());
    if (dice.percent(20)) {
      claim(each -> holdsUpTo(each, 2)).ifPresent(each -> safety.add(dice.below(2), each));
    }
    if (dice.dares(50)) {
      int excess = dice.percent(70) ? 2 : 0;
      claim(each -> holdsUpTo(each, excess)).ifPresent(invariants::add);
    }
    if (dice.percent(protocol.notation().rich() ? 65 : 85)) {
      List<String> order = new ArrayList<>(protocol.sorts());
      Collections.rotate(order, dice.below(2));
      order.stream().filter(sort -> stages.isEmpty() || dice.percent(85)).forEach(this::addStage);
    }
    return true;
  }

  private boolean holdsUpTo(Formula claim, int excess) {
    return truth.sizes(Map.of(), excess).stream()
        .allMatch(sizes -> truth.at(sizes).shortestViolation(List.of(claim)).isEmpty());
  }

  private boolean holdsAtFirst(Formula claim) {
    return truth.at(truth.sizes(Map.of(), 0).get(0)).shortestViolation(List.of(claim)).orElse(0)
        > 0;
  }

  private boolean isFalsifiable(Formula claim) {
    return truth.sizes(Map.of(), 2).stream()
        .anyMatch(sizes -> truth.at(sizes).someStateViolates(claim));
  }

  private Optional<Formula> claim(Predicate<Formula> wanted) {
    for (int i = 0; i < CANDIDATES; i++) {
      List<String> sorts =
          Stream.generate(() -> dice.among(protocol.sorts()))
              .limit(dice.among(List.of(0, 1, 1, 1, 2)))
              .toList();
      List<Variable> witnesses = RandomFormulas.variables("W", sorts);
      RandomFormulas inner = formulas.with(witnesses);
      Formula body = inner.formula(dice.percent(25) ? 2 : dice.below(2));
      for (Variable witness : witnesses) {
        body = inner.literalAbout(witness).op(dice.among("|", "->"), body);
      }
      Formula claim = Formula.all(witnesses, body);
      if (wanted.test(claim) && isFalsifiable(claim)) {
        return Optional.of(claim);
      }
    }
    return Optional.empty();
  }

  private void addStage(String sort) {
    stages.add("cutoff sort " + sort);
    Variable z = new Variable("z", sort);
    RandomFormulas inner = formulas.with(List.of(z));
    int ceiling = defaultCeiling(sort);
    if (ceiling > 3 || dice.dares(50)) {
      ceiling = 1 + dice.below(2);
      stages.add("cutoff bound " + ceiling);
    }
    ceilings.put(sort, ceiling);
    if (dice.dares(50)) {
      stages.add("cutoff condition(" + z.binder() + ") = " + condition(inner, z));
    }
    for (Declared symbol : protocol.symbols()) {
      boolean local = symbol.sort().equals(Formula.BOOL) && !symbol.arguments().isEmpty();
      if (!protocol.isLoose(symbol) && (local ? dice.dares(15) : dice.percent(35))) {
        addUpdate(symbol, symbol.mutable() ? inner : inner.immutable(), z);
      }
    }
    protocol.actions().stream()
        .filter(unused -> dice.percent(20))
        .forEach(action -> addHint(action, inner, z));
  }

  /** Counts whatever Whittle might protect: constants, quantified variables and function values. */
  private int defaultCeiling(String sort) {
    int earlier = ceilings.values().stream().mapToInt(Integer::intValue).sum();
    int count = safety.stream().mapToInt(each -> binders(each, sort)).max().orElseThrow();
    count += earlier * protocol.axioms().stream().mapToInt(each -> binders(each, sort)).sum();
    for (Declared symbol : protocol.symbols()) {
      count +=
          symbol.mutable() || !symbol.sort().equals(sort)
              ? 0
              : symbol.arguments().isEmpty() ? 1 : earlier;
    }
    return Math.max(1, count);
  }

  private int binders(Formula formula, String sort) {
    int uses = occurrences(formula.text(), "\\bd\\(");
    return occurrences(formula.text(), ": " + sort)
        + (uses == 0 ? 0 : uses * binders(protocol.macros().get(0).body(), sort));
  }

  private static int occurrences(String text, String pattern) {
    return (int) Pattern.compile(pattern).matcher(text).results().count();
  }

  private String condition(RandomFormulas inner, Variable z) {
    List<String> parts = new ArrayList<>();
    for (Declared symbol : protocol.symbols()) {
      if (symbol.sort().equals(z.sort()) && symbol.arguments().isEmpty() && dice.percent(70)) {
        parts.add("z != " + symbol.name());
      }
    }
    if (hasWitness(z.sort()) && dice.percent(80)) {
      parts.add("z != W0_sk");
    }
    if (protocol.notation().ordered().contains(z.sort()) && dice.percent(40)) {
      parts.add(z.op(dice.among("=", "!="), new Formula.End(z.sort(), dice.percent(50))).text());
    }
    if (parts.isEmpty() || dice.percent(35)) {
      parts.add((dice.percent(60) ? inner.literalAbout(z) : inner.formula(2)).text());
    }
    return String.join(" & ", parts);
  }

  private boolean hasWitness(String sort) {
    return safety.get(0) instanceof Formula.Quantifier all
        && all.variable().equals(new Variable("W0", sort))
        && all.body().text().contains("W0");
  }

  private void addUpdate(Declared symbol, RandomFormulas outer, Variable z) {
    List<Variable> row = RandomFormulas.variables("y", symbol.arguments());
    RandomFormulas inner = outer.with(row);
    Formula old = new Formula.Call(symbol, row, false);
    Formula concernsZ = symbol.sort().equals(z.sort()) ? old.op("=", z) : inner.literalAbout(z);
    String parameters = Protocol.binders(Stream.concat(row.stream(), Stream.of(z)).toList());
    inner
        .term(symbol.sort(), dice.below(2))
        .map(value -> dice.percent(25) ? value : new Formula.Branch(concernsZ, value, old))
        .ifPresent(
            value ->
                stages.add(
                    "cutoff update "
                        + symbol.name()
                        + parameters
                        + ": "
                        + symbol.sort()
                        + " = "
                        + value.text()));
  }

  private void addHint(Protocol.Action action, RandomFormulas outer, Variable z) {
    List<Variable> high = action.parameters();
    List<Variable> low = RandomFormulas.variables("y", high.stream().map(Variable::sort).toList());
    List<Variable> both = Stream.concat(high.stream(), low.stream()).toList();
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < high.size(); i++) {
      Formula offered =
          !dice.dares(50)
              ? high.get(i)
              : outer.with(high).term(low.get(i).sort(), 1).orElse(high.get(i));
      parts.add(low.get(i).op("=", offered).text());
      if (high.get(i).sort().equals(z.sort()) && dice.percent(25)) {
        // The tempting way to be rid of z's own steps, which only hint-totality forbids.
        parts.add(low.get(i).op("!=", z).text());
      }
    }
    if (parts.isEmpty() || dice.dares(60)) {
      parts.add(outer.with(both).formula(1).text());
    }
    String parameters = Protocol.binders(Stream.concat(both.stream(), Stream.of(z)).toList());
    stages.add("cutoff hint " + action.name() + parameters + " = " + String.join(" & ", parts));
  }
}
