package dev.whittle.proof;

import dev.whittle.spec.Statement;
import dev.whittle.spec.Transition;
import dev.whittle.syntax.Span;
import java.util.Optional;

/** The words and the place of an obligation. */
record Claim(String id, Kind kind, Span span, String subject, Optional<Statement> invariant) {
  /** A claim about a declaration that is called, say, "the axiom". */
  static Claim of(String prefix, Kind kind, String noun, Statement statement) {
    String subject =
        noun
            + statement
                .name()
                .map(name -> " `" + name + "`")
                .orElse(" on line " + statement.span().line());
    return new Claim(
        prefix + "." + statement.label(),
        kind,
        statement.span(),
        noun.equals("the condition") ? noun : subject,
        Optional.empty());
  }

  /** A claim about a named thing, such as a transition. */
  static Claim of(String prefix, Kind kind, String name, Span span) {
    return new Claim(prefix + "." + name, kind, span, "`" + name + "`", Optional.empty());
  }

  Claim about(Statement statement) {
    return new Claim(id, kind, span, subject, Optional.of(statement));
  }

  Claim as(Transition low) {
    return new Claim(
        id + ".as." + low.name(), kind, span, subject + " as `" + low.name() + "`", invariant);
  }

  Claim under(Transition transition) {
    return new Claim(id, kind, span, subject + " under `" + transition.name() + "`", invariant);
  }
}
