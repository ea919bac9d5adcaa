package dev.whittle.logic;

import java.math.BigInteger;

/** What a term evaluates to. Its {@code toString} is the text that users see. */
public sealed interface Value extends Term {
  /** The place of a Boolean or an element in its domain. */
  int index();

  /** The value at a place in a sort's domain; for the integers, the number itself. */
  static Value of(Sort sort, int index) {
    if (sort.isBool()) {
      return Bool.of(index != 0);
    }
    return sort.isInt() ? new Int(BigInteger.valueOf(index)) : new Element(sort, index);
  }

  /** A truth value. */
  enum Bool implements Value {
    FALSE,
    TRUE;

    public static Bool of(boolean value) {
      return value ? TRUE : FALSE;
    }

    @Override
    public Sort sort() {
      return Sort.BOOL;
    }

    @Override
    public int index() {
      return this == TRUE ? 1 : 0;
    }

    @Override
    public String toString() {
      return this == TRUE ? "true" : "false";
    }
  }

  /** A mathematical integer. */
  record Int(BigInteger value) implements Value {
    @Override
    public Sort sort() {
      return Sort.INT;
    }

    @Override
    public int index() {
      throw new IllegalStateException("the integers are not a finite domain");
    }

    @Override
    public String toString() {
      return value.toString();
    }
  }

  /** An element of an uninterpreted sort, or a member of an enumeration. */
  record Element(Sort sort, int index) implements Value {
    @Override
    public String toString() {
      if (sort.isEnumeration()) {
        return sort.members().get(index);
      }
      boolean endsInDigit = Character.isDigit(sort.name().charAt(sort.name().length() - 1));
      return sort.name() + (endsInDigit ? "_" : "") + index;
    }
  }
}
