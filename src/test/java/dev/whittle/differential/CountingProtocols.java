package dev.whittle.differential;

import static dev.whittle.differential.Formula.BOOL;
import static dev.whittle.differential.Formula.INT;
import static dev.whittle.differential.Notation.PHASE;
import static dev.whittle.differential.RandomProtocols.ITEM;
import static dev.whittle.differential.RandomProtocols.NODE;

import dev.whittle.differential.Formula.Call;
import dev.whittle.differential.Formula.Declared;
import dev.whittle.differential.Formula.Literal;
import dev.whittle.differential.Formula.Variable;
import dev.whittle.differential.Protocol.Action;
import dev.whittle.differential.Protocol.Effect;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Draws protocols that keep books: a step changes the rows of one or two nodes, and corrects some
 * {@link Ledger}s to match. Most do it right, so that a proof goes through the facts about sums.
 * The others slip where a wrong fact would hide it: when two names are of one node, or only in a
 * larger instance.
 */
final class CountingProtocols {
  private static final Variable X = new Variable("x0", NODE);
  private static final Variable Y = new Variable("x1", NODE);

  private final Dice dice;
  private final List<String> sorts;
  private final Notation notation;
  private final List<Declared> symbols = new ArrayList<>();
  private final List<Effect> starts = new ArrayList<>();
  private final List<Ledger> ledgers = new ArrayList<>();
  private final List<Declared> rows;
  private final Declared flag;

  /** Whether the books may go wrong, and then drift without end. */
  private boolean slips;

  /** A guard on one node, and a change of its rows. */
  private record Move(
      List<Variable> parameters,
      Function<Formula, Formula> guard,
      Function<Formula, List<Statement>> change) {}

  CountingProtocols(Dice dice) {
    this.dice = dice;
    this.sorts = dice.percent(15) ? List.of(NODE, ITEM) : List.of(NODE);
    this.notation = Notation.rich(dice, sorts);
    declare("p", BOOL, new Formula.Bool(dice.percent(15)), NODE);
    if (sorts.contains(ITEM)) {
      declare("has", BOOL, new Formula.Bool(false), NODE, ITEM);
    } else if (notation.enumerated()) {
      declare("at", PHASE, new Formula.Member(0), NODE);
    } else if (dice.percent(45)) {
      declare("level", INT, new Literal(dice.below(2)), NODE);
    } else if (dice.percent(70)) {
      declare("q", BOOL, new Formula.Bool(dice.percent(15)), NODE);
    }
    this.rows = List.copyOf(symbols);
    this.flag = declare("flag", BOOL, new Formula.Bool(false));
    do {
      ledgers.add(ledger("total" + ledgers.size()));
    } while (ledgers.size() < 2 && dice.percent(30));
  }

  List<Ledger> ledgers() {
    return ledgers;
  }

  Declared flag() {
    return flag;
  }

  /** The symbols of which each node has rows of its own. */
  List<Declared> rows() {
    return rows;
  }

  Protocol protocol() {
    Move first = move();
    Move second = move();
    List<Action> actions = new ArrayList<>();
    boolean paired = dice.percent(50) && first.parameters().isEmpty();
    // When z is one of a pair, only the single step of the other matches in the low system.
    for (Move move : List.of(first, second)) {
      if (!paired || !dice.dares(30)) {
        actions.add(single("t" + actions.size(), move));
      }
    }
    if (paired) {
      actions.add(pair("t" + actions.size(), first, second));
    }
    if (dice.percent(35)) {
      List<Statement> raise = List.of(Statement.assign(flag.of(), new Formula.Bool(true)));
      Ledger ledger = dice.among(ledgers);
      actions.add(
          Action.of("notice", keysOf(ledger), List.of(Statement.when(threshold(ledger), raise))));
    }
    if (dice.dares(30)) {
      actions.add(Action.of("reset", List.of(), reset()));
    }
    List<Action> bounded = actions.stream().map(each -> slips ? bounded(each) : each).toList();
    return new Protocol(
        sorts, notation, symbols, List.of(), List.of(), List.of(), starts, List.of(), bounded);
  }

  private Declared declare(String name, String sort, Formula start, String... arguments) {
    Declared symbol = new Declared(symbols.size(), name, List.of(arguments), sort, true);
    symbols.add(symbol);
    starts.add(
        new Effect(symbol, RandomFormulas.variables("R", symbol.arguments()), Optional.of(start)));
    return symbol;
  }

