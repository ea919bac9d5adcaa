package dev.whittle.logic;

/** Whether making a subformula true helps the whole formula, hurts it, or may do either. */
public enum Polarity {
  POSITIVE,
  NEGATIVE,
  BOTH;

  /** The polarity of a child, relative to its parent. */
  public static Polarity ofOperand(Term parent, int index) {
    if (!(parent instanceof Term.Op op)) {
      return parent instanceof Term.Quantified ? POSITIVE : BOTH;
    }
    return switch (op.operator()) {
      case AND, OR -> POSITIVE;
      case NOT -> NEGATIVE;
      case IMPLIES -> index == 0 ? NEGATIVE : POSITIVE;
      case ITE -> index > 0 && op.sort().isBool() ? POSITIVE : BOTH;
      default -> BOTH;
    };
  }

  public Polarity times(Polarity other) {
    if (this == BOTH || other == BOTH) {
      return BOTH;
    }
    return this == other ? POSITIVE : NEGATIVE;
  }
}
