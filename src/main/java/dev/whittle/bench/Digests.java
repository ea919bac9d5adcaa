package dev.whittle.bench;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** Short names for contents, by which a later run tells what has changed. */
final class Digests {
  private static final int BYTES = 16;

  private Digests() {}

  static MessageDigest start() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException everyJvmHasIt) {
      throw new IllegalStateException(everyJvmHasIt);
    }
  }

  static String finish(MessageDigest digest) {
    return HexFormat.of().formatHex(digest.digest(), 0, BYTES);
  }

  static String of(List<String> parts) {
    MessageDigest digest = start();
    parts.forEach(part -> digest.update((part + "\0").getBytes(StandardCharsets.UTF_8)));
    return finish(digest);
  }
}
