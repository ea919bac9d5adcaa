package dev.whittle.states;

import dev.whittle.logic.Definition;
import dev.whittle.logic.Rewrite;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Var;
import dev.whittle.spec.Statement;
import dev.whittle.spec.Transition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A compiled transition: a tree with a level for each parameter of a finite sort. A node holds the
 * guards that need no later parameter, and a leaf the plan for the rest. Nodes are made when a
 * state first gets that far, so arguments that are never enabled cost nothing.
 *
 * <p>Its frame is the state after the step, the state before, and then the step's own symbols.
 */
final class Rule {
  private static final int WORK_PER_TERM = 8;

  private final Transition transition;
  private final Layout states;
  private final Layout own;
  private final AtomicLong room;
  private final List<Var> order = new ArrayList<>();
  private final List<Term> guards = new ArrayList<>();
  private final Term effect;
  private final Node top = new Node(Exprs.TRUE, new int[0], 1);

  /** Threads may race to fill in a node; they make the same thing, and all its fields are final. */
  static final class Node {
    final Expr guard;
    final int[] arguments;
    private final @Nullable Node[] children;
    private @Nullable Plan plan;

    private Node(Expr guard, int[] arguments, int children) {
      this.guard = guard;
      this.arguments = arguments;
      this.children = new Node[children];
    }

    /** How many values the next parameter has; none at a leaf. */
    int width() {
      return children.length;
    }
  }

  /** The room is the number of terms that may still be kept; past that, nodes are made anew. */
  Rule(Transition transition, List<Statement> axioms, Layout states, AtomicLong room) {
    this.transition = transition;
    this.states = states;
    this.own = new Layout(transition.stepSymbols(), states.sizes());
    this.room = room;
    List<Term> tests = new ArrayList<>();
    List<Term> rest = new ArrayList<>();
    transition.definitions().stream().map(Definition::formula).forEach(rest::add);
    transition.clauses().stream()
        .flatMap(clause -> Subterms.conjuncts(clause.formula()).stream())
        .forEach(conjunct -> (isGuard(conjunct) ? tests : rest).add(conjunct));
    axioms.stream()
        .map(Statement::formula)
        .filter(axiom -> Subterms.mentions(axiom, transition.modified()::contains))
        .forEach(axiom -> rest.add(Rewrite.later(axiom, 1)));
    this.effect = Terms.and(rest);
    arrange(tests);
  }

  private boolean isGuard(Term conjunct) {
    return !Subterms.mentions(conjunct, symbol -> isAfter(symbol) || own.has(symbol))
        && Subterms.freeVariables(conjunct).stream().noneMatch(each -> each.sort().isInt());
  }

  private boolean isAfter(Symbol symbol) {
    return symbol.time() == 1 && transition.modified().contains(symbol.at(0));
  }

  /** Orders the parameters so that guards can be tested early. */
  private void arrange(List<Term> tests) {
    List<Set<Var>> needs = new ArrayList<>(tests.stream().map(Subterms::freeVariables).toList());
    List<Var> left = new ArrayList<>(transition.parameters());
    left.removeIf(each -> each.sort().isInt());
    while (true) {
      List<Term> ready = new ArrayList<>();
      for (int i = tests.size() - 1; i >= 0; i--) {
        if (needs.get(i).isEmpty()) {
          needs.remove(i);
          ready.add(0, tests.remove(i));
        }
      }
      guards.add(Terms.and(ready));
      if (left.isEmpty()) {
        return;
      }
      Var next =
          needs.stream()
              .min(Comparator.comparingInt(Set::size))
              .map(fewest -> fewest.iterator().next())
              .orElse(left.get(0));
      order.add(next);
      left.remove(next);
      needs.forEach(each -> each.remove(next));
    }
  }

  /** The arguments and local symbols of a step. */
  Layout own() {
    return own;
  }

  Node root(LongConsumer meter) {
    Node root = top.children[0];
    return root != null ? root : grow(top, 0, new int[0], meter);
  }

  Node child(Node parent, int value, LongConsumer meter) {
    Node child = parent.children[value];
    if (child != null) {
      return child;
    }
    int[] arguments = Arrays.copyOf(parent.arguments, parent.arguments.length + 1);
    arguments[parent.arguments.length] = value;
    return grow(parent, value, arguments, meter);
  }

  private Node grow(Node parent, int value, int[] arguments, LongConsumer meter) {
    int level = arguments.length;
    Translator translator = translator(arguments);
    Node node =
        new Node(
            translator.translate(guards.get(level)),
            arguments,
            level == order.size() ? 0 : states.sizes().of(order.get(level).sort()));
    if (mayKeep(translator, meter)) {
      parent.children[value] = node;
    }
    return node;
  }

  Plan plan(Node leaf, LongConsumer meter) {
    Plan known = leaf.plan;
    return known != null ? known : compile(leaf, meter);
  }

  private Plan compile(Node leaf, LongConsumer meter) {
    int size = states.slots();
    Translator translator = translator(leaf.arguments);
    BitSet open = new BitSet();
    // A derived relation counts as modified even where it is expanded, and so has no slots.
    transition.modified().stream()
        .filter(each -> each.mutable() && states.has(each))
        .forEach(each -> open.set(states.start(each), states.start(each) + states.rows(each)));
    open.set(2 * size, 2 * size + own.slots());
    for (Var parameter : transition.parameters()) {
      if (parameter.sort().isInt()) {
        translator.bind(parameter, Exprs.slot(slotOf(parameter)));
      } else {
        open.clear(slotOf(parameter));
      }
    }
    Plan plan =
        new Plan(
            translator.translate(effect),
            open,
            slot -> slot < size ? states.domain(slot) : own.domain(slot - 2 * size),
            slot -> slot < size ? slot + size : -1);
    if (mayKeep(translator, meter)) {
      leaf.plan = plan;
    }
    return plan;
  }

  /** Writes a leaf's arguments into a frame; its plan has them built in, and does not. */
  void writeArguments(Node leaf, long[] frame) {
    for (int i = 0; i < order.size(); i++) {
      frame[slotOf(order.get(i))] = leaf.arguments[i];
    }
  }

  private int slotOf(Var parameter) {
    return 2 * states.slots() + transition.parameters().indexOf(parameter);
  }

  private boolean mayKeep(Translator translator, LongConsumer meter) {
    meter.accept(WORK_PER_TERM * (translator.work() + 10L));
    return room.addAndGet(-translator.work() - 2L) > 0;
  }

  private Translator translator(int[] arguments) {
    int size = states.slots();
    Translator translator =
        new Translator(
            states.sizes(),
            symbol ->
                own.has(symbol)
                    ? 2 * size + own.start(symbol)
                    : states.start(symbol.at(0)) + (isAfter(symbol) ? 0 : size));
    for (int i = 0; i < arguments.length; i++) {
      translator.bind(order.get(i), Exprs.constant(arguments[i]));
    }
    return translator;
  }
}
