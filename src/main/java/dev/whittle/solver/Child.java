package dev.whittle.solver;

import dev.whittle.logic.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.exec.StreamPumper;

/**
 * A running solver process. Both of its pipes are always drained and its input is written from
 * another thread, so nothing that it does can block the caller past a deadline.
 *
 * <p>commons-exec pumps the pipes and times a single run. Its executor is not used, since that ends
 * a process by a signal that can be ignored, leaves its descendants, and cannot wait for one reply.
 */
public final class Child implements AutoCloseable {
  /** For one pipe. Many solvers may flood theirs at once, so a small heap allows each less. */
  private static final long MAX_OUTPUT = Math.min(8 << 20, Runtime.getRuntime().maxMemory() / 256);

  private static final int PUMP_BYTES = 1 << 14;

  /** How much of a flood is kept, to show what it was. */
  private static final int FLOOD_SAMPLE = 1 << 15;

  /** How long the pipes may stay open after the process has gone, held by something it started. */
  private static final long LINGER_NANOS = 200_000_000;

  private final Process process;
  private final Consumer<Boolean> onClose;
  private final StringBuilder output = new StringBuilder();
  private final StringBuilder errors = new StringBuilder();
  private final BlockingQueue<Optional<String>> input = new LinkedBlockingQueue<>();
  private final long startNanos;
  private int openPipes = 2;
  private boolean flooded;
  private boolean expired;
  private boolean closed;

  /** Why waiting ended. */
  public enum Ending {
    REPLIED,
    EXITED,
    DEADLINE,
    FLOODED,
    CLOSED
  }

  /** What the process printed since it was last waited for. */
  public record Output(Ending ending, String text, String errors, int exitStatus) {}

  /** The callback is told whether something that the process started may still be running. */
  @SuppressWarnings("FutureReturnValueIgnored") // Waking cannot fail.
  Child(Process process, long startNanos, Consumer<Boolean> onClose) {
    this.startNanos = startNanos;
    this.process = process;
    this.onClose = onClose;
    pump(process.getInputStream(), output);
    pump(process.getErrorStream(), errors);
    Threads.create(this::feed).start();
    process.onExit().thenRun(this::wake);
  }

  private synchronized void wake() {
    notifyAll();
  }

  /** The {@link System#nanoTime} just before the process was started. */
  public long startNanos() {
    return startNanos;
  }

  public void send(String text) {
    input.add(Optional.of(text));
  }

  public void closeInput() {
    input.add(Optional.empty());
  }

  /** Ends its input and waits for it to end, for no longer than the limit. */
  Output finishWithin(Duration limit) {
    closeInput();
    var timer =
        org.apache.commons.exec.Watchdog.builder()
            .setTimeout(limit)
            .setThreadFactory(Threads::create)
            .get();
    timer.addTimeoutObserver(unused -> expire());
    timer.start();
    try {
      return awaitExit(System.nanoTime() + Long.MAX_VALUE / 2);
    } finally {
      timer.stop();
    }
  }

  private synchronized void expire() {
    expired = true;
    notifyAll();
  }

  /** Waits for the process to end. The deadline is a {@link System#nanoTime}. */
  public Output awaitExit(long deadline) {
    return await("", deadline);
  }

  /** Waits until the process has ended or the deadline has come, and leaves its output unread. */
  public synchronized boolean isOverBy(long deadline) {
    while (!flooded && !closed && process.isAlive()) {
      long left = deadline - System.nanoTime();
      if (left <= 0) {
        return false;
      }
      pause(Math.min(left, LINGER_NANOS / 4));
    }
    return true;
  }

  /** The processes that it has started, directly or not, and that still run under it. */
  public List<ProcessHandle> descendants() {
    return process.descendants().toList();
  }

  /** Waits for a line that holds the marker, and gives what came before that line. */
  synchronized Output await(String marker, long deadline) {
    long goneSince = 0;
    for (int searched = 0; ; ) {
      int found = marker.isEmpty() ? -1 : output.indexOf(marker, searched);
      searched = Math.max(0, output.length() - marker.length());
      long now = System.nanoTime();
      goneSince = goneSince == 0 && !process.isAlive() ? now : goneSince;
      if (flooded || closed) {
        return take(closed ? Ending.CLOSED : Ending.FLOODED, output.length());
      } else if (found >= 0) {
        return take(Ending.REPLIED, output.lastIndexOf("\n", found) + 1);
      } else if (goneSince != 0 && (openPipes == 0 || now - goneSince > LINGER_NANOS)) {
        return take(Ending.EXITED, output.length());
      } else if (expired || now - deadline >= 0) {
        return take(Ending.DEADLINE, output.length());
      }
      pause(Math.min(deadline - now, LINGER_NANOS / 4));
    }
  }

  private synchronized void pause(long nanos) {
    try {
      TimeUnit.NANOSECONDS.timedWait(this, nanos);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  private Output take(Ending ending, int length) {
    byte[] bytes = output.substring(0, length).getBytes(StandardCharsets.ISO_8859_1);
    Output taken =
        new Output(
            ending,
            new String(bytes, StandardCharsets.UTF_8),
            errors.toString(),
            ending == Ending.EXITED ? process.exitValue() : 0);
    output.setLength(0);
    errors.setLength(0);
    return taken;
  }

  private void pump(InputStream pipe, StringBuilder into) {
    Threads.create(new StreamPumper(pipe, new Sink(pipe, into), true, PUMP_BYTES)).start();
  }

  /** Keeps what comes down one pipe, a character for each byte, and ends the pump at a flood. */
  private final class Sink extends OutputStream {
    private final InputStream pipe;
    private final StringBuilder text;

    Sink(InputStream pipe, StringBuilder text) {
      this.pipe = pipe;
      this.text = text;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int start, int count) throws IOException {
      synchronized (Child.this) {
        flooded |= text.length() + count > MAX_OUTPUT;
        if (flooded) {
          Stream.of(output, errors)
              .forEach(each -> each.setLength(Math.min(each.length(), FLOOD_SAMPLE)));
          throw new IOException("flooded");
        }
        text.append(new String(bytes, start, count, StandardCharsets.ISO_8859_1));
        Child.this.notifyAll();
      }
    }

    @Override
    public void close() throws IOException {
      synchronized (Child.this) {
        openPipes--;
        Child.this.notifyAll();
      }
      pipe.close();
    }
  }

  /** A pump would not do here: it does not flush, and a session waits for each request. */
  private void feed() {
    try (OutputStream pipe = process.getOutputStream()) {
      for (Optional<String> text = input.take(); text.isPresent(); text = input.take()) {
        pipe.write(text.get().getBytes(StandardCharsets.UTF_8));
        pipe.flush();
      }
    } catch (IOException | InterruptedException gone) {
      // A process that stops reading gives no answer, which is how its waiter learns of it.
    }
  }

  /** Kills the process and its descendants, with a signal that cannot be ignored. */
  @Override
  public void close() {
    boolean pipesHeld;
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
      pipesHeld = openPipes > 0 && !process.isAlive();
      notifyAll();
    }
    closeInput();
    if (process.isAlive()) {
      List<ProcessHandle> descendants = descendants();
      process.toHandle().destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
    onClose.accept(pipesHeld);
  }
}
