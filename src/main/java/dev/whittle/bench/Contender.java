package dev.whittle.bench;

import dev.whittle.solver.Catalog;
import dev.whittle.solver.ConfigurationError;
import dev.whittle.solver.Processes;
import dev.whittle.solver.Solver;
import dev.whittle.solver.Strategy;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A solver as it enters a comparison.
 *
 * @param strategies each query is run with the first of these that is for its kind
 * @param stamps the size and date of each file in its command
 */
public record Contender(
    String name, Solver solver, List<Strategy> strategies, String version, List<String> stamps) {
  static final int SEED = 0;

  /**
   * The named solvers, each as {@code NAME} or {@code NAME:STRATEGY}; with no names, those found.
   *
   * @throws ConfigurationError if a solver is not known
   * @throws BenchError if a strategy is not
   */
  public static List<Contender> choose(Catalog catalog, List<String> names) {
    try (Processes processes = new Processes()) {
      List<String> wanted =
          names.isEmpty() ? catalog.choose(names).stream().map(Solver::name).toList() : names;
      return wanted.stream().distinct().map(name -> named(name, catalog, processes)).toList();
    }
  }

  private static Contender named(String name, Catalog catalog, Processes processes) {
    int colon = name.lastIndexOf(':');
    boolean whole = colon < 0 || catalog.all().stream().anyMatch(each -> each.name().equals(name));
    Solver solver = catalog.choose(List.of(whole ? name : name.substring(0, colon))).get(0);
    // The others are Whittle's work as much as the solver's.
    List<Strategy> usable =
        solver.strategies().stream().filter(each -> !each.incremental() && !each.split()).toList();
    List<Strategy> strategies = whole ? usable : only(name.substring(colon + 1), usable, solver);
    String version = solver.askVersion(processes).orElse("");
    List<String> stamps = new ArrayList<>();
    solver.locate().ifPresent(program -> stamps.add(stamp(program.toFile())));
    // The program may be an interpreter, and the solver a script or a jar among its arguments.
    solver.command().stream().skip(1).forEach(argument -> stamps.add(stamp(new File(argument))));
    return new Contender(name, solver, strategies, version, List.copyOf(stamps));
  }

  /** Changes when the solver's program does. */
  String build() {
    return Digests.of(Stream.concat(Stream.of(version), stamps.stream()).toList());
  }

  Contender withoutVersion() {
    return new Contender(name, solver, strategies, "", stamps);
  }

  private static List<Strategy> only(String wish, List<Strategy> usable, Solver solver) {
    List<Strategy> found = usable.stream().filter(each -> each.name().equals(wish)).toList();
    if (found.isEmpty() && !wish.equals("plain")) {
      throw new BenchError(
          "`"
              + solver.name()
              + "` has no strategy `"
              + wish
              + "` that can be compared; it has: "
              + Stream.concat(usable.stream().map(Strategy::name), Stream.of("plain"))
                  .distinct()
                  .collect(Collectors.joining(", ")));
    }
    return found;
  }

  private static String stamp(File file) {
    return file.isFile() ? file.length() + " " + file.lastModified() : "";
  }

  /** How it is started on a kind of query. */
  public Job.Launch launch(Strategy.Kind kind, RunLimits limits) {
    Strategy strategy =
        strategies.stream()
            .filter(each -> each.kinds().contains(kind))
            .findFirst()
            .orElse(Solver.plain());
    return new Job.Launch(
        Solver.withArguments(solver.command(), strategy),
        solver.optionsFor(strategy, limits.time(), SEED).replace('\n', ' '));
  }
}
