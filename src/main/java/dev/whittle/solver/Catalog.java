package dev.whittle.solver;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The solvers that Whittle knows.
 *
 * @param defaults those used when none is named: the user's own, if there is a file of them
 * @param all the defaults, then the built-in solvers that they do not replace
 */
public record Catalog(List<Solver> defaults, List<Solver> all) {
  public static Catalog builtIn() {
    try (InputStream in =
        Objects.requireNonNull(Catalog.class.getResourceAsStream("solvers.yaml"))) {
      List<Solver> solvers =
          SolversFile.parse("solvers.yaml", new String(in.readAllBytes(), StandardCharsets.UTF_8));
      return new Catalog(solvers, solvers);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  /**
   * The catalog with a user's file.
   *
   * @throws ConfigurationError if the text is wrong
   */
  public static Catalog parse(String file, String text) {
    List<Solver> own = SolversFile.parse(file, text);
    Map<String, Solver> all = new LinkedHashMap<>();
    own.forEach(solver -> all.put(solver.name(), solver));
    builtIn().all().forEach(solver -> all.putIfAbsent(solver.name(), solver));
    return new Catalog(own, List.copyOf(all.values()));
  }

  /**
   * The named solvers; with no names, the defaults that can run, less needless stand-ins.
   *
   * @throws ConfigurationError if a name is not known
   * @throws SolverFault if a named solver, or every default one, is missing
   */
  public List<Solver> choose(List<String> names) {
    if (names.isEmpty()) {
      List<Solver> found = found();
      return loadable(
          found.stream()
              .filter(
                  solver ->
                      solver.standsInFor().isEmpty()
                          || found.stream()
                              .noneMatch(other -> other.name().equals(solver.family())))
              .sorted(Comparator.comparingInt(this::rank))
              .toList());
    }
    List<Solver> chosen = names.stream().distinct().map(this::named).toList();
    for (Solver solver : chosen) {
      if (solver.locate().isEmpty()) {
        throw missing(solver);
      }
    }
    obstacle(chosen)
        .ifPresent(
            fault -> {
              throw fault;
            });
    return chosen;
  }

  private static List<Solver> loadable(List<Solver> solvers) {
    return obstacle(solvers).isEmpty()
        ? solvers
        : solvers.stream().filter(solver -> !solver.isBundled()).toList();
  }

  /**
   * Trying the bundled z3 takes as long as a small proof. So it is tried only beside other solvers,
   * which would hide its failure; alone, its first query shows the same fault.
   */
  private static Optional<SolverFault> obstacle(List<Solver> solvers) {
    List<Solver> bundled = solvers.stream().filter(Solver::isBundled).toList();
    if (bundled.isEmpty() || bundled.size() == solvers.size()) {
      return Optional.empty();
    }
    try (Processes processes = new Processes()) {
      return BundledSolver.obstacle(processes).map(why -> BundledSolver.fault(bundled.get(0), why));
    }
  }

  /**
   * The defaults whose programs exist.
   *
   * @throws SolverFault if none does
   */
  public List<Solver> found() {
    List<Solver> found = defaults.stream().filter(solver -> solver.locate().isPresent()).toList();
    if (found.isEmpty()) {
      throw missing(defaults.get(0));
    }
    return found;
  }

  /** A stand-in takes the place of the solver that it stands in for. */
  private int rank(Solver solver) {
    int place = defaults.stream().map(Solver::name).toList().indexOf(solver.family());
    return place < 0 ? defaults.size() : place;
  }

  private Solver named(String name) {
    return all.stream()
        .filter(solver -> solver.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new ConfigurationError(
                    "there is no solver `"
                        + name
                        + "`; the configured ones are: "
                        + all.stream().map(Solver::name).collect(Collectors.joining(", "))));
  }

  private static SolverFault missing(Solver solver) {
    return new SolverFault(
        "the solver `"
            + solver.name()
            + "` is missing: there is no program `"
            + solver.command().get(0)
            + "`; `whittle solvers` lists what was found");
  }
}
