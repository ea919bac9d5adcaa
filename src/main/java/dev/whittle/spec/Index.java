package dev.whittle.spec;

import dev.whittle.syntax.Decl;
import dev.whittle.syntax.Span;
import java.util.List;

/**
 * What the names in a text stand for, as far as the front end came, with or without errors.
 *
 * @param declarations those that parse
 */
public record Index(List<Decl> declarations, List<Mention> mentions) {
  /** A name in the text, be it a use or the declaration. */
  public record Mention(Span span, Entity entity) {
    public boolean declares() {
      return span.start() == entity.at().start();
    }
  }
}
