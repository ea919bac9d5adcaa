package dev.whittle.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/**
 * How runs are shared out over job arrays, and what an array asks Slurm for.
 *
 * @param batch the most runs in one task
 * @param arraySize the most tasks in one array
 * @param tasksAtOnce the most tasks that may run at the same time
 * @param sbatch the user's own arguments of {@code sbatch}, which override Whittle's
 */
public record SlurmOptions(int batch, int arraySize, OptionalInt tasksAtOnce, List<String> sbatch) {
  /** Slurm's default limit. */
  public static final int DEFAULT_ARRAY_SIZE = 1000;

  private static final int TASK_MEGABYTES = 384;

  /** These change nothing about a job, and would keep its number from Whittle. */
  private static final Pattern SILENCING = Pattern.compile("-Q|--qui(et?)?|-W|--wait");

  /** The batches of the next array: as many of the jobs as it can hold. */
  List<List<Job>> batches(List<Job> jobs) {
    List<List<Job>> batches = new ArrayList<>();
    for (long from = 0; from < jobs.size() && batches.size() < arraySize; from += batch) {
      batches.add(jobs.subList((int) from, (int) Math.min(jobs.size(), from + batch)));
    }
    return batches;
  }

  /** The options of {@code sbatch} for some batches. */
  List<String> arguments(List<List<Job>> batches) {
    List<Job> longest = batches.get(0);
    RunLimits limits = longest.get(0).limits();
    String throttle = tasksAtOnce.isPresent() ? "%" + tasksAtOnce.getAsInt() : "";
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--array=0-" + (batches.size() - 1) + throttle,
                "--cpus-per-task=1",
                "--time=" + (2 + (long) (longest.size() * (limits.seconds() + 1) / 60)),
                "--no-requeue",
                "--output=/dev/null"));
    // sbatch refuses --mem beside --mem-per-cpu or --mem-per-gpu, instead of taking the later.
    if (sbatch.stream().noneMatch(option -> option.startsWith("--mem-per-"))) {
      arguments.add("--mem=" + ((long) limits.megabytes() + TASK_MEGABYTES) + "M");
    }
    sbatch.stream().filter(SILENCING.asMatchPredicate().negate()).forEach(arguments::add);
    return arguments;
  }
}
