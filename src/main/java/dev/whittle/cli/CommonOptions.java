package dev.whittle.cli;

import dev.whittle.report.HtmlReport;
import dev.whittle.report.JsonReport;
import dev.whittle.report.Terminal;
import dev.whittle.report.TerminalReport;
import dev.whittle.solver.Catalog;
import dev.whittle.solver.Portfolio;
import dev.whittle.syntax.Decoder;
import dev.whittle.syntax.Source;
import dev.whittle.verify.Options;
import dev.whittle.verify.OutputFolder;
import dev.whittle.verify.SpecResult;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that all commands accept, so that a script can pass one set to any of them. */
final class CommonOptions {
  private static final int MAX_CONFIG_BYTES = 1 << 20;
  private static final int MAX_JOBS = 256;

  @Mixin HelpOptions help;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write queries and reports (default: out).")
  Path out = Path.of("out");

  @Option(
      names = "--solver",
      split = ",",
      paramLabel = "NAME",
      description = "The solvers to use (default: those that are found).")
  List<String> solvers = new ArrayList<>();

  @Option(names = "--config", paramLabel = "FILE", description = "A solvers.yaml of your own.")
  @Nullable Path config;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The time for one query (default: 30).")
  private Duration timeout = Options.DEFAULT.timeout();

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "How many solvers run at once (default: the number of cores).")
  private int jobs = Math.min(16, Runtime.getRuntime().availableProcessors());

  @Option(names = "--html", description = "Also write the report as one HTML page.")
  boolean html;

  Duration timeout() {
    if (timeout.isZero()) {
      throw new UsageError("--timeout must be more than 0");
    }
    return timeout;
  }

  int jobs() {
    if (jobs < 1 || jobs > MAX_JOBS) {
      throw new UsageError("--jobs must be from 1 to " + MAX_JOBS);
    }
    return jobs;
  }

  /** The user's solver file: the one named, or else the one in their configuration folder. */
  Optional<Path> configFile() {
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    String base = System.getenv().getOrDefault("XDG_CONFIG_HOME", "");
    Path own = Path.of(base.startsWith("/") ? base : home + "/.config", "whittle", "solvers.yaml");
    return Optional.ofNullable(config).or(() -> Optional.of(own).filter(Files::exists));
  }

  Catalog catalog() {
    return configFile().map(CommonOptions::read).orElseGet(Catalog::builtIn);
  }

  Portfolio portfolio() {
    return new Portfolio(catalog().choose(solvers), jobs());
  }

  OutputFolder openOutput(Terminal terminal) {
    return new OutputFolder(
        out,
        () -> terminal.complain("whittle: waiting for another run to finish with " + out + "\n"));
  }

  /** Writes the reports of a run, removes what is stale, and says where to look. */
  void writeReports(
      List<SpecResult> results, OutputFolder folder, Terminal terminal, long startNanos) {
    folder.writeAtomically("report.json", stream -> JsonReport.write(results, stream));
    if (html) {
      folder.writeAtomically("report.html", stream -> HtmlReport.write(results, stream));
    }
    folder.removeStale();
    new TerminalReport(terminal, out)
        .total(
            results, (System.nanoTime() - startNanos) / 1e9, html ? "report.html" : "report.json");
  }

  private static Catalog read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_CONFIG_BYTES + 1);
      String text = Decoder.decode(bytes);
      if (bytes.length > MAX_CONFIG_BYTES || Decoder.isBinary(text)) {
        throw new UsageError(
            file
                + ":1:1: this is "
                + (Decoder.isBinary(text) ? "a binary file" : "over 1 MiB")
                + ", not a solvers.yaml");
      }
      return Catalog.parse(file.toString(), text);
    } catch (IOException problem) {
      throw new UsageError("cannot read " + file + ": " + Source.why(problem));
    }
  }
}
