package dev.whittle.ivy;

import dev.whittle.syntax.Decl;
import dev.whittle.syntax.Name;
import dev.whittle.syntax.Span;
import java.util.List;
import java.util.Optional;

/**
 * A symbol of the translated file.
 *
 * @param name its name in the tree, where its sorts have theirs too
 * @param written how a formula in Ivy names it; empty if none can
 * @param item the declaration beside which it belongs
 */
record Global(
    String name, String written, List<String> arguments, String result, Kind kind, Item item) {
  enum Kind {
    DECLARED,
    MEMBER,
    /** A comparison on a type. Ivy has one on each, with no axioms. */
    COMPARISON,
    /** A constant of a type, which may equal any other. */
    NUMERAL,
    /** True once a claim in an action has failed. */
    FAILURE,
    /** A table as it was when an action started, for {@code old}. */
    OLD_TABLE,
    /** A table as it was part of the way through {@code after init}. */
    EARLY_TABLE
  }

  boolean isRelation() {
    return result.equals(Signature.BOOL);
  }

  Decl declaration(boolean mutable, Span ofName, Span span) {
    return new Decl.SymbolDecl(
        new Name(name, ofName),
        mutable,
        arguments.stream().map(sort -> new Name(sort, span)).toList(),
        isRelation() ? Optional.empty() : Optional.of(new Name(result, span)),
        Optional.empty(),
        span);
  }

  /** Whether Whittle added it, and it is false between steps unless a claim has failed. */
  boolean restsFalse() {
    return kind == Kind.FAILURE || (kind == Kind.OLD_TABLE && isRelation());
  }

  // A name has one symbol, and an item is too large to compare.
  @Override
  public boolean equals(Object other) {
    return other instanceof Global global && name.equals(global.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
