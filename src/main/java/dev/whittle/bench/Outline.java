package dev.whittle.bench;

import dev.whittle.smtlib.Script;
import dev.whittle.solver.Strategy;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;

/**
 * What one pass over an SMT-LIB file shows. The file is never in memory, so it may be of any size.
 *
 * @param status what its {@code :status} says
 * @param checks how many {@code check-sat} commands it has
 * @param balanced whether its parentheses match
 * @param kept the commands that a solver is given: those up to the first check, but for the status,
 *     which would give the answer away, and for those that print or redirect what is printed
 */
public record Outline(
    String digest,
    Strategy.Kind kind,
    Result status,
    int checks,
    boolean balanced,
    List<Range> kept) {

  /** Some bytes of the file; the end is not among them. */
  public record Range(long start, long end) {}

  public static Outline of(Path file) throws IOException {
    MessageDigest digest = Digests.start();
    Scanner scanner = new Scanner();
    byte[] buffer = new byte[1 << 13];
    try (InputStream in = Files.newInputStream(file)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        digest.update(buffer, 0, count);
        for (int i = 0; i < count; i++) {
          scanner.accept((char) (buffer[i] & 0xff));
        }
      }
    }
    return scanner.outline(Digests.finish(digest));
  }

  /** Writes the kept commands of a file between two texts. */
  void copy(Path file, String before, String after, Path target) throws IOException {
    // Truncating a file makes some file systems flush it, which costs more than a small query.
    Files.deleteIfExists(target);
    try (FileChannel in = FileChannel.open(file);
        FileChannel out =
            FileChannel.open(target, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      out.write(StandardCharsets.UTF_8.encode(before));
      for (Range range : kept) {
        long moved = 1;
        for (long at = range.start(); at < range.end() && moved > 0; at += moved) {
          moved = in.transferTo(at, range.end() - at, out);
        }
      }
      out.write(StandardCharsets.UTF_8.encode(after));
    }
  }

  /** Finds the commands, and the first three words of each. */
  private static final class Scanner {
    private static final int MAX_WORD = 40;

    private final List<Range> kept = new ArrayList<>();
    private final List<String> words = new ArrayList<>();
    private final StringBuilder word = new StringBuilder();
    private Strategy.Kind kind = Strategy.Kind.GROUND;
    private Result status = Result.UNKNOWN;
    private int checks;
    private long depth;
    private long position;
    private long commandStart;
    private long keptStart = -1;
    private char closer;
    private boolean overclosed;

    void accept(char c) {
      if (closer != 0) {
        closer = c == closer ? 0 : closer;
      } else if (c > ' ' && "();|\"".indexOf(c) < 0) {
        if (word.length() < MAX_WORD) {
          word.append(c);
        }
      } else {
        endWord();
        punctuation(c);
      }
      position++;
    }

    private void punctuation(char c) {
      if (c == ';' || c == '|' || c == '"') {
        closer = c == ';' ? '\n' : c;
      } else if (c == '(' && depth++ == 0) {
        commandStart = position;
        keptStart = keptStart < 0 ? position : keptStart;
        words.clear();
      } else if (c == ')' && --depth == 0) {
        endCommand();
      }
      overclosed |= depth < 0;
    }

    private void endWord() {
      if (kind == Strategy.Kind.GROUND
          && ("forall".contentEquals(word) || "exists".contentEquals(word))) {
        kind = Strategy.Kind.QUANTIFIED;
      }
      if (!word.isEmpty() && words.size() < 3) {
        words.add(word.toString());
      }
      word.setLength(0);
    }

    private void endCommand() {
      String head = String.join(" ", words);
      boolean isStatus = head.startsWith("set-info :status ");
      if (head.startsWith("check-sat")) {
        if (checks++ == 0) {
          kept.add(new Range(keptStart, position + 1));
        }
      } else if (head.equals("set-logic " + Script.HORN)) {
        kind = Strategy.Kind.HORN;
      } else if (checks == 0 && (isStatus || prints(head))) {
        kept.add(new Range(keptStart, commandStart));
        keptStart = position + 1;
      }
      if (isStatus) {
        status = Result.of(words.get(2)).filter(Result::isAnswer).orElse(Result.UNKNOWN);
      }
    }

    private static boolean prints(String head) {
      return head.startsWith("get-")
          || head.equals("echo")
          || (head.startsWith("set-option") && head.contains("-output-channel"));
    }

    Outline outline(String digest) {
      return new Outline(
          digest, kind, status, checks, depth == 0 && !overclosed, List.copyOf(kept));
    }
  }
}
