package dev.whittle.ivy;

import java.util.Optional;

/** The sort of a term while it is being inferred. */
final class TypeVariable {
  private final Optional<String> sort;
  private TypeVariable leader = this;

  TypeVariable(Optional<String> sort) {
    this.sort = sort;
  }

  static TypeVariable of(String sort) {
    return new TypeVariable(Optional.of(sort));
  }

  static TypeVariable unknown() {
    return new TypeVariable(Optional.empty());
  }

  Optional<String> sort() {
    return find().sort;
  }

  /** Makes the two one; false if they are known to differ. */
  boolean merge(TypeVariable other) {
    if (sort().isEmpty()) {
      find().leader = other.find();
    } else if (other.sort().isEmpty()) {
      other.find().leader = find();
    }
    return sort().equals(other.sort());
  }

  private TypeVariable find() {
    TypeVariable at = this;
    while (!at.leader.equals(at)) {
      at.leader = at.leader.leader;
      at = at.leader;
    }
    return at;
  }
}
