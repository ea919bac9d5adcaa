package dev.whittle.solver;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The z3 that Whittle carries, seen from outside: how it is started, and whether it can be. */
final class BundledSolver {
  /** The program name that stands for it. */
  static final String PROGRAM = "whittle-z3";

  private static final Duration LOAD_TIME = Duration.ofSeconds(30);

  private BundledSolver() {}

  /** The command of a JVM that runs {@link BundledZ3}, which unpacks itself in the folder. */
  static List<String> command(Path scratch) {
    List<String> command = new ArrayList<>(List.of(Solver.java()));
    command.addAll(collector());
    command.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-Xlog:disable",
            "-Xss64m",
            "--enable-native-access=ALL-UNNAMED",
            "-Djava.io.tmpdir=" + scratch,
            "-cp",
            System.getProperty("java.class.path"),
            "dev.whittle.solver.BundledZ3"));
    return command;
  }

  /**
   * The option that gives a child JVM the collector that starts fastest. There is none if the child
   * inherits options, which may choose another: a JVM refuses to have two.
   */
  private static List<String> collector() {
    boolean inherits =
        Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
            .anyMatch(name -> !System.getenv().getOrDefault(name, "").isBlank());
    return inherits ? List.of() : List.of("-XX:+UseSerialGC");
  }

  /**
   * Why it cannot load here, if it cannot. Only trying tells: the cause may be the processor, the C
   * or C++ library, or a temporary folder from which nothing may run.
   */
  static Optional<String> obstacle(Processes processes) {
    try {
      List<String> command = command(processes.scratch());
      command.add("--version");
      try (Child child = processes.start(command)) {
        Child.Output output = child.finishWithin(LOAD_TIME);
        return output.exitStatus() == 0
            ? Optional.empty()
            : Solver.lines(output.errors())
                .findFirst()
                .or(() -> Optional.of("it ended with exit status " + output.exitStatus()));
      }
    } catch (IOException cannotStart) {
      return Optional.of(cannotStart.toString());
    }
  }

  static SolverFault fault(Solver solver, String obstacle) {
    return new SolverFault(
        "the solver `"
            + solver.name()
            + "` cannot load here ("
            + obstacle
            + "); it needs glibc 2.34 or macOS 13, on x86-64 or ARM64;"
            + " install z3 and put it on the PATH");
  }
}