  /** Draws a property of one node's own rows. */
  Function<Formula, Formula> property() {
    Declared symbol = dice.among(rows);
    Formula value = new Literal(dice.below(2));
    Formula member = new Formula.Member(dice.below(3));
    boolean negated = dice.percent(35);
    Variable item = new Variable("I", ITEM);
    return node -> {
      Formula atom =
          switch (symbol.name()) {
            case "has" -> new Formula.Quantifier(false, item, symbol.of(node, item));
            case "at" -> symbol.of(node).op("=", member);
            case "level" -> symbol.of(node).op(">", value);
            default -> symbol.of(node);
          };
      return negated ? atom.negated() : atom;
    };
  }

  private Ledger ledger(String name) {
    Declared last = rows.get(rows.size() - 1);
    Function<Formula, Formula> property = property();
    Function<Formula, Formula> other = property();
    Formula weight = new Literal(dice.among(List.of(-1, 0, 1)));
    Variable key = new Variable("K", sorts.contains(ITEM) ? ITEM : PHASE);
    String operator = dice.among("+", "*", "/", "%");
    int roll = dice.below(10);
    if (roll < 3 && last.name().equals("has")) {
      return ledger(name, List.of(key), true, node -> last.of(node, key));
    } else if (roll < 6 && last.name().equals("has")) {
      return ledger(
          name, List.of(), false, n -> new Formula.Total(true, List.of(key), last.of(n, key)));
    } else if (roll < 3 && last.name().equals("at")) {
      return ledger(name, List.of(key), true, node -> last.of(node).op("=", key));
    } else if (roll < 4 && last.name().equals("level")) {
      return ledger(name, List.of(), false, last::of);
    } else if (roll < 6 && last.name().equals("level")) {
      return ledger(name, List.of(), false, n -> last.of(n).op(operator, new Literal(2)));
    } else if (roll == 6) {
      return ledger(
          name,
          List.of(),
          false,
          n -> new Formula.Branch(property.apply(n), new Literal(2), weight));
    } else if (roll == 7) {
      return ledger(name, List.of(), true, n -> property.apply(n).op("&", other.apply(n)));
    } else if (roll == 8 && dice.dares(100)) {
      slips = true;
      return ledger(name, List.of(), true, n -> property.apply(n).op("&", elsewhere(other, n)));
    }
    return ledger(name, List.of(), true, property);
  }

  /** A property of another node, which a step may change without booking it. */
  private Formula elsewhere(Function<Formula, Formula> property, Formula node) {
    if (notation.ordered().contains(NODE)) {
      return property.apply(new Formula.Neighbour(NODE, true, node));
    }
    Variable other = new Variable("M", NODE);
    return new Formula.Total(
            true, List.of(other), other.op("!=", node).op("&", property.apply(other)))
        .op("<", new Literal(2));
  }

  private Ledger ledger(
      String name, List<Variable> keys, boolean counts, Function<Formula, Formula> summand) {
    List<String> arguments = keys.stream().map(Variable::sort).toList();
    Ledger ledger =
        new Ledger(new Declared(symbols.size(), name, arguments, INT, true), keys, counts, summand);
    symbols.add(ledger.symbol());
    starts.add(new Effect(ledger.symbol(), keys, Optional.of(ledger.sum())));
    return ledger;
  }

  private Move move() {
    Declared symbol = dice.among(rows);
    Variable extra = new Variable("x2", symbol.sort().equals(INT) ? INT : ITEM);
    boolean takesExtra =
        symbol.name().equals("has") || (symbol.sort().equals(INT) && dice.percent(30));
    Formula amount = takesExtra ? extra : new Literal(1);
    String sign = dice.among("+", "+", "-");
    Formula fixed =
        symbol.sort().equals(BOOL)
            ? new Formula.Bool(dice.percent(65))
            : new Formula.Member(dice.below(3));
    boolean arbitrary = dice.percent(15);
    Function<Formula, List<Statement>> change =
        node -> {
          Call cell = symbol.name().equals("has") ? symbol.of(node, extra) : symbol.of(node);
          if (!symbol.sort().equals(INT)) {
            return List.of(
                new Statement.Assign(List.of(), cell, Optional.of(fixed).filter(x -> !arbitrary)));
          }
          return List.of(
              Statement.require(RandomProtocols.inRange(amount)),
              Statement.assign(cell, cell.op(sign, amount)),
              Statement.require(RandomProtocols.inRange(cell)));
        };
    return new Move(
        takesExtra ? List.of(extra) : List.of(),
        dice.percent(60) ? property() : node -> new Formula.Bool(true),
        change);
  }

