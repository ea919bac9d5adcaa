package dev.whittle.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/**
 * The jobs of one working folder, none of which is left in the queue. One run holds a folder at a
 * time, so any job of the folder that this run did not submit is a stray: a killed run's.
 */
final class SlurmQueue {
  private static final String SCRIPT =
      """
      #!/bin/sh
      folder=$1
      shift
      exec "$@" "$folder" "$SLURM_ARRAY_TASK_ID" >"$folder/$SLURM_ARRAY_TASK_ID.log" 2>&1
      """;

  private final Path folder;
  private final Path script;
  private final Path note;
  private final String name;
  private final Consumer<String> news;
  private final Set<SlurmJob> live = new LinkedHashSet<>();
  private final Set<Optional<String>> searched = new HashSet<>();
  private boolean unsure;
  private boolean closed;

  SlurmQueue(Path folder, Consumer<String> news) {
    this.folder = folder;
    this.script = folder.resolve("task.sh");
    this.note = folder.resolve("submitted");
    this.name = "whittle-" + Digests.of(List.of(folder.toString())).substring(0, 12);
    this.news = news;
  }

  /** The job that an earlier run submitted, and neither saw the end of nor cancelled. */
  Optional<SlurmJob> noted() {
    try {
      return SlurmJob.parse(Files.readString(note));
    } catch (IOException none) {
      return Optional.empty();
    }
  }

  /**
   * Cancels the strays on a cluster, and gives them. A noted number is not taken on trust: the
   * folder may be a copy, or the number another job's by now.
   */
  synchronized List<SlurmJob> cancelStrays(Optional<String> cluster) {
    List<SlurmJob> strays =
        SlurmCommands.queued(cluster).stream()
            .filter(each -> each.name().equals(name) || isTheScript(each.command()))
            .map(SlurmCommands.Queued::job)
            .filter(job -> !live.contains(job))
            .distinct()
            .toList();
    for (SlurmJob stray : strays) {
      SlurmCommands.cancel(stray);
      news.accept("cancelled " + stray + ", which was left in the queue");
    }
    searched.add(cluster);
    if (live.isEmpty() && noted().filter(job -> job.cluster().equals(cluster)).isPresent()) {
      note.toFile().delete();
    }
    return strays;
  }

  /** A folder may be reached by several paths. */
  private boolean isTheScript(String command) {
    String ending = "/" + folder.getFileName() + "/" + script.getFileName();
    int at = command.indexOf(ending);
    try {
      return at >= 0
          && Files.isSameFile(Path.of(command.substring(0, at + ending.length())), script);
    } catch (IOException | InvalidPathException elsewhere) {
      return false;
    }
  }

  /** Submits an array whose tasks run a command, with the folder and their number added to it. */
  synchronized SlurmJob submit(List<String> options, List<String> command) throws IOException {
    if (closed) {
      throw new CancellationException();
    }
    List<String> arguments = new ArrayList<>(options);
    arguments.add(Files.writeString(script, SCRIPT).toString());
    arguments.add(folder.toString());
    arguments.addAll(command);
    // The controller may accept a job although sbatch is interrupted, or tires of waiting for it.
    unsure = true;
    SlurmJob job = SlurmCommands.submit(name, arguments);
    unsure = false;
    live.add(job);
    Files.writeString(note, job.parsable());
    if (!searched.contains(job.cluster())) {
      cancelStrays(job.cluster());
    }
    return job;
  }

  /** Forgets a job that has left the queue. */
  synchronized void ended(SlurmJob job) {
    if (live.remove(job)) {
      note.toFile().delete();
    }
  }

  /** Cancels the job, even one that is being submitted, and lets no other follow. */
  synchronized void close() {
    closed = true;
    try {
      for (SlurmJob job : List.copyOf(live)) {
        SlurmCommands.cancel(job);
        ended(job);
      }
      if (unsure) {
        unsure = false;
        cancelStrays(Optional.empty());
      }
    } catch (BenchError problem) {
      news.accept(
          live.stream().findFirst().map(SlurmJob::toString).orElse("a job")
              + " may still be queued: "
              + problem.getMessage());
    }
  }
}
