package dev.whittle.syntax;

import java.util.Locale;

/** An error or a warning about a place in a spec. */
public record Diagnostic(Code code, Span span, String message) {

  /** The kinds of diagnostic. Their names are stable: scripts match on them. */
  public enum Code {
    UNREADABLE_FILE(true),
    NOT_A_SPEC(true),
    BAD_ENCODING(true),
    BAD_CHARACTER(true),
    SYNTAX(true),
    UNSUPPORTED(true),
    LIMIT(true),
    UNKNOWN_NAME(true),
    DUPLICATE(true),
    AMBIGUOUS_NAME(true),
    ARITY(true),
    SORT_MISMATCH(true),
    AMBIGUOUS_SORT(true),
    INTEGER_ARGUMENT(true),
    RECURSIVE_DEFINITION(true),
    WRONG_STATE(true),
    MIXED_DIALECTS(true),
    MODIFIES(true),
    BAD_ASSIGNMENT(true),
    BAD_STAGE(true),
    IMMUTABLE_UPDATE(true),
    EQUALITY_BINDS_TIGHTER(false),
    UNCONSTRAINED_SYMBOL(false),
    PARTIAL_UPDATE(false),
    ARGUMENT_UNDER_NEW(false),
    SKIPPED_BLOCK(false),
    AXIOM_ON_STATE(false),
    CONTRADICTORY_AXIOMS(false),
    NO_INITIAL_STATE(false),
    NO_FIRST_STEP(false),
    DEAD_TRANSITION(false),
    UNREACHABLE_TRANSITION(false),
    NO_SMALL_INSTANCE(false),
    INVARIANT_FALSE_BELOW_BOUND(false);

    private final boolean error;

    Code(boolean error) {
      this.error = error;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  public boolean isError() {
    return code.error;
  }

  public String severity() {
    return isError() ? "error" : "warning";
  }
}
