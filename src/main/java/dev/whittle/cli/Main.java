package dev.whittle.cli;

import dev.whittle.bench.BenchError;
import dev.whittle.logic.Threads;
import dev.whittle.report.Terminal;
import dev.whittle.solver.ConfigurationError;
import dev.whittle.syntax.Spelling;
import dev.whittle.verify.Faults;
import dev.whittle.verify.OutputError;
import dev.whittle.verify.Verdict;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The entry point: picks the command, and turns every failure into a line and an exit status. */
@Command(
    name = "whittle",
    description = "Proves protocols and concurrent programs safe for every finite size.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "",
      "Exit status: 0 safe or holds, 1 unsafe, 2 error, 3 unproved, 4 unknown, 5 fault.",
      "Run `whittle COMMAND --help` for a command's options."
    })
public final class Main {
  private static final List<String> COMMANDS =
      List.of(
          "verify", "explore", "check", "emit", "infer", "convert", "compare", "export", "solvers",
          "lsp");

  @Mixin HelpOptions help;

  private Main() {}

  public static void main(String[] arguments) {
    // The launcher knows whether the output is a terminal; newer JVMs no longer tell.
    boolean live =
        Boolean.getBoolean("whittle.terminal")
            && System.getenv().getOrDefault("NO_COLOR", "").isEmpty()
            && !"dumb".equals(System.getenv("TERM"));
    System.exit(
        run(arguments, new Terminal(stream(FileDescriptor.out), stream(FileDescriptor.err), live)));
  }

  /** Runs a command line and gives its exit status. */
  public static int run(String[] arguments, Terminal terminal) {
    try {
      return Threads.call(() -> dispatch(arguments, terminal));
    } catch (CommandLine.ParameterException wrong) {
      String command = wrong.getCommandLine().getCommandSpec().qualifiedName();
      String guess =
          wrong instanceof CommandLine.UnmatchedArgumentException unmatched
                  && !unmatched.getUnmatched().isEmpty()
              ? Spelling.suggest(unmatched.getUnmatched().get(0), words(wrong.getCommandLine()))
              : "";
      return fail(
          terminal,
          Verdict.ERROR,
          wrong.getMessage() + guess + "\nRun `" + command + " --help` for the usage.");
    } catch (UsageError | BenchError | OutputError | ConfigurationError wrong) {
      return fail(terminal, Verdict.ERROR, String.valueOf(wrong.getMessage()));
    } catch (CancellationException interrupted) {
      return fail(terminal, Verdict.FAULT, "interrupted");
    } catch (RuntimeException | VirtualMachineError | AssertionError failure) {
      return fail(terminal, Verdict.FAULT, Faults.describe(failure));
    }
  }

  /** The command line with every command, for the completion script. */
  static CommandLine allCommands() {
    return commandLine(COMMANDS);
  }

  private static CommandLine commandLine(List<String> names) {
    CommandLine line = new CommandLine(new Main());
    names.forEach(name -> line.addSubcommand(command(name)));
    return line;
  }

  private static int dispatch(String[] arguments, Terminal terminal) {
    // Reading a command's options takes time, so only the one that is named is read.
    boolean named = arguments.length > 0 && COMMANDS.contains(arguments[0]);
    CommandLine line = named ? commandLine(List.of(arguments[0])) : allCommands();
    line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOverwrittenOptionsAllowed(true)
        .registerConverter(Duration.class, Main::seconds);
    List<CommandLine> parsed = line.parseArgs(arguments).asCommandLineList();
    CommandLine last = parsed.get(parsed.size() - 1);
    if (last.isVersionHelpRequested()) {
      terminal.print(
          "whittle "
              + Objects.requireNonNullElse(
                  Main.class.getPackage().getImplementationVersion(), "unpackaged")
              + "\n");
      return 0;
    }
    if (!last.isUsageHelpRequested() && last.getCommand() instanceof Action action) {
      return action.run(terminal);
    }
    terminal.print(last.getUsageMessage(CommandLine.Help.Ansi.OFF));
    return last.isUsageHelpRequested() ? 0 : Verdict.ERROR.exitStatus();
  }

  private static Action command(String name) {
    return switch (name) {
      case "verify" -> new VerifyCommand();
      case "explore" -> new ExploreCommand();
      case "check" -> new CheckCommand();
      case "emit" -> new EmitCommand();
      case "infer" -> new InferCommand();
      case "convert" -> new ConvertCommand();
      case "compare" -> new CompareCommand();
      case "export" -> new ExportCommand();
      case "lsp" -> new LspCommand();
      default -> new SolversCommand();
    };
  }

  private static Duration seconds(String text) {
    try {
      double seconds = Double.parseDouble(text);
      if (seconds >= 0 && seconds <= 1e6) {
        return Duration.ofMillis((long) Math.ceil(seconds * 1000));
      }
    } catch (NumberFormatException notANumber) {
      // It gets the same message as a number out of range.
    }
    throw new CommandLine.TypeConversionException(
        "'" + text + "' is not a number of seconds from 0 to 1000000");
  }

  private static Set<String> words(CommandLine command) {
    Set<String> words = new HashSet<>(command.getCommandSpec().optionsMap().keySet());
    words.addAll(command.getSubcommands().keySet());
    return words;
  }

  private static int fail(Terminal terminal, Verdict verdict, String message) {
    terminal.complain("whittle: " + message + "\n");
    return verdict.exitStatus();
  }

  private static PrintStream stream(FileDescriptor descriptor) {
    return new PrintStream(new FileOutputStream(descriptor), false, StandardCharsets.UTF_8);
  }
}
