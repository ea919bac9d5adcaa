package dev.whittle.bench;

import dev.whittle.verify.OutputError;
import dev.whittle.verify.OutputFolder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Gathers benchmarks, no two alike, and writes them as the SMT-LIB library lays them out. Their
 * text waits on disk, so a set may be larger than memory.
 */
public final class BenchmarkSet implements AutoCloseable {
  private static final String END = "(check-sat)\n(exit)\n";

  private final OutputFolder folder;
  private final Path staging;
  private final List<Staged> staged = new ArrayList<>();
  private final Set<String> seen = new HashSet<>();
  private int leftOut;

  private record Staged(
      String family, String name, List<String> description, String logic, QueryFile query) {}

  public BenchmarkSet(OutputFolder folder) {
    this.folder = folder;
    // Not a temporary folder, which the nodes of a cluster could not see.
    this.staging = folder.root().resolve(".staging");
  }

  public void add(Benchmark benchmark) {
    if (benchmark.isTrivial() || !seen.add(Digests.of(List.of(benchmark.body())))) {
      leftOut++;
      return;
    }
    Path file = staging.resolve(staged.size() + ".smt2");
    try {
      Files.createDirectories(staging);
      Files.writeString(file, "(set-logic " + benchmark.logic() + ")\n" + benchmark.body() + END);
      QueryFile query =
          new QueryFile(benchmark.family() + "/" + benchmark.name(), file, Outline.of(file));
      staged.add(
          new Staged(
              benchmark.family(),
              benchmark.name(),
              benchmark.description(),
              benchmark.logic(),
              query));
    } catch (IOException problem) {
      throw new OutputError(file, problem);
    }
  }

  /** How many benchmarks were trivial, or the same as an earlier one. */
  public int leftOut() {
    return leftOut;
  }

  public List<QueryFile> queries() {
    return staged.stream().map(Staged::query).toList();
  }

  /** Writes the set, and gives the statuses that a comparison on its {@link #queries} found. */
  public List<Result> write(Submission submission, Comparison comparison) {
    List<Result> statuses = new ArrayList<>();
    Map<String, String> families = new HashMap<>();
    for (int i = 0; i < staged.size(); i++) {
      Staged each = staged.get(i);
      Comparison.Row row = comparison.rows().get(i);
      // A refuted model does not show that there is none, so it makes no status.
      Result status =
          row.dispute().isPresent() && row.answer() != Result.SAT ? Result.UNKNOWN : row.answer();
      String tasks =
          families.computeIfAbsent(
              each.family(), family -> folder.reserve(BenchExec.TASKS, family, ""));
      String task = folder.reserve(tasks + "/", each.name(), ".yml");
      String file =
          String.join(
              "/",
              "non-incremental",
              each.logic(),
              submission.folder(),
              task.substring(BenchExec.TASKS.length()).replaceFirst("yml$", "smt2"));
      String header = submission.header(each.logic(), each.description(), status, comparison);
      folder.writeAtomically(
          file,
          out -> {
            String text = Files.readString(each.query().file());
            out.write(
                (header + text.substring(text.indexOf('\n') + 1)).getBytes(StandardCharsets.UTF_8));
          });
      folder.write(task, BenchExec.task(file, status));
      statuses.add(status);
    }
    BenchExec.writeDefinitions(comparison.limits(), folder);
    return statuses;
  }

  @Override
  public void close() {
    Folders.delete(staging);
  }
}
