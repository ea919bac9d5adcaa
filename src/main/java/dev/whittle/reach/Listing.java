package dev.whittle.reach;

import java.util.List;
import java.util.Optional;

/**
 * Another way to list states, for when the compiled one finds no bound on an integer. Each method
 * gives all of them or nothing. Several threads may call it.
 */
public interface Listing {
  /** It never lists any. */
  Listing NONE =
      new Listing() {
        @Override
        public Optional<List<long[]>> initial() {
          return Optional.empty();
        }

        @Override
        public Optional<List<Path.Step>> steps(long[] state, int transition) {
          return Optional.empty();
        }
      };

  Optional<List<long[]>> initial();

  /** One step of the transition to each state that it can lead to. */
  Optional<List<Path.Step>> steps(long[] state, int transition);
}
