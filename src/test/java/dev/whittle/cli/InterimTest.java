package dev.whittle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Toys;
import dev.whittle.report.Terminal;
import dev.whittle.report.TerminalReport;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.verify.Options;
import dev.whittle.verify.Outcome;
import dev.whittle.verify.QueryFiles;
import dev.whittle.verify.Verifier;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** When advice on a failed proof is printed, and when a violation makes it needless. */
class InterimTest {
  private static final Options OPTIONS =
      new Options(Set.of(), Duration.ofSeconds(1), Duration.ofSeconds(1));

  private final Interim interim = new Interim(OPTIONS, Optional.empty());
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

  /** Starts to show a spec none of whose obligations is proved. */
  private CompletableFuture<Void> show() {
    LoadedSpec spec = LoadedSpec.of("spec.pyv", Toys.TWO_JOIN);
    List<Outcome> open = Verifier.emit(spec, OPTIONS, QueryFiles.nowhere()).outcomes();
    interim.decided(open);
    interim.explained(open);
    PrintStream stream = new PrintStream(printed, true, StandardCharsets.UTF_8);
    TerminalReport report = new TerminalReport(new Terminal(stream, stream, false), Path.of("out"));
    return CompletableFuture.runAsync(() -> interim.show(spec.source(), report));
  }

  @Test
  void adviceIsHeldBackWhileTheSearchWaitsForItsTurn() throws InterruptedException {
    CompletableFuture<Void> shown = show();
    Thread.sleep(OPTIONS.aside().toMillis());
    interim.violationFound();
    interim.searching();
    shown.join();

    assertThat(printed.toString(StandardCharsets.UTF_8)).isEmpty();
  }

  @Test
  void adviceDoesNotWaitForTheEndOfASearchThatFindsNothing() {
    interim.searching();
    show().join();

    assertThat(printed.toString(StandardCharsets.UTF_8)).contains("step-preservation");
  }
}
