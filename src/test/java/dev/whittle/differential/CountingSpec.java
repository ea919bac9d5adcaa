package dev.whittle.differential;

import static dev.whittle.differential.RandomProtocols.NODE;

import dev.whittle.differential.Formula.Literal;
import dev.whittle.differential.Formula.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A protocol that keeps books, with a claim about its numbers and the proof that one would try:
 * that the books are right, or that z's share can be taken off them.
 */
final class CountingSpec implements Sample {
  private static final int CANDIDATES = 30;
  private static final int MAX_NODES = 4;
  private static final int MAX_STATES = 5_000;

  private final Dice dice;
  private final CountingProtocols source;
  private final Truth truth;
  private final List<Formula> safety = new ArrayList<>();
  private final List<Formula> invariants = new ArrayList<>();
  private final List<String> stages = new ArrayList<>();

  private CountingSpec(Dice dice) {
    this.dice = dice;
    this.source = new CountingProtocols(dice);
    this.truth = new Truth(source.protocol());
  }

  static CountingSpec of(long seed) {
    Dice dice = new Dice(seed);
    while (true) {
      CountingSpec spec = new CountingSpec(dice);
      if (spec.truth.sizes(Map.of(), 2).stream().allMatch(spec::canExplore) && spec.addClaims()) {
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
    return sizes.get(NODE) <= MAX_NODES
        && Interpreter.stateCount(source.rows(), sizes) <= MAX_STATES;
  }

  private boolean addClaims() {
    boolean staged = truth.protocol().sorts().size() == 1 && dice.percent(45);
    Predicate<Formula> wanted =
        dice.percent(70)
            ? each -> holdsUpTo(each, 2)
            : each -> holdsUpTo(each, dice.below(2)) && !holdsUpTo(each, 2);
    Optional<Formula> property =
        dice.percent(25)
            ? Optional.of(dice.among(source.ledgers()).isRight())
            : Stream.generate(this::claim).limit(CANDIDATES).filter(wanted).findFirst();
    property.ifPresent(safety::add);
    source.ledgers().stream()
        .filter(unused -> !dice.dares(20))
        .forEach(ledger -> invariants.add(ledger.isRight()));
    Variable node = new Variable("N", NODE);
    source.rows().stream()
        .filter(symbol -> symbol.sort().equals(Formula.INT) && !dice.dares(30))
        .map(symbol -> Formula.all(List.of(node), RandomProtocols.inRange(symbol.of(node))))
        .forEach(invariants::add);
    if (staged) {
      addStage();
    }
    return property.isPresent();
  }

  private boolean holdsUpTo(Formula claim, int excess) {
    return truth.sizes(Map.of(), excess).stream()
        .allMatch(sizes -> truth.at(sizes).shortestViolation(List.of(claim)).isEmpty());
  }

  /** A comparison of a ledger with another number, perhaps under a premise. */
  private Formula claim() {
    Ledger ledger = dice.among(source.ledgers());
    Variable one = new Variable("W0", NODE);
    Variable two = new Variable("W1", NODE);
    Formula left = dice.percent(80) ? ledger.cell() : ledger.sum();
    Formula right =
        switch (dice.below(7)) {
          case 0 -> new Formula.Size(NODE);
          case 1 -> new Literal(2).op("*", new Formula.Size(NODE));
          case 2 -> ledger.share(one);
          case 3 -> new Formula.Total(true, List.of(two), source.property().apply(two));
          default -> new Literal(dice.below(3));
        };
    Formula body = left.op(dice.among("<=", "<=", ">=", ">=", "=", "!="), right);
    Formula both = source.property().apply(one).op("&", source.property().apply(two));
    Formula claim =
        switch (dice.below(8)) {
          case 0, 1 -> source.property().apply(one).op("->", body);
          case 2 -> Formula.all(List.of(two), one.op("!=", two).op("&", both).op("->", body));
          case 3 -> source.flag().of().op("->", body);
          default -> body;
        };
    Formula closed = Formula.all(ledger.keys(), claim);
    return claim.text().contains("W0") ? Formula.all(List.of(one), closed) : closed;
  }

  private void addStage() {
    Variable z = new Variable("z", NODE);
    stages.add("cutoff sort node");
    if (dice.percent(30)) {
      stages.add("cutoff bound 2");
    }
    if (dice.dares(30)) {
      stages.add("cutoff condition(z: node) = " + source.property().apply(z).text());
    }
    for (Ledger ledger : source.ledgers()) {
      if (!dice.dares(25)) {
        stages.add(
            "cutoff update %s%s: int = %s"
                .formatted(
                    ledger.symbol().name(),
                    Protocol.binders(Stream.concat(ledger.keys().stream(), Stream.of(z)).toList()),
                    ledger.cell().op("-", ledger.share(z)).text()));
      }
    }
    List<Protocol.Action> actions = truth.protocol().actions();
    for (Protocol.Action action : actions) {
      if (action.parameters().stream().filter(each -> each.sort().equals(NODE)).count() == 2
          && dice.percent(30)) {
        addHints(action, actions, z);
      }
    }
  }

  /** Says which single step stands for a pair when z is one of the two. */
  private void addHints(Protocol.Action pair, List<Protocol.Action> actions, Variable z) {
    for (Protocol.Action low : actions.subList(0, actions.indexOf(pair) + 1)) {
      List<Variable> high = pair.parameters();
      List<Variable> offered =
          RandomFormulas.variables("y", low.parameters().stream().map(Variable::sort).toList());
      int kept = actions.indexOf(low) % 2;
      String body =
          low.equals(pair)
              ? "x0 != z & x1 != z & y0 = x0 & y1 = x1"
              : "x" + (1 - kept) + " = z & y0 = x" + (dice.dares(20) ? 1 - kept : kept);
      boolean sharesExtra =
          high.size() == 3 && offered.get(offered.size() - 1).sort().equals(high.get(2).sort());
      stages.add(
          "cutoff hint %s as %s%s = %s%s"
              .formatted(
                  pair.name(),
                  low.name(),
                  Protocol.binders(
                      Stream.of(high, offered, List.of(z)).flatMap(List::stream).toList()),
                  body,
                  sharesExtra ? " & x2 = y" + (offered.size() - 1) : ""));
    }
  }
}
