package dev.whittle.syntax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/** Collects the diagnostics of one file, so that one run can report several. */
public final class Diagnostics {
  private final List<Diagnostic> errors = new ArrayList<>();
  private final List<Diagnostic> warnings = new ArrayList<>();

  /** Abandons the declaration at hand; whoever catches it goes on with the next. */
  public static final class Abort extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** For use once the cause has been reported. */
    public Abort() {
      super(null, null, false, false);
    }
  }

  public void report(Diagnostic.Code code, Span span, String message) {
    Diagnostic diagnostic = new Diagnostic(code, span, message);
    List<Diagnostic> kept = diagnostic.isError() ? errors : warnings;
    if (kept.size() < Limits.DIAGNOSTICS
        && kept.stream()
            .noneMatch(old -> old.code() == code && old.span().start() == span.start())) {
      kept.add(diagnostic);
    }
  }

  /** Reports an error and gives the exception to throw. */
  public Abort abort(Diagnostic.Code code, Span span, String message) {
    report(code, span, message);
    return new Abort();
  }

  /** The same for a name that nothing declares. The advice is worked out only if it is shown. */
  public Abort unknown(String what, Name name, Supplier<String> advice) {
    return isFull()
        ? new Abort()
        : abort(
            Diagnostic.Code.UNKNOWN_NAME,
            name.span(),
            "there is no " + what + " `" + name.text() + "`" + advice.get());
  }

  /** Does a piece of work that may be abandoned. */
  public void attempt(Runnable work) {
    try {
      work.run();
    } catch (Abort reported) {
      if (!hasErrors()) {
        throw new IllegalStateException("a declaration was dropped without an error", reported);
      }
    }
  }

  public boolean has(Diagnostic.Code error) {
    return errors.stream().anyMatch(each -> each.code() == error);
  }

  public boolean hasErrors() {
    return !errors.isEmpty();
  }

  /** Whether further errors would be dropped. */
  public boolean isFull() {
    return errors.size() >= Limits.DIAGNOSTICS;
  }

  /** All of them, in the order of the file. */
  public List<Diagnostic> all() {
    List<Diagnostic> all = new ArrayList<>(errors);
    all.addAll(warnings);
    all.sort(Comparator.comparingInt(diagnostic -> diagnostic.span().start()));
    return List.copyOf(all);
  }
}
