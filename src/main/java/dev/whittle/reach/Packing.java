package dev.whittle.reach;

import dev.whittle.states.Layout;

/** Packs a state into words: as few bits for a slot as its domain needs, and 64 for an integer. */
final class Packing {
  private final int[] word;
  private final int[] shift;
  private final long[] mask;
  private final int words;

  Packing(Layout layout) {
    this.word = new int[layout.slots()];
    this.shift = new int[word.length];
    this.mask = new long[word.length];
    int current = 0;
    int used = 0;
    for (int slot = 0; slot < word.length; slot++) {
      int domain = layout.domain(slot);
      int bits = domain == 0 ? 64 : 32 - Integer.numberOfLeadingZeros(domain - 1);
      if (used + bits > 64) {
        current++;
        used = 0;
      }
      word[slot] = current;
      shift[slot] = used;
      mask[slot] = bits == 64 ? -1 : (1L << bits) - 1;
      used += bits;
    }
    this.words = current + 1;
  }

  int words() {
    return words;
  }

  void pack(long[] state, long[] into, int at) {
    int current = 0;
    long bits = 0;
    for (int slot = 0; slot < word.length; slot++) {
      if (word[slot] != current) {
        into[at + current++] = bits;
        bits = 0;
      }
      bits |= state[slot] << shift[slot];
    }
    into[at + current] = bits;
  }

  void unpack(long[] from, int at, long[] state) {
    for (int slot = 0; slot < word.length; slot++) {
      state[slot] = (from[at + word[slot]] >>> shift[slot]) & mask[slot];
    }
  }
}
