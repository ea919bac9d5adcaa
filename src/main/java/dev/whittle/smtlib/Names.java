package dev.whittle.smtlib;

import dev.whittle.logic.Sort;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Var;

/**
 * The SMT-LIB names of sorts, symbols and variables. A leading {@code $} or {@code ?} keeps them
 * apart from every solver's own names; quoting would not, as cvc5 reserves quoted names too.
 */
final class Names {
  private static final String PLAIN_SIGNS = "_.!/<>=-";

  private Names() {}

  static String of(Sort sort) {
    if (sort.hasElements()) {
      return "$" + escape(sort.name());
    }
    return sort.isBool() ? "Bool" : "Int";
  }

  static String of(Symbol symbol) {
    return "$"
        + escape(symbol.name())
        + (symbol.low() ? ".low" : "")
        + (symbol.time() == 0 ? "" : "@" + symbol.time());
  }

  static String of(Var variable) {
    return "?" + escape(variable.name());
  }

  private static String escape(String name) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c < 128 && (Character.isLetterOrDigit(c) || PLAIN_SIGNS.indexOf(c) >= 0)) {
        escaped.append(c);
      } else {
        escaped.append('%').append(Integer.toHexString(0x10000 | c), 1, 5);
      }
    }
    return escaped.toString();
  }
}
