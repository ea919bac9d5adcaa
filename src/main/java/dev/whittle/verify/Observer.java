package dev.whittle.verify;

import java.util.List;

/** Follows the work on one spec, to show what is known before the verdict is. */
@FunctionalInterface
public interface Observer {
  /** The obligations have their answers, but no countermodels yet. */
  default void decided(List<Outcome> outcomes) {}

  /** They have their countermodels too. No instance has been looked at yet. */
  void explained(List<Outcome> outcomes);

  /** The search for a violation begins. It may have waited for those of other specs. */
  default void searching() {}

  /** The spec is unsafe; the search goes on for the smallest trace. */
  default void violationFound() {}

  /** Is given the way to end the search early, should nobody wait for it any more. */
  default void whenOutdated(Runnable endSearch) {}
}
