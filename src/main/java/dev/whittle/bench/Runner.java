package dev.whittle.bench;

import dev.whittle.solver.Answer;
import dev.whittle.solver.Child;
import dev.whittle.solver.Processes;
import dev.whittle.solver.Solver;
import dev.whittle.syntax.Source;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes runs one after another, each in a fresh process and within its limits. */
final class Runner {
  /**
   * The JVM cannot learn the CPU time of a process that has ended, but its parent shell can. This
   * text is all that the shell reads: the command reaches it as arguments and is never parsed.
   */
  private static final String TIMER =
      "trap exit HUP INT TERM; input=$1; shift; (exec \"$@\") <\"$input\"; status=$?;"
          + " exec >&2; echo whittle-times; times; exit $status";

  /**
   * bash counts in milliseconds, and others in hundredths. The options keep its start-up files out.
   */
  private static final List<String> SHELL =
      new File("/bin/bash").canExecute()
          ? List.of("/bin/bash", "--norc", "-p")
          : List.of("/bin/sh");

  private static final String TRAILER = "whittle-times\n";
  private static final Pattern TIME = Pattern.compile("(\\d+)m(\\d+[.,]?\\d*)s");
  private static final Pattern SAT = Pattern.compile("(?m)^\\h*sat\\h*$");
  private static final long SAMPLE_NANOS = 100_000_000;
  private static final long EXIT_NANOS = 1_000_000_000;

  /** The exit statuses after SIGHUP, SIGINT and SIGTERM, which Whittle never sends. */
  private static final Set<Integer> TOLD_TO_STOP = Set.of(129, 130, 143);

  private final Processes processes;
  private final String name;

  /** A run with its raw output. */
  record Finished(Measurement measurement, String stdout, String stderr) {}

  /** Runners that work at the same time have different numbers. */
  Runner(Processes processes, int number) {
    this.processes = processes;
    this.name = "query" + number + ".smt2";
  }

  Finished run(Job job) {
    return run(job, "", "");
  }

  /** Runs the job again for its model, which is the text after {@code sat}. */
  Optional<String> model(Job job) {
    Finished run = run(job, "(set-option :produce-models true) ", "(get-model)\n");
    Matcher answer = SAT.matcher(run.stdout());
    return run.measurement().result() == Result.SAT && answer.find()
        ? Optional.of(run.stdout().substring(answer.end()))
        : Optional.empty();
  }

  private Finished run(Job job, String before, String after) {
    try {
      Path source = Path.of(job.file());
      Outline outline = Outline.of(source);
      if (!outline.digest().equals(job.digest())) {
        throw new BenchError(job.query() + " changed during the comparison; run the command again");
      }
      Path copy = processes.scratch().resolve(name);
      outline.copy(source, before + job.launch().options(), "\n" + after + "(exit)\n", copy);
      Optional<Finished> run = attempt(job, copy);
      if (run.isEmpty()) {
        // Ctrl-C reaches the solver too, and what it then says is no result. If the signal was
        // meant for Whittle, no process can be started after this pause.
        LockSupport.parkNanos(EXIT_NANOS);
        run = attempt(job, copy);
      }
      return run.orElse(
          new Finished(new Measurement(Result.ERROR, 0, 0, "a signal ended it"), "", ""));
    } catch (IOException problem) {
      throw new BenchError(
          "cannot run " + job.solver() + " on " + job.query() + ": " + Source.why(problem));
    }
  }

  /** Gives nothing if a signal from outside cut the run short. */
  private Optional<Finished> attempt(Job job, Path file) throws IOException {
    RunLimits limits = job.limits();
    List<String> template = job.launch().command();
    boolean takesFile = template.stream().anyMatch(argument -> argument.contains("${file}"));
    List<String> command = new ArrayList<>(SHELL);
    command.addAll(List.of("-c", TIMER, "whittle", takesFile ? "/dev/null" : file.toString()));
    command.addAll(
        Solver.expand(
            template,
            new Solver.Settings(file.toString(), limits.time(), Contender.SEED),
            processes.scratch()));
    try (Child child = processes.start(command)) {
      child.closeInput();
      long start = child.startNanos();
      long deadline = start + limits.time().toNanos();
      Usage usage = Usage.NONE;
      Optional<Result> exceeded = Optional.empty();
      while (exceeded.isEmpty()
          && !child.isOverBy(
              System.nanoTime() + Math.min(SAMPLE_NANOS, deadline - System.nanoTime()))) {
        usage = Usage.of(child.descendants());
        if (usage.bytes() > limits.megabytes() * 1_000_000L) {
          exceeded = Optional.of(Result.MEMOUT);
        } else if (System.nanoTime() - deadline >= 0) {
          exceeded = Optional.of(Result.TIMEOUT);
        }
      }
      double wall = TimeUnit.NANOSECONDS.toMicros(System.nanoTime() - start) / 1e6;
      Child.Output output =
          child.awaitExit(System.nanoTime() + (exceeded.isEmpty() ? EXIT_NANOS : 0));
      if (output.ending() == Child.Ending.CLOSED) {
        throw new CancellationException();
      }
      int trailer = output.errors().lastIndexOf(TRAILER);
      if (output.ending() == Child.Ending.EXITED
          && (trailer < 0 || TOLD_TO_STOP.contains(output.exitStatus()))) {
        return Optional.empty();
      }
      String errors = trailer < 0 ? output.errors() : output.errors().substring(0, trailer);
      double cpu =
          Math.max(usage.cpuSeconds(), cpuSeconds(output.errors().substring(errors.length())));
      Answer answer =
          Answer.ofProcess(
              new Child.Output(output.ending(), output.text(), errors, output.exitStatus()));
      Result result = exceeded.orElse(result(answer, wall / limits.seconds()));
      String reason =
          result == Result.ERROR && answer instanceof Answer.Failed why ? why.reason() : "";
      return Optional.of(
          new Finished(new Measurement(result, wall, cpu, reason), output.text(), errors));
    }
  }

  /** A solver that is told the limit says {@code unknown} when it comes. */
  private static Result result(Answer answer, double shareOfTime) {
    return shareOfTime > (answer == Answer.GaveUp.UNKNOWN ? 0.9 : 1)
        ? Result.TIMEOUT
        : Result.of(answer.result()).orElse(Result.ERROR);
  }

  /** {@code times} prints the shell's user and system time, and then its children's. */
  private static double cpuSeconds(String times) {
    double seconds =
        TIME.matcher(times)
            .results()
            .skip(2)
            .limit(2)
            .mapToDouble(
                time ->
                    60 * Double.parseDouble(time.group(1))
                        + Double.parseDouble(time.group(2).replace(',', '.')))
            .sum();
    return Math.round(seconds * 1000) / 1000.0;
  }
}
