package dev.whittle.syntax;

import java.util.List;
import java.util.Set;

/**
 * A parsed file.
 *
 * @param oldDialect whether it uses {@code old(e)}, so that a bare symbol is the post-state
 * @param brokenNames what the declarations that did not parse would have declared
 */
public record Tree(List<Decl> declarations, boolean oldDialect, Set<String> brokenNames) {
  static final Tree EMPTY = new Tree(List.of(), false, Set.of());
}
