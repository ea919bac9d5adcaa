package dev.whittle.spec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fixtures;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.syntax.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A snapshot is a spec, followed by its diagnostics on lines that start with {@code #>}. */
class DiagnosticsTest {
  static final Path SNAPSHOTS = Path.of("src/test/resources/diagnostics");

  private static final String MARK = "#> ";

  /** These come from a solver, so `check` does not give them. */
  private static final Set<String> FROM_VERIFY =
      Set.of(
          "contradictory-axioms",
          "no-initial-state",
          "no-first-step",
          "dead-transition",
          "unreachable-transition",
          "no-small-instance",
          "invariant-false-below-bound");

  static List<Path> snapshots() {
    return Stream.of(".pyv", ".ivy")
        .flatMap(ending -> Fixtures.files(SNAPSHOTS, ending).stream())
        .toList();
  }

  @ParameterizedTest
  @MethodSource("snapshots")
  void aDiagnosticReadsAsItsSnapshot(Path snapshot, @TempDir Path scratch) {
    String text = Cli.read(snapshot);
    String name = Source.stem(snapshot.getFileName().toString());
    String shown = snapshot.getFileName().toString().replace(name, "spec");
    Path file = scratch.resolve(shown);
    if (!name.equals("unreadable-file")) {
      Cli.write(file, text.substring(0, text.indexOf(MARK)));
    }
    Cli.Result result =
        FROM_VERIFY.contains(name)
            ? Cli.run(scratch, "verify", file, "--timeout", "600")
            : Cli.run(scratch, "check", file);
    String output = result.output().replace(file.toString(), shown);

    assertThat(output).contains(text.substring(text.indexOf(MARK)).replace(MARK, ""));
    assertThat(output.split(": (error|warning): "))
        .hasSameSizeAs(text.split(": (error|warning): "));
  }

  @ParameterizedTest
  @EnumSource(Diagnostic.Code.class)
  void everyCodeHasASnapshotAndIsInTheManual(Diagnostic.Code code) {
    assertThat(snapshots())
        .filteredOn(each -> Source.stem(each.getFileName().toString()).equals(code.toString()))
        .anyMatch(each -> Cli.read(each).contains("[" + code + "]"));
    assertThat(Cli.read(Path.of("docs/reference.md"))).contains("| `" + code + "` |");
  }
}
