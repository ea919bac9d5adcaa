package dev.whittle.spec;

import dev.whittle.syntax.Span;

/**
 * Something that has a name in a spec.
 *
 * @param at its name where it is declared; for an implicit variable, its first use
 * @param whole its declaration
 * @param signature the head of its declaration, with the sorts that were inferred
 */
public record Entity(String name, Kind kind, Span at, Span whole, String signature) {
  /** What a name can stand for. */
  public enum Kind {
    SORT,
    MEMBER,
    MUTABLE,
    IMMUTABLE,
    DEFINITION,
    TRANSITION,
    LABEL,
    /** A module of Ivy, an instance of one, or an object. */
    OBJECT,
    SKOLEM_CONSTANT,
    VARIABLE
  }
}
