package dev.whittle.report;

import dev.whittle.logic.Threads;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Source;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Where people read. On a real terminal there is colour and a line of progress; anywhere else,
 * plain text. Control characters from a spec or a solver never reach it.
 */
public final class Terminal {
  private static final String ERASE_LINE = "\r\u001b[K";
  private static final int PROGRESS_WIDTH = 78;

  private final PrintStream out;
  private final PrintStream err;
  private final boolean live;
  private boolean progressShown;

  /** The ways in which text can stand out. */
  public enum Style {
    PLAIN("0"),
    BOLD("1"),
    GOOD("1;32"),
    BAD("1;31"),
    DOUBTFUL("1;33");

    private final String code;

    Style(String code) {
      this.code = code;
    }
  }

  /** A line of progress, until it is closed. */
  public interface Ticker extends AutoCloseable {
    @Override
    void close();
  }

  public Terminal(PrintStream out, PrintStream err, boolean live) {
    this.out = out;
    this.err = err;
    this.live = live;
  }

  public boolean isLive() {
    return live;
  }

  public void print(String text) {
    write(out, Style.PLAIN, text);
  }

  public void print(Style style, String text) {
    write(out, style, text);
  }

  /** Writes to the standard error. */
  public void complain(String text) {
    write(err, Style.PLAIN, text);
  }

  public void diagnostics(Source source, List<Diagnostic> diagnostics) {
    for (Diagnostic diagnostic : diagnostics) {
      String text = Text.diagnostic(source, diagnostic);
      int firstLine = text.indexOf('\n') + 1;
      write(err, diagnostic.isError() ? Style.BAD : Style.DOUBTFUL, text.substring(0, firstLine));
      complain(text.substring(firstLine));
    }
  }

  /** Keeps a line of progress up to date, on a real terminal. */
  public Ticker showing(Supplier<String> progress) {
    AtomicBoolean closed = new AtomicBoolean();
    if (live) {
      long start = System.nanoTime();
      Threads.create(
              () -> {
                do {
                  LockSupport.parkNanos(120_000_000);
                } while (draw(
                    closed, (System.nanoTime() - start) / 1_000_000_000 + " s  " + progress.get()));
              })
          .start();
    }
    return () -> {
      closed.set(true);
      print("");
    };
  }

  private synchronized boolean draw(AtomicBoolean closed, String line) {
    if (!closed.get()) {
      out.print(
          ERASE_LINE
              + printable(line.substring(0, Math.min(line.length(), PROGRESS_WIDTH)))
                  .replace('\n', ' '));
      out.flush();
      progressShown = true;
    }
    return !closed.get();
  }

  private synchronized void write(PrintStream stream, Style style, String text) {
    if (progressShown) {
      out.print(ERASE_LINE);
      out.flush();
      progressShown = false;
    }
    boolean styled = live && style != Style.PLAIN;
    stream.print(
        styled ? "\u001b[" + style.code + "m" + printable(text) + "\u001b[0m" : printable(text));
    stream.flush();
  }

  private static String printable(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      characters[i] =
          Character.isISOControl(characters[i]) && characters[i] != '\n' ? '?' : characters[i];
    }
    return new String(characters);
  }
}
