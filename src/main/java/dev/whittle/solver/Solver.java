package dev.whittle.solver;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.StringSubstitutor;

/**
 * One entry of {@code solvers.yaml}.
 *
 * @param command runs one file
 * @param version prints the version; may be empty
 * @param session reads queries from its input until that ends; may be empty
 * @param models whether it can be asked for a model
 * @param standsInFor the solver that this is another build of, and is used in the absence of
 */
public record Solver(
    String name,
    List<String> command,
    List<String> version,
    List<String> session,
    List<String> options,
    boolean models,
    Optional<String> standsInFor,
    List<Strategy> strategies) {

  private static final Duration VERSION_TIME = Duration.ofSeconds(10);
  private static final Pattern NUMBER = Pattern.compile("\\d\\.\\d");

  /** Builds of one solver have one family; they are no second opinion of each other. */
  public String family() {
    return standsInFor.orElse(name);
  }

  boolean isBundled() {
    return command.get(0).equals(BundledSolver.PROGRAM);
  }

  /** Where its program is, if it is anywhere. */
  public Optional<Path> locate() {
    String program = isBundled() ? java() : command.get(0);
    String folders = program.contains("/") ? "" : System.getenv().getOrDefault("PATH", "");
    for (String folder : folders.split(File.pathSeparator, -1)) {
      File file = folder.isEmpty() ? new File(program) : new File(folder, program);
      if ((!folder.isEmpty() || program.contains("/")) && file.isFile() && file.canExecute()) {
        return Optional.of(file.toPath());
      }
    }
    return Optional.empty();
  }

  /**
   * The first line that its version command prints, or else the likeliest one on standard error.
   *
   * @throws SolverFault if it is the bundled z3, and that cannot load here
   */
  public Optional<String> askVersion(Processes processes) {
    if (version.isEmpty()) {
      return Optional.empty();
    }
    try (Child child =
        processes.start(expand(version, new Settings("", VERSION_TIME, 0), processes.scratch()))) {
      Child.Output output = child.finishWithin(VERSION_TIME);
      Optional<String> obstacle =
          isBundled() && output.exitStatus() != 0
              ? BundledSolver.obstacle(processes)
              : Optional.empty();
      if (obstacle.isPresent()) {
        throw BundledSolver.fault(this, obstacle.get());
      }
      // A command that failed has more likely printed a complaint than a version without a number.
      return lines(output.text())
          .findFirst()
          .or(() -> lines(output.errors()).filter(NUMBER.asPredicate()).findFirst())
          .or(() -> lines(output.errors()).filter(line -> output.exitStatus() == 0).findFirst());
    } catch (IOException cannotStart) {
      return Optional.empty();
    }
  }

  /** The lines that say something, less a JVM's notes of the options in its environment. */
  static Stream<String> lines(String output) {
    return output
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.matches("(NOTE: )?Picked up \\w+_OPTIONS: .*"));
  }

  /** Its own and the strategy's options, as SMT-LIB. */
  public String optionsFor(Strategy strategy, Duration limit, int seed) {
    Settings settings = new Settings("", limit, seed);
    StringBuilder text = new StringBuilder();
    options.forEach(option -> text.append(settings.fill(option)).append('\n'));
    strategy.options().forEach(option -> text.append(settings.fill(option)).append('\n'));
    return text.toString();
  }

  /** A command with the strategy's arguments, which go before the file or else at the end. */
  public static List<String> withArguments(List<String> base, Strategy strategy) {
    List<String> command = new ArrayList<>(base);
    int file = base.indexOf("${file}");
    command.addAll(file < 0 ? base.size() : file, strategy.arguments());
    return command;
  }

  /** The strategy that adds nothing to a solver's command and options. */
  public static Strategy plain() {
    return Strategy.DEFAULT;
  }

  /** What the placeholders of a command or an option stand for. */
  public record Settings(String file, Duration limit, int seed) {
    static final List<String> PLACEHOLDERS = List.of("file", "milliseconds", "seconds", "seed");

    /** Fills in a template. A value is never read as a template itself. */
    String fill(String template) {
      long milliseconds = Math.max(1, limit.toMillis());
      return new StringSubstitutor(
              key ->
                  switch (key) {
                    case "file" -> file;
                    case "milliseconds" -> Long.toString(milliseconds);
                    case "seconds" -> Long.toString((milliseconds + 999) / 1000);
                    default -> Integer.toString(seed);
                  })
          .setDisableSubstitutionInValues(true)
          .replace(template);
    }
  }

  /** The arguments to start a process with. The bundled z3 unpacks itself in the scratch folder. */
  public static List<String> expand(List<String> template, Settings settings, Path scratch) {
    List<String> arguments = new ArrayList<>();
    template.forEach(part -> arguments.add(settings.fill(part)));
    if (template.get(0).equals(BundledSolver.PROGRAM)) {
      arguments.remove(0);
      arguments.addAll(0, BundledSolver.command(scratch));
    }
    return arguments;
  }

  /** The program that runs this JVM. */
  public static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }
}
