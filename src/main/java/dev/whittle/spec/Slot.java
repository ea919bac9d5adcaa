package dev.whittle.spec;

import dev.whittle.logic.Sort;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A sort that may not be known yet. Slots that must agree are linked. */
final class Slot {
  private final @Nullable Sort sort;
  private @Nullable Slot link;

  Slot(@Nullable Sort sort) {
    this.sort = sort;
  }

  static Slot unknown() {
    return new Slot(null);
  }

  Optional<Sort> sort() {
    return Optional.ofNullable(root().sort);
  }

  /** Makes two slots agree; false if they have different sorts. */
  boolean unify(Slot other) {
    Slot left = root();
    Slot right = other.root();
    if (left.equals(right)) {
      return true;
    }
    if (right.sort == null) {
      right.link = left;
    } else if (left.sort == null) {
      left.link = right;
    }
    return left.sort == null || right.sort == null || left.sort.equals(right.sort);
  }

  /** Gives it a sort, unless it has one. */
  void defaultTo(Slot other) {
    if (sort().isEmpty()) {
      unify(other);
    }
  }

  private Slot root() {
    Slot root = this;
    while (root.link != null) {
      root = root.link;
    }
    if (link != null) {
      link = root;
    }
    return root;
  }
}
