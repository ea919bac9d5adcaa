package dev.whittle.cli;

import dev.whittle.bench.Comparison;
import dev.whittle.bench.Job;
import dev.whittle.bench.Journal;
import dev.whittle.bench.Plan;
import dev.whittle.bench.RunLimits;
import dev.whittle.bench.Site;
import dev.whittle.bench.Slurm;
import dev.whittle.bench.SlurmOptions;
import dev.whittle.bench.ThisMachine;
import dev.whittle.logic.Threads;
import dev.whittle.report.ComparisonText;
import dev.whittle.report.Terminal;
import dev.whittle.verify.OutputFolder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How {@code compare} and {@code export} run solvers: the limits, the place, and resuming. */
final class BenchOptions {
  private static final long LOG_SECONDS = 15;

  @Option(
      names = "--memory",
      paramLabel = "MB",
      description = "The memory for one run (default: 4096).")
  private int megabytes = 4096;

  @Option(names = "--fresh", description = "Discard the saved results instead of resuming.")
  private boolean fresh;

  @Option(names = "--slurm", description = "Run the solvers as a Slurm job array.")
  private boolean slurm;

  @Option(names = "--partition", paramLabel = "NAME", description = "The Slurm partition.")
  private @Nullable String partition;

  @Option(names = "--account", paramLabel = "NAME", description = "The Slurm account.")
  private @Nullable String account;

  @Option(
      names = "--batch",
      paramLabel = "N",
      description = "How many runs one Slurm task makes (default: 50).")
  private int batch = 50;

  @Option(
      names = "--array-size",
      paramLabel = "N",
      description = "The most tasks in one Slurm job array (default: 1000).")
  private @Nullable Integer arraySize;

  @Option(
      names = "--tasks-at-once",
      paramLabel = "N",
      description = "The most Slurm tasks that run at a time (default: no limit).")
  private @Nullable Integer tasksAtOnce;

  @Option(
      names = "--sbatch",
      paramLabel = "OPTION",
      description = "Any other option for sbatch, as in --sbatch=--qos=long.")
  private List<String> sbatch = new ArrayList<>();

  /** Checks the options, and gives the limits of a run. */
  RunLimits limits(CommonOptions common) {
    requirePositive("--batch", batch);
    requirePositive("--memory", megabytes);
    requirePositive("--array-size", arraySize);
    requirePositive("--tasks-at-once", tasksAtOnce);
    if (!slurm && (arraySize != null || tasksAtOnce != null || !sbatchOptions().isEmpty())) {
      throw new UsageError(
          "--partition, --account, --array-size, --tasks-at-once and --sbatch need --slurm");
    }
    return new RunLimits(common.timeout().toMillis(), megabytes);
  }

  private static void requirePositive(String option, @Nullable Integer value) {
    if (value != null && value < 1) {
      throw new UsageError(option + " must be more than 0");
    }
  }

  private SlurmOptions slurmOptions() {
    return new SlurmOptions(
        batch,
        arraySize == null ? SlurmOptions.DEFAULT_ARRAY_SIZE : arraySize,
        tasksAtOnce == null ? OptionalInt.empty() : OptionalInt.of(tasksAtOnce),
        sbatchOptions());
  }

  private List<String> sbatchOptions() {
    List<String> options = new ArrayList<>();
    Optional.ofNullable(partition).ifPresent(name -> options.add("--partition=" + name));
    Optional.ofNullable(account).ifPresent(name -> options.add("--account=" + name));
    options.addAll(sbatch);
    return options;
  }

  /** Opens a command's own folder, where what `verify` counts as stale does not reach. */
  static OutputFolder open(Path root, Terminal terminal) {
    return new OutputFolder(
        root,
        () -> terminal.complain("whittle: waiting for another run to finish with " + root + "\n"));
  }

  /** Makes the runs of a plan that are not saved in the folder yet. */
  Comparison carryOut(Plan wanted, OutputFolder folder, int width, Terminal terminal) {
    Consumer<String> news = line -> terminal.complain("whittle: " + line + "\n");
    Site site = slurm ? new Slurm(folder, slurmOptions(), news) : new ThisMachine(width);
    try (Journal journal = new Journal(folder.root().resolve(Journal.NAME))) {
      Slurm.recover(folder, journal, news);
      if (fresh) {
        journal.clear();
        Slurm.discard(folder);
      }
      Plan plan = wanted.resuming(journal);
      List<Job> jobs = plan.jobs();
      int saved = jobs.size() - journal.missing(jobs).size();
      if (saved > 0) {
        terminal.complain(
            "whittle: resuming with "
                + saved
                + " of "
                + jobs.size()
                + " results saved; --fresh starts over\n");
      }
      int before = journal.size();
      long start = System.nanoTime();
      Terminal.Ticker ticker =
          showing(
              terminal,
              () -> {
                int added = journal.size() - before;
                return ComparisonText.progress(
                    saved + added, jobs.size(), added, Duration.ofNanos(System.nanoTime() - start));
              });
      try (ticker) {
        site.complete(jobs, journal);
      }
      return Comparison.of(plan, journal);
    }
  }

  /** A comparison can take hours, so a log gets a line of progress now and then too. */
  @SuppressWarnings("FutureReturnValueIgnored") // Closing the ticker ends the task.
  private static Terminal.Ticker showing(Terminal terminal, Supplier<String> progress) {
    if (terminal.isLive()) {
      return terminal.showing(progress);
    }
    ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor(Threads::create);
    clock.scheduleWithFixedDelay(
        () -> terminal.complain("whittle: " + progress.get() + "\n"),
        LOG_SECONDS,
        LOG_SECONDS,
        TimeUnit.SECONDS);
    return clock::shutdownNow;
  }
}
