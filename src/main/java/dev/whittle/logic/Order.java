package dev.whittle.logic;

import static dev.whittle.logic.Terms.app;
import static dev.whittle.logic.Terms.not;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The built-in symbols of an ordered sort. In every structure the order is that of the elements'
 * indices, so these symbols have no tables of their own.
 */
public enum Order {
  LE,
  FIRST,
  LAST,
  /** Wraps round from the last element to the first. */
  NEXT,
  PREV;

  private static final List<Order> ALL = List.of(values());

  private final String word = name().toLowerCase(Locale.ROOT);

  /** Which of them a symbol is, if it is one. A low copy is not: it has a definition. */
  public static Optional<Order> of(Symbol symbol) {
    Sort sort = sortOf(symbol);
    if (sort.isOrdered() && symbol.name().endsWith(">")) {
      return ALL.stream().filter(each -> each.symbol(sort).equals(symbol)).findFirst();
    }
    return Optional.empty();
  }

  /** The sort that one of these symbols belongs to. */
  public static Sort sortOf(Symbol symbol) {
    return symbol.isConstant() ? symbol.result() : symbol.arguments().get(0);
  }

  public static Term le(Term left, Term right) {
    return Terms.eq(left, right) == Terms.TRUE
        ? Terms.TRUE
        : app(LE.symbol(left.sort()), left, right);
  }

  public static Term lt(Term lesser, Term greater) {
    return not(le(greater, lesser));
  }

  public static Term first(Sort sort) {
    return app(FIRST.symbol(sort));
  }

  public static Term last(Sort sort) {
    return app(LAST.symbol(sort));
  }

  public static Term next(Term element) {
    return app(NEXT.symbol(element.sort()), element);
  }

  public static Term prev(Term element) {
    return app(PREV.symbol(element.sort()), element);
  }

  public Symbol symbol(Sort sort) {
    List<Sort> arguments =
        switch (this) {
          case LE -> List.of(sort, sort);
          case FIRST, LAST -> List.of();
          case NEXT, PREV -> List.of(sort);
        };
    return Symbol.of(word + "<" + sort + ">", arguments, this == LE ? Sort.BOOL : sort, false);
  }

  /** Its value in a row of its table, when the sort has this size. */
  public Value valueAt(Sort sort, int size, int place) {
    return switch (this) {
      case LE -> Value.Bool.of(place / size <= place % size);
      case FIRST -> Value.of(sort, 0);
      case LAST -> Value.of(sort, size - 1);
      case NEXT -> Value.of(sort, (place + 1) % size);
      case PREV -> Value.of(sort, (place + size - 1) % size);
    };
  }

  @Override
  public String toString() {
    return word;
  }
}
