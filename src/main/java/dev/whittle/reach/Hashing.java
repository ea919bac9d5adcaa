package dev.whittle.reach;

/** Scatters the bits of a number. */
final class Hashing {
  private Hashing() {}

  /** One to one, and zero does not stay zero. */
  static long mix(long value) {
    long bits = (value ^ (value >>> 31) ^ 0x2545F4914F6CDD1DL) * 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 29)) * 0xD6E8FEB86659FD93L;
    return bits ^ (bits >>> 32);
  }
}
