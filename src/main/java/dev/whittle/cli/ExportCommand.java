package dev.whittle.cli;

import dev.whittle.bench.Benchmark;
import dev.whittle.bench.BenchmarkSet;
import dev.whittle.bench.Comparison;
import dev.whittle.bench.Contender;
import dev.whittle.bench.Plan;
import dev.whittle.bench.Result;
import dev.whittle.bench.RunLimits;
import dev.whittle.bench.Submission;
import dev.whittle.report.ComparisonText;
import dev.whittle.report.Terminal;
import dev.whittle.smtlib.TooLarge;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.spec.Spec;
import dev.whittle.verify.Claims;
import dev.whittle.verify.OutputFolder;
import dev.whittle.verify.Verdict;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code whittle export}. */
@Command(
    name = "export",
    description = "Write an SMT-LIB benchmark set with BenchExec definitions.",
    sortOptions = false)
final class ExportCommand implements Action {
  private static final int MAX_SIZE = 99;

  @Parameters(arity = "1..*", paramLabel = "SPEC", description = "Specs, or folders of them.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--author",
      required = true,
      paramLabel = "NAME",
      description = "Who submits the set.")
  private String author = "";

  @Option(
      names = {"--license", "--licence"},
      required = true,
      paramLabel = "TEXT",
      description =
          "The set's licence. The library recommends https://creativecommons.org/licenses/by/4.0/")
  private String license = "";

  @Option(names = "--name", paramLabel = "NAME", description = "The set's name (default: Whittle).")
  private String name = "Whittle";

  @Option(
      names = "--date",
      paramLabel = "YYYY-MM-DD",
      description = "The set's date (default: today, in UTC).")
  private String date = LocalDate.now(ZoneOffset.UTC).toString();

  @Option(
      names = "--category",
      paramLabel = "WORD",
      description = "industrial (the default), crafted or random.")
  private String category = "industrial";

  @Option(
      names = "--sizes",
      split = ",",
      paramLabel = "N",
      description = "Add a grounded query for each spec at these sizes, as in 2,4 or 2-6.")
  private List<String> sizes = new ArrayList<>();

  @Option(names = "--only-sizes", description = "Leave out the proof obligations.")
  private boolean onlySizes;

  @Mixin private CommonOptions common;

  @Mixin private BenchOptions bench;

  @Override
  public int run(Terminal terminal) {
    Submission submission = submission();
    List<Integer> wanted =
        sizes.stream().flatMap(ExportCommand::range).distinct().sorted().toList();
    if (onlySizes && wanted.isEmpty()) {
      throw new UsageError("--only-sizes needs --sizes");
    }
    RunLimits limits = bench.limits(common);
    int width = common.jobs();
    List<Path> files = Inputs.specs(paths, common.out);
    List<Contender> contenders = Contender.choose(common.catalog(), common.solvers);
    try (OutputFolder folder = BenchOptions.open(common.out.resolve("export"), terminal);
        BenchmarkSet set = new BenchmarkSet(folder)) {
      boolean allValid = true;
      for (Path file : files) {
        allValid &= gather(file, wanted, set, terminal);
      }
      if (set.queries().isEmpty()) {
        throw new UsageError("there is no query to export");
      }
      Comparison comparison =
          bench.carryOut(Plan.of(set.queries(), contenders, limits), folder, width, terminal);
      List<Result> statuses = set.write(submission, comparison);
      folder.removeStale();
      ComparisonText.troubles(comparison, terminal);
      terminal.print(ComparisonText.exported(statuses, set.leftOut(), folder.root()));
      if (!comparison.disputed().isEmpty()) {
        return Verdict.FAULT.exitStatus();
      }
      return allValid ? 0 : Verdict.ERROR.exitStatus();
    }
  }

  /** Adds a spec's queries to the set, and tells whether it is valid. */
  private boolean gather(Path file, List<Integer> sizes, BenchmarkSet set, Terminal terminal) {
    LoadedSpec loaded = Claims.withinLimits(LoadedSpec.read(file));
    terminal.diagnostics(loaded.source(), loaded.diagnostics());
    if (loaded.spec().isEmpty()) {
      return false;
    }
    Spec spec = loaded.spec().get();
    try {
      if (!onlySizes) {
        Benchmark.obligations(spec).forEach(set::add);
      }
    } catch (TooLarge tooLarge) {
      terminal.complain(
          file + ": error: a query is over the limit: " + tooLarge.getMessage() + "\n");
      return false;
    }
    for (int size : sizes) {
      try {
        set.add(Benchmark.atSize(spec, size));
      } catch (TooLarge tooLarge) {
        terminal.complain(
            file
                + ": warning: sizes from "
                + size
                + " on are left out: "
                + tooLarge.getMessage()
                + "\n");
        break;
      }
    }
    return true;
  }

  private Submission submission() {
    if (author.isBlank() || license.isBlank()) {
      throw new UsageError("--author and --license must not be empty");
    }
    if (!name.matches("\\w[\\w-]{0,79}")) {
      throw new UsageError(
          "--name takes up to 80 letters, digits, `_` and `-`, not `" + name + "`");
    }
    if (!List.of("industrial", "crafted", "random").contains(category)) {
      throw new UsageError(
          "--category takes industrial, crafted or random, not `" + category + "`");
    }
    try {
      return new Submission(name, LocalDate.parse(date), author, license, category);
    } catch (DateTimeParseException notADate) {
      throw new UsageError("--date takes a date as YYYY-MM-DD, not `" + date + "`");
    }
  }

  private static Stream<Integer> range(String text) {
    Matcher range = Pattern.compile("(\\d{1,4})(?:(?:-|\\.\\.)(\\d{1,4}))?").matcher(text.strip());
    if (range.matches()) {
      int from = Integer.parseInt(range.group(1));
      int to = range.group(2) == null ? from : Integer.parseInt(range.group(2));
      if (1 <= from && from <= to && to <= MAX_SIZE) {
        return IntStream.rangeClosed(from, to).boxed();
      }
    }
    throw new UsageError(
        "--sizes takes numbers from 1 to "
            + MAX_SIZE
            + " or ranges such as 2-6, not `"
            + text
            + "`");
  }
}
