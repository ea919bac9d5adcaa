package dev.whittle.smtlib;

import static dev.whittle.logic.Order.le;
import static dev.whittle.logic.Order.lt;
import static dev.whittle.logic.Terms.and;
import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.eq;
import static dev.whittle.logic.Terms.forall;
import static dev.whittle.logic.Terms.implies;
import static dev.whittle.logic.Terms.ite;
import static dev.whittle.logic.Terms.or;

import dev.whittle.logic.Fact;
import dev.whittle.logic.Order;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Term;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.logic.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What a solver must be told of enumerations and ordered sorts, which it sees as uninterpreted.
 * Each fact is true in every structure, and a finite model of them all is a structure once its
 * elements are put in order.
 */
final class BuiltIns {
  private final Set<Object> told;
  private final List<Fact> facts = new ArrayList<>();

  BuiltIns() {
    this.told = new HashSet<>();
  }

  /** For the next part of a script, which repeats nothing. */
  BuiltIns(BuiltIns earlier) {
    this.told = new HashSet<>(earlier.told);
  }

  /** The constant that stands for a member of an enumeration. */
  static Symbol constant(Value.Element member) {
    return Symbol.constant(member.sort() + "=" + member, member.sort());
  }

  static List<Value.Element> members(Sort enumeration) {
    return IntStream.range(0, enumeration.members().size())
        .mapToObj(index -> new Value.Element(enumeration, index))
        .toList();
  }

  List<Fact> facts() {
    return facts;
  }

  /** Adds the facts that a formula needs. Its definitions must have been expanded. */
  void require(Term formula) {
    Subterms.forEach(
        formula,
        part -> {
          if (part.sort().isEnumeration()) {
            enumeration(part);
          }
          if (part instanceof Term.App call) {
            Order.of(call.symbol()).ifPresent(order -> order(order, call));
          }
        });
  }

  private void enumeration(Term term) {
    Sort sort = term.sort();
    String description = "the members of " + sort;
    if (told.add(sort)) {
      Var any = new Var("X", sort);
      List<Term> constants = members(sort).stream().map(each -> app(constant(each))).toList();
      facts.add(Fact.of(description, Terms.distinct(constants)));
      facts.add(Fact.of(description, forall(List.of(any), isMember(any))));
    }
    // This follows, but a solver would have to guess where to use it.
    if (term instanceof Term.App call && told.add(call.symbol())) {
      List<Var> row = call.symbol().freshVariables();
      facts.add(Fact.of(description, forall(row, isMember(app(call.symbol(), row)))));
    }
  }

  private static Term isMember(Term term) {
    return or(members(term.sort()).stream().map(each -> eq(term, app(constant(each)))).toList());
  }

  private void order(Order order, Term.App call) {
    Sort sort = Order.sortOf(call.symbol());
    Var x = new Var("X", sort);
    Var y = new Var("Y", sort);
    Var w = new Var("W", sort);
    String description = sort + " is totally ordered";
    if (told.add(sort)) {
      facts.add(Fact.of(description, forall(List.of(x, y), or(le(x, y), le(y, x)))));
      facts.add(
          Fact.of(description, forall(List.of(x, y), implies(and(le(x, y), le(y, x)), eq(x, y)))));
      facts.add(
          Fact.of(
              description, forall(List.of(x, y, w), implies(and(le(x, y), le(y, w)), le(x, w)))));
    }
    if (order == Order.FIRST && told.add(call)) {
      facts.add(Fact.of("the first " + sort, forall(List.of(x), le(call, x))));
    } else if (order == Order.LAST && told.add(call)) {
      facts.add(Fact.of("the last " + sort, forall(List.of(x), le(x, call))));
    } else if (order == Order.NEXT || order == Order.PREV) {
      neighbour(order, call);
    }
  }

  /**
   * Defined for all elements, a neighbour keeps solvers from finding models; so only if need be.
   */
  private void neighbour(Order order, Term.App call) {
    Sort sort = call.sort();
    boolean ground = Subterms.freeVariables(call).isEmpty();
    if (told.contains(call.symbol()) || !told.add(ground ? call : call.symbol())) {
      return;
    }
    require(eq(Order.first(sort), Order.last(sort)));
    List<Var> any = ground ? List.of() : List.of(new Var("X", sort));
    Term x = ground ? call.children().get(0) : any.get(0);
    Term beside = app(call.symbol(), x);
    Var y = new Var("Y", sort);
    List<Term> definition =
        order == Order.NEXT
            ? List.of(
                ite(eq(x, Order.last(sort)), eq(beside, Order.first(sort)), lt(x, beside)),
                forall(List.of(y), implies(lt(x, y), le(beside, y))))
            : List.of(
                ite(eq(x, Order.first(sort)), eq(beside, Order.last(sort)), lt(beside, x)),
                forall(List.of(y), implies(lt(y, x), le(y, beside))));
    definition.forEach(each -> facts.add(Fact.of("what " + order + " means", forall(any, each))));
  }
}
