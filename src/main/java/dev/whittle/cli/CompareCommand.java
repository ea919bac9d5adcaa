package dev.whittle.cli;

import dev.whittle.bench.Comparison;
import dev.whittle.bench.Contender;
import dev.whittle.bench.Journal;
import dev.whittle.bench.Outline;
import dev.whittle.bench.Plan;
import dev.whittle.bench.QueryFile;
import dev.whittle.bench.RunLimits;
import dev.whittle.report.ComparisonFiles;
import dev.whittle.report.ComparisonText;
import dev.whittle.report.Terminal;
import dev.whittle.report.TerminalReport;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.syntax.Source;
import dev.whittle.verify.Options;
import dev.whittle.verify.OutputFolder;
import dev.whittle.verify.QueryFiles;
import dev.whittle.verify.SpecResult;
import dev.whittle.verify.Verdict;
import dev.whittle.verify.Verifier;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code whittle compare}. */
@Command(
    name = "compare",
    description = "Run every chosen solver on every query, and rank them.",
    footer = {
      "",
      "--solver NAME:STRATEGY enters one strategy of a solver. The same command resumes an interrupted run. Exit status: 0, or 5 if answers contradict each other or a :status, or 2 if an input is wrong."
    },
    sortOptions = false)
final class CompareCommand implements Action {
  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "Specs, .smt2 files, or folders of them.")
  private List<Path> paths = new ArrayList<>();

  @Mixin private CommonOptions common;

  @Mixin private BenchOptions bench;

  private boolean badInput;

  @Override
  public int run(Terminal terminal) {
    RunLimits limits = bench.limits(common);
    int width = common.jobs();
    Path root = common.out.resolve("compare");
    List<Path> files =
        Inputs.files(paths, List.of(".pyv", ".ivy", ".smt2"), List.of(common.out, root));
    for (Path file : files) {
      if (file.toAbsolutePath().normalize().startsWith(root.toAbsolutePath().normalize())) {
        throw new UsageError(
            file + " is in the folder that this run would rewrite; choose another --out");
      }
    }
    List<Contender> contenders = Contender.choose(common.catalog(), common.solvers);
    try (OutputFolder folder = BenchOptions.open(root, terminal)) {
      List<QueryFile> queries = new ArrayList<>();
      for (Path file : files) {
        queryFiles(file, folder, terminal)
            .forEach(each -> read(each, terminal).ifPresent(queries::add));
      }
      if (queries.isEmpty()) {
        throw new UsageError("there is no query to compare solvers on");
      }
      return report(
          bench.carryOut(Plan.of(queries, contenders, limits), folder, width, terminal),
          folder,
          terminal);
    }
  }

  /** The file itself, or the files that a spec's obligations are written to. */
  private List<Path> queryFiles(Path file, OutputFolder folder, Terminal terminal) {
    if (!file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(pyv|ivy)")) {
      return List.of(file);
    }
    SpecResult result =
        Verifier.emit(LoadedSpec.read(file), Options.DEFAULT, QueryFiles.in(folder, file));
    if (result.verdict().isPresent()) {
      terminal.diagnostics(result.source(), result.diagnostics());
      new TerminalReport(terminal, folder.root()).conclusion(result);
      badInput = true;
    }
    return result.outcomes().stream()
        .map(each -> folder.root().resolve(each.task().file()))
        .toList();
  }

  private Optional<QueryFile> read(Path file, Terminal terminal) {
    try {
      Outline outline = Outline.of(file);
      if (outline.balanced() && outline.checks() == 1) {
        return Optional.of(new QueryFile(file.toString(), file, outline));
      }
      badInput |= !outline.balanced();
      terminal.complain(
          file
              + (outline.balanced()
                  ? ": warning: left out, as it has "
                      + outline.checks()
                      + " check-sat commands and not one\n"
                  : ": error: its parentheses do not match\n"));
    } catch (IOException problem) {
      badInput = true;
      terminal.complain(file + ": error: cannot read it: " + Source.why(problem) + "\n");
    }
    return Optional.empty();
  }

  private int report(Comparison comparison, OutputFolder folder, Terminal terminal) {
    ComparisonFiles files = new ComparisonFiles(comparison);
    folder.writeAtomically("report.json", files::json);
    folder.writeAtomically("report.csv", files::csv);
    if (common.html) {
      folder.writeAtomically("report.html", files::html);
    }
    folder.removeStale();
    terminal.print(ComparisonText.ranking(comparison));
    ComparisonText.troubles(comparison, terminal);
    terminal.print(
        "In "
            + folder.root()
            + ": "
            + (common.html ? "report.html, " : "")
            + "report.json, report.csv, and the raw output in "
            + Journal.NAME
            + "\n");
    if (!comparison.disputed().isEmpty()) {
      return Verdict.FAULT.exitStatus();
    }
    return badInput ? Verdict.ERROR.exitStatus() : 0;
  }
}
