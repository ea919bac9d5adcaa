package dev.whittle.bench;

import dev.whittle.solver.Strategy;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Every contender on every query. */
public record Plan(List<Contender> contenders, List<Row> rows, RunLimits limits) {
  /** A query, and its job for each contender. */
  public record Row(QueryFile query, List<Job> jobs) {}

  public static Plan of(List<QueryFile> queries, List<Contender> contenders, RunLimits limits) {
    Map<Strategy.Kind, List<Job.Launch>> launches = new EnumMap<>(Strategy.Kind.class);
    Map<String, Integer> copies = new HashMap<>();
    List<String> builds = contenders.stream().map(Contender::build).toList();
    List<Row> rows = new ArrayList<>();
    for (QueryFile query : queries) {
      String digest = query.outline().digest();
      // A key holds no path, so files may move; files that are alike still get a run each.
      String identity =
          digest
              + " "
              + copies.merge(digest, 1, Integer::sum)
              + " "
              + limits.milliseconds()
              + " "
              + limits.megabytes();
      List<Job.Launch> ways =
          launches.computeIfAbsent(
              query.outline().kind(),
              kind -> contenders.stream().map(each -> each.launch(kind, limits)).toList());
      String file = query.file().toAbsolutePath().toString();
      List<Job> jobs = new ArrayList<>();
      for (int i = 0; i < ways.size(); i++) {
        Contender contender = contenders.get(i);
        Job.Launch launch = ways.get(i);
        String key =
            Digests.of(
                List.of(
                    identity,
                    contender.name(),
                    builds.get(i),
                    String.join("\0", launch.command()),
                    launch.options()));
        jobs.add(new Job(key, query.name(), contender.name(), file, digest, launch, limits));
      }
      rows.add(new Row(query, jobs));
    }
    return new Plan(contenders, rows, limits);
  }

  /**
   * The same plan, taking over results that were saved while a solver's version was not known. In
   * folders of Whittle 0.1.0, that is so for a solver that prints its version on standard error.
   */
  public Plan resuming(Journal journal) {
    Plan unversioned =
        of(
            rows.stream().map(Row::query).toList(),
            contenders.stream().map(Contender::withoutVersion).toList(),
            limits);
    List<Row> merged = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      List<Job> jobs = new ArrayList<>(rows.get(row).jobs());
      for (int i = 0; i < jobs.size(); i++) {
        Job former = unversioned.rows().get(row).jobs().get(i);
        if (journal.find(jobs.get(i)).isEmpty() && journal.find(former).isPresent()) {
          jobs.set(i, former);
        }
      }
      merged.add(new Row(rows.get(row).query(), jobs));
    }
    return new Plan(contenders, merged, limits);
  }

  public List<Job> jobs() {
    return rows.stream().flatMap(row -> row.jobs().stream()).toList();
  }
}
