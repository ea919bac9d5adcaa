package dev.whittle.ivy;

import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Diagnostics;
import dev.whittle.syntax.Span;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The version of the language, 1.5 to 1.8, and what depends on it. */
record Version(int minor) {
  private static final Pattern HEADER = Pattern.compile("(?m)^\\h*#\\h*lang\\h+ivy([0-9.]*)");

  /** The version that a text names, which starts at an offset. */
  static Version of(String text, int offset, Diagnostics diagnostics) {
    Matcher header = HEADER.matcher(text);
    if (!header.find()) {
      throw diagnostics.abort(
          Diagnostic.Code.NOT_A_SPEC,
          new Span(1, 1, offset, offset),
          "an Ivy file starts with a line such as `#lang ivy1.7`, on which its meaning depends");
    }
    if (!header.group(1).matches("1\\.[5-8]")) {
      int line = 1 + (int) text.chars().limit(header.start()).filter(c -> c == '\n').count();
      throw diagnostics.abort(
          Diagnostic.Code.UNSUPPORTED,
          new Span(line, 1, offset + header.start(), offset + header.end()),
          "Whittle reads `#lang ivy1.5` to `#lang ivy1.8`, and no other version");
    }
    return new Version(header.group(1).charAt(2) - '0');
  }

  boolean arrowGoesLeft() {
    return minor >= 7;
  }

  /** Whether there are {@code require} and {@code ensure}, and no {@code init} formulas. */
  boolean hasContracts() {
    return minor >= 7;
  }

  /** Whether an axiom may speak of what an action assigns, and then holds in every state. */
  boolean hasAxiomsOnState() {
    return minor <= 6;
  }

  /** Whether a file with no {@code export} has all its actions as steps. */
  boolean exportsByDefault() {
    return minor <= 6;
  }

  /** Whether the other comparisons abbreviate formulas in {@code <}, or are relations apart. */
  boolean derivesComparisons() {
    return minor >= 6;
  }

  String invariantKeyword() {
    return minor >= 7 ? "invariant" : "conjecture";
  }
}
