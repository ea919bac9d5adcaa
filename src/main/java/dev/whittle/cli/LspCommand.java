package dev.whittle.cli;

import dev.whittle.lsp.Server;
import dev.whittle.lsp.Settings;
import dev.whittle.report.Terminal;
import dev.whittle.solver.Solver;
import dev.whittle.verify.Options;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code whittle lsp}. */
@Command(
    name = "lsp",
    description = "Serve an editor, by the Language Server Protocol on standard input and output.",
    sortOptions = false)
final class LspCommand implements Action {
  @Option(
      names = "--search",
      paramLabel = "SECONDS",
      description =
          "The time spent looking for a real violation after a proof fails (default: 10).")
  private Duration search = Options.DEFAULT.search();

  @Option(
      names = "--budget",
      paramLabel = "SECONDS",
      description = "The time for finding a proof, or for exploring an instance (default: 60).")
  private Duration budget = Duration.ofSeconds(60);

  /** Many clients pass it to every server. */
  @Option(names = "--stdio", hidden = true)
  boolean stdio;

  @Mixin private CommonOptions common;

  @Override
  public int run(Terminal terminal) {
    if (budget.isZero()) {
      throw new UsageError("--budget must be more than 0");
    }
    Settings settings =
        new Settings(
            () -> common.catalog().choose(common.solvers),
            common.jobs(),
            new Options(Set.of(), common.timeout(), search),
            this::child);
    // A stray line would break the protocol, and LSP4J would log a bad message with a stack trace.
    System.setOut(System.err);
    System.setProperty("java.util.logging.SimpleFormatter.format", "whittle: %5$s%n");
    return new Server(settings).serve(System.in, new FileOutputStream(FileDescriptor.out));
  }

  /** A search gets the optimizing compiler, which the launcher does not give the server. */
  private List<String> child(String command, String temporaryFolder) {
    List<String> words =
        new ArrayList<>(
            List.of(
                Solver.java(),
                "-XX:-UsePerfData",
                "-Xmx" + (Runtime.getRuntime().maxMemory() >> 20) + "m",
                "-Djava.io.tmpdir=" + temporaryFolder,
                "-cp",
                System.getProperty("java.class.path"),
                Start.class.getName(),
                command,
                "--budget=" + budget.toMillis() / 1000.0,
                "--timeout=" + common.timeout().toMillis() / 1000.0,
                "--jobs=" + common.jobs()));
    common.configFile().ifPresent(file -> words.add("--config=" + file));
    common.solvers.forEach(solver -> words.add("--solver=" + solver));
    return words;
  }
}
