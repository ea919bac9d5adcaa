package dev.whittle.lsp;

import dev.whittle.Cli;
import dev.whittle.Fixtures;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * What {@code make bench-editor} runs. It times {@code ./whittle lsp} from an editor's side of the
 * pipe, on the largest of some specs; docs/performance.md defines the rows.
 */
public final class LatencyBenchmark {
  private static final String TYPED = "\ninvariant forall X: bool. X | !X | distinct(1, 2, 3)\n";
  private static final int SAVES = 5;

  private LatencyBenchmark() {}

  /** Takes the specs. */
  public static void main(String[] arguments) {
    Path file =
        (Files.exists(Path.of(arguments[0]))
                ? Stream.of(arguments[0])
                : Stream.of(arguments[0].strip().split("\\s+")))
            .flatMap(each -> Fixtures.files(Path.of(each), ".pyv").stream())
            .max(Comparator.comparingLong(each -> each.toFile().length()))
            .orElseThrow()
            .toAbsolutePath();
    String text = Cli.read(file);
    System.out.printf(
        Locale.ROOT, "whittle lsp on %s, %d lines%n", file.getFileName(), text.lines().count());
    long start = System.nanoTime();
    ProcessBuilder command =
        new ProcessBuilder("./whittle", "lsp").redirectError(ProcessBuilder.Redirect.INHERIT);
    try (Client client = new Client(command, Client.capable())) {
      Buffer buffer = new Buffer(client, file, text);
      buffer.diagnostics();
      print("start", (System.nanoTime() - start) / 1e6);
      IntConsumer keystroke = i -> buffer.change(text + TYPED.substring(0, i + 1)).diagnostics();
      time("cold key", TYPED.length(), keystroke);
      time("keystroke", TYPED.length(), keystroke);
      time("hover", 100, i -> buffer.hover("X: bool. ^X"));
      time("completion", 100, i -> buffer.completions("X: bool. X^"));
      time("outline", 100, i -> buffer.outline());
      time("rename", 20, i -> buffer.renamed("X: bool. ^X", "Y"));
      time("first save", 1, i -> buffer.change(text).save().verdict(""));
      time(
          "later save",
          SAVES,
          i -> buffer.change(text + TYPED.replace("3", "3" + i)).save().verdict(""));
    }
  }

  private static void time(String name, int times, IntConsumer work) {
    double[] millis = new double[times];
    for (int i = 0; i < times; i++) {
      long start = System.nanoTime();
      work.accept(i);
      millis[i] = (System.nanoTime() - start) / 1e6;
    }
    print(name, millis);
  }

  private static void print(String name, double... millis) {
    Arrays.sort(millis);
    int last = millis.length - 1;
    System.out.printf(Locale.ROOT, "%-10s %7.1f ms", name, millis[millis.length / 2]);
    System.out.println(
        last == 0
            ? ""
            : String.format(
                Locale.ROOT,
                "   the median of %d; the slowest took %.1f ms",
                millis.length,
                millis[last]));
  }
}
