package dev.whittle.spec;

import dev.whittle.logic.Definition;
import dev.whittle.logic.Operator;
import dev.whittle.logic.Order;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.logic.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The IR as text that does not depend on the names of variables. */
public final class Canonical {
  private final TransitionSystem system;
  private final boolean named;
  private final List<String> lines = new ArrayList<>();
  private final Map<Var, Integer> numbers = new HashMap<>();
  private int next;

  private Canonical(Spec spec, boolean named) {
    this.system = spec.system();
    this.named = named;
    system.sorts().forEach(sort -> lines.add("sort " + name(sort) + " " + sort.isOrdered()));
    for (Symbol symbol : system.symbols()) {
      List<String> arguments = symbol.arguments().stream().map(this::name).toList();
      lines.add(name(symbol) + " " + arguments + name(symbol.result()) + " " + symbol.mutable());
    }
    system.axioms().forEach(each -> add("axiom", each.formula()));
    system.inits().forEach(each -> add("init", each.formula()));
    spec.safety().forEach(each -> add("safety " + (named ? each.name() : ""), each.formula()));
    for (Transition transition : system.transitions()) {
      List<Term> arguments = constants(transition.parameters());
      add(name(transition.name()) + " " + arguments.size(), system.step(transition, arguments));
    }
    spec.stages().forEach(this::add);
  }

  /** The system, its safety properties and its stages, whatever their order in the file. */
  public static List<String> of(Spec spec) {
    return new Canonical(spec, true).lines.stream().sorted().toList();
  }

  /** The same with the invariants and the theorems, and with each name replaced by its place. */
  public static List<String> nameless(Spec spec) {
    Canonical canonical = new Canonical(spec, false);
    spec.invariants().forEach(each -> canonical.add("invariant", each.formula()));
    spec.theorems().forEach(each -> canonical.add("theorem", each.formula()));
    return canonical.lines;
  }

  private void add(Stage stage) {
    lines.add("stage " + name(stage.sort()) + stage.bound());
    stage.condition().ifPresent(each -> add("condition", each.formula()));
    for (Stage.Update update : stage.updates().values()) {
      Definition value = update.value();
      add("update " + name(value.symbol()), value.apply(constants(value.parameters())));
    }
    for (Stage.Hint hint : stage.hints()) {
      int count = hint.high().size();
      List<Term> both =
          constants(Stream.concat(hint.high().stream(), hint.low().stream()).toList());
      add(
          "hint " + name(hint.transition()) + " as " + name(hint.lowTransition()),
          hint.apply(both.subList(0, count), both.subList(count, both.size())));
    }
  }

  private static List<Term> constants(List<Var> parameters) {
    return IntStream.range(0, parameters.size())
        .mapToObj(i -> Terms.app(Symbol.constant("#" + i, parameters.get(i).sort())))
        .toList();
  }

  private void add(String role, Term formula) {
    for (Term conjunct : conjuncts(formula).toList()) {
      next = 0;
      lines.add(role + " " + text(conjunct));
    }
  }

  /** Also those under a universal quantifier or a premise, where a definition keeps them as one. */
  private static Stream<Term> conjuncts(Term formula) {
    if (formula instanceof Term.Quantified all && all.universal()) {
      return conjuncts(all.body()).map(each -> Terms.forall(all.variables(), each));
    }
    if (formula.is(Operator.IMPLIES)) {
      Term premise = formula.children().get(0);
      return conjuncts(formula.children().get(1)).map(each -> Terms.implies(premise, each));
    }
    return formula.is(Operator.AND)
        ? formula.children().stream().flatMap(Canonical::conjuncts)
        : Subterms.conjuncts(formula).stream();
  }

  /** A variable is numbered where it is first used. */
  private String text(Term term) {
    if (term instanceof Var variable) {
      return name(variable.sort()) + "?" + numbers.computeIfAbsent(variable, unused -> next++);
    }
    if (term instanceof Term.Quantified quantified) {
      String body = text(quantified.body());
      return (quantified.universal() ? "forall" : "exists")
          + quantified.variables().stream().map(numbers::remove).sorted().toList()
          + body;
    }
    if (term instanceof Term.Sum sum) {
      List<String> bound = sum.variables().stream().map(this::text).toList();
      String body = text(sum.body());
      sum.variables().forEach(numbers::remove);
      return "sum" + bound + body;
    }
    if (term instanceof Value.Element member && !named) {
      return name(member.sort()) + "=" + member.index();
    }
    Object head =
        term instanceof Term.App call
            ? name(call.symbol())
            : term instanceof Term.Op op ? op.operator() : term;
    return head.toString() + term.children().stream().map(this::text).toList();
  }

  private String name(String transition) {
    return named
        ? transition
        : "transition" + system.transitions().indexOf(system.transition(transition));
  }

  private String name(Sort sort) {
    return named || !sort.hasElements()
        ? sort.name()
        : "sort" + system.sorts().indexOf(sort) + system.enumerations().indexOf(sort);
  }

  private String name(Symbol symbol) {
    int place = system.symbols().indexOf(symbol.original());
    if (named || place >= 0) {
      return named ? symbol.toString() : "symbol" + place + "@" + symbol.time();
    }
    // The local symbol of a block has its number after the names that it is made of.
    return Order.of(symbol).map(Order::toString).orElse(symbol.name().replaceAll(".*/.*!", "!"));
  }
}
