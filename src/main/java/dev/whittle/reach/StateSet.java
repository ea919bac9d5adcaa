package dev.whittle.reach;

import java.util.ArrayList;
import java.util.List;

/**
 * Packed states, numbered as they came, each with the number of the one it came from. They are kept
 * whole, so no two are ever confused. Many threads may read while none adds.
 */
final class StateSet {
  private static final int PAGE_WORDS = 1 << 12;
  private static final int MAX_TABLE = 1 << 30;

  private final Packing packing;
  private final int words;
  private final int pageBits;
  private final Quota quota;
  private final List<long[]> pages = new ArrayList<>();
  private final List<int[]> parents = new ArrayList<>();

  /** Open addressing; an entry is a state's number plus one. */
  private int[] table = new int[64];

  private int size;
  private long held;

  StateSet(Packing packing, Quota quota) {
    this.packing = packing;
    this.words = packing.words();
    this.pageBits = 31 - Integer.numberOfLeadingZeros(Math.max(1, PAGE_WORDS / words));
    this.quota = quota;
  }

  int size() {
    return size;
  }

  boolean contains(long[] packed, int at) {
    return table[find(packed, at)] != 0;
  }

  /**
   * Adds a state unless it is there already.
   *
   * @throws Quota.Exceeded if there is no room, and then nothing has changed
   */
  boolean add(long[] packed, int at, int parent) {
    if (size > table.length / 8 * 5) {
      grow();
    }
    int entry = find(packed, at);
    if (table[entry] != 0) {
      return false;
    }
    if (size >> pageBits == pages.size()) {
      hold(((8L * words + 4) << pageBits) + 48);
      int[] numbers = new int[1 << pageBits];
      pages.add(new long[words << pageBits]);
      parents.add(numbers);
    }
    System.arraycopy(packed, at, page(size), row(size) * words, words);
    parents.get(size >> pageBits)[row(size)] = parent;
    table[entry] = ++size;
    return true;
  }

  void read(int number, long[] state) {
    packing.unpack(page(number), row(number) * words, state);
  }

  /** The state that one was first reached from, or -1 for an initial state. */
  int parent(int number) {
    return parents.get(number >> pageBits)[row(number)];
  }

  /** Gives the memory back. Only {@link #size} may be asked after this. */
  void release() {
    pages.clear();
    parents.clear();
    table = new int[0];
    quota.giveBack(held);
    held = 0;
  }

  private void hold(long bytes) {
    quota.take(bytes);
    held += bytes;
  }

  private long[] page(int number) {
    return pages.get(number >> pageBits);
  }

  private int row(int number) {
    return number & ((1 << pageBits) - 1);
  }

  private int find(long[] packed, int at) {
    int entry = hash(packed, at) & (table.length - 1);
    while (table[entry] != 0 && !isAt(table[entry] - 1, packed, at)) {
      entry = (entry + 1) & (table.length - 1);
    }
    return entry;
  }

  private boolean isAt(int number, long[] packed, int at) {
    long[] page = page(number);
    int start = row(number) * words;
    for (int i = 0; i < words; i++) {
      if (page[start + i] != packed[at + i]) {
        return false;
      }
    }
    return true;
  }

  private int hash(long[] packed, int at) {
    long hash = 0;
    for (int i = 0; i < words; i++) {
      hash = Hashing.mix(hash + packed[at + i]);
    }
    return (int) hash;
  }

  private void grow() {
    if (table.length == MAX_TABLE) {
      throw new Quota.Exceeded();
    }
    long old = 4L * table.length;
    hold(2 * old);
    int[] larger = new int[2 * table.length];
    for (int number = 0; number < size; number++) {
      int entry = hash(page(number), row(number) * words) & (larger.length - 1);
      while (larger[entry] != 0) {
        entry = (entry + 1) & (larger.length - 1);
      }
      larger[entry] = number + 1;
    }
    table = larger;
    held -= old;
    quota.giveBack(old);
  }
}