  private Action single(String name, Move move) {
    List<Statement> block = new ArrayList<>(List.of(Statement.require(move.guard().apply(X))));
    Ledger limited = dice.among(ledgers);
    List<Statement> booked = booked(move.change().apply(X), List.of(X));
    if (dice.dares(25)) {
      slips = true;
      block.add(new Statement.If(Optional.of(rarely()), move.change().apply(X), booked));
    } else {
      block.addAll(booked);
    }
    if (dice.percent(25)) {
      Formula within = limited.cell().op("<=", new Literal(1 + dice.below(2)));
      block.add(new Statement.Require(limited.keys(), within));
    }
    if (dice.percent(6)) {
      block.addAll(RandomBlocks.padding(rows.get(0), formulas(List.of(X))));
    }
    return Action.of(name, Stream.concat(Stream.of(X), move.parameters().stream()).toList(), block);
  }

  private Action pair(String name, Move first, Move second) {
    List<Statement> block = new ArrayList<>();
    boolean apart = dice.percent(60);
    if (apart) {
      block.add(Statement.require(X.op("!=", Y)));
    }
    block.add(Statement.require(first.guard().apply(X).op("&", second.guard().apply(Y))));
    if (dice.percent(50)) {
      slips |= !apart;
      List<Statement> both = new ArrayList<>(first.change().apply(X));
      both.addAll(second.change().apply(Y));
      block.addAll(booked(both, List.of(X, Y)));
    } else {
      block.addAll(booked(first.change().apply(X), List.of(X)));
      block.addAll(booked(second.change().apply(Y), List.of(Y)));
    }
    return Action.of(
        name, Stream.concat(Stream.of(X, Y), second.parameters().stream()).toList(), block);
  }

  /** A change with its bookkeeping, which is right if the nodes differ. */
  private List<Statement> booked(List<Statement> change, List<Variable> nodes) {
    List<Statement> before = new ArrayList<>();
    List<Statement> after = new ArrayList<>();
    for (Ledger ledger : ledgers) {
      for (Variable node : nodes) {
        if (ledger.keys().isEmpty() && dice.percent(50)) {
          Variable was = new Variable(ledger.symbol().name() + "_" + node.name(), INT);
          before.add(new Statement.Let(was, ledger.share(node)));
          after.add(ledger.set(ledger.cell().op("+", ledger.share(node)).op("-", was)));
        } else {
          before.add(ledger.book("-", node));
          after.add(ledger.book("+", node));
        }
      }
    }
    return Stream.of(before, change, after).flatMap(List::stream).toList();
  }

  /** A condition that small instances never meet. */
  private Formula rarely() {
    Variable any = new Variable("M", NODE);
    if (notation.ordered().contains(NODE) && dice.percent(60)) {
      return dice.percent(50)
          ? new Formula.End(NODE, false).op("<", X).op("&", X.op("<", new Formula.End(NODE, true)))
          : new Formula.Neighbour(NODE, true, X).op("!=", new Formula.Neighbour(NODE, false, X));
    }
    Formula number =
        dice.percent(40)
            ? new Formula.Size(NODE)
            : new Formula.Total(true, List.of(any), property().apply(any));
    return number.op(">=", new Literal(2 + dice.below(2)));
  }

  private static List<Variable> keysOf(Ledger ledger) {
    return RandomFormulas.variables("x", ledger.symbol().arguments());
  }

  private Formula threshold(Ledger ledger) {
    Formula total = new Call(ledger.symbol(), keysOf(ledger), false);
    Formula size = new Formula.Size(NODE);
    return switch (dice.below(5)) {
      case 0 -> total.op(">", size);
      case 1 -> total.op(">", size.op("/", new Literal(2)));
      case 2 -> total.op("<", new Literal(0));
      default -> total.op(">=", new Literal(2 + dice.below(2)));
    };
  }

  /** Changes the rows of all nodes at once, and counts afresh or just hopes. */
  private List<Statement> reset() {
    Effect start = starts.get(dice.below(rows.size()));
    List<Statement> block = new ArrayList<>();
    block.add(
        new Statement.Assign(
            start.row(), new Call(start.symbol(), start.row(), false), start.value()));
    for (Ledger ledger : ledgers) {
      boolean hopes = dice.percent(30);
      slips |= hopes;
      block.add(ledger.set(hopes ? new Literal(0) : ledger.sum()));
    }
    return block;
  }

  /** Once the books are wrong no step is taken, which keeps the states few. */
  private Action bounded(Action action) {
    List<Statement> block = new ArrayList<>();
    ledgers.forEach(ledger -> block.add(Statement.require(ledger.isRight())));
    block.addAll(action.block());
    return Action.of(action.name(), action.parameters(), block);
  }

  private RandomFormulas formulas(List<Variable> scope) {
    return new RandomFormulas(dice, sorts, Notation.PLAIN, List.of(rows.get(0)), List.of(), scope);
  }
}
