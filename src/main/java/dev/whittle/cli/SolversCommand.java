package dev.whittle.cli;

import dev.whittle.report.Columns;
import dev.whittle.report.Terminal;
import dev.whittle.solver.Catalog;
import dev.whittle.solver.Processes;
import dev.whittle.solver.Solver;
import dev.whittle.solver.SolverFault;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code whittle solvers}. */
@Command(
    name = "solvers",
    description = "Show which solvers are configured and found, and their versions.",
    sortOptions = false)
final class SolversCommand implements Action {
  @Mixin private CommonOptions common;

  @Override
  public int run(Terminal terminal) {
    Catalog catalog = common.catalog();
    terminal.print(
        "Solvers from "
            + common.configFile().map(file -> file + " and ").orElse("")
            + "the built-in solvers.yaml:\n");
    List<List<String>> rows = new ArrayList<>();
    Map<Solver, SolverFault> unusable = new HashMap<>();
    try (Processes processes = new Processes()) {
      for (Solver solver : catalog.all()) {
        try {
          rows.add(row(solver, processes));
        } catch (SolverFault cannotLoad) {
          unusable.put(solver, cannotLoad);
          rows.add(List.of(solver.name(), "missing", "it cannot load here; install z3"));
        }
      }
    }
    terminal.print(Columns.of(rows));
    List<Solver> chosen = catalog.choose(common.solvers);
    for (Solver solver : chosen) {
      if (unusable.containsKey(solver)) {
        throw unusable.get(solver);
      }
    }
    terminal.print(
        "`whittle verify` uses "
            + chosen.stream().map(Solver::name).collect(Collectors.joining(", then "))
            + ".\n");
    return 0;
  }

  private static List<String> row(Solver solver, Processes processes) {
    return solver
        .locate()
        .map(
            program ->
                List.of(
                    solver.name(),
                    "found",
                    solver.askVersion(processes).orElse("version unknown"),
                    program.toString()))
        .orElse(List.of(solver.name(), "missing", "no program `" + solver.command().get(0) + "`"));
  }
}
