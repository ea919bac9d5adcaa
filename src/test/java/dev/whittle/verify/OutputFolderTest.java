package dev.whittle.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.whittle.Cli;
import dev.whittle.Fakes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFolderTest {
  private static final String SPEC =
      "immutable constant n: int\nzerostate theorem [claim] n > %d\n";

  @TempDir Path scratch;

  private Fakes fakes() {
    return new Fakes(scratch).add("fake", "echo unknown");
  }

  private Path spec(String name, int number) {
    return Cli.write(scratch.resolve(name), SPEC.formatted(number));
  }

  private static List<Path> queries(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> file.toString().endsWith(".smt2")).toList();
    }
  }

  @ParameterizedTest
  @CsvSource({"verify, out", "compare, out/compare"})
  void aRerunRemovesItsOwnStaleFilesAndNothingElse(String command, String folder)
      throws IOException {
    Path root = scratch.resolve(folder);
    fakes().run(command, spec("old.pyv", 1), spec("gone.pyv", 2), "--html");
    assertThat(root.resolve("report.html")).exists();
    Path own = Cli.write(root.resolve("old/mine.smt2"), "mine");
    fakes().run(command, spec("new.pyv", 3));
    assertThat(queries(root))
        .hasSize(2)
        .contains(own)
        .anyMatch(file -> file.startsWith(root.resolve("new")));
    assertThat(root.resolve("gone")).doesNotExist();
    assertThat(root.resolve("report.html")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"verify", "compare"})
  void specsWithOneBaseNameDoNotCollide(String command) throws IOException {
    fakes().run(command, spec("a/same.pyv", 101), spec("b/same.pyv", 102), spec("c/SAME.pyv", 103));
    assertThat(
            queries(scratch.resolve("out")).stream()
                .map(Cli::read)
                .map(text -> text.replaceAll("(?s).*(10\\d).*", "$1")))
        .containsExactlyInAnyOrder("101", "102", "103");
  }

  @Test
  void verifyAndCompareLeaveEachOthersFilesAlone() throws IOException {
    fakes().run("compare", spec("one.pyv", 1), "--html");
    fakes().run("verify", spec("compare.pyv", 2));
    fakes().run("compare", spec("one.pyv", 1), "--html");
    assertThat(queries(scratch.resolve("out/compare"))).hasSize(1);
    assertThat(queries(scratch.resolve("out"))).hasSize(2);
  }

  @Test
  void compareRefusesFilesThatItWouldRemoveAsStale() throws IOException {
    fakes().run("compare", spec("one.pyv", 1));
    assertThat(fakes().run("compare", scratch.resolve("out/compare/one")).output())
        .contains("choose another --out");
    assertThat(queries(scratch.resolve("out"))).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"verify, out", "compare, out/compare"})
  void aSecondRunWaitsForTheFirst(String command, String folder) throws IOException {
    Fakes fakes =
        new Fakes(scratch)
            .add("fake", "until [ -e \"$here/go\" ]; do sleep 0.05; done; echo unknown");
    Process first = fakes.start(command, spec("first.pyv", 1), "--timeout", 600);
    Fakes.await("the first run's solver", () -> !fakes.processes().isEmpty());
    Process second = fakes.start(command, spec("second.pyv", 2), "--timeout", 600);
    Fakes.await(
        "the second run to wait",
        () -> Cli.read(scratch.resolve("log")).contains("waiting for another run"));
    assertThat(scratch.resolve(folder + "/second")).doesNotExist();
    Cli.write(scratch.resolve("go"), "");
    assertThat(Fakes.exitStatus(first)).isEqualTo(Fakes.exitStatus(second)).isIn(0, 4);
    assertThat(new Cli.Result(0, "", scratch.resolve(folder)).report().toString())
        .contains("second/")
        .doesNotContain("first/");
    assertThat(queries(scratch.resolve("out"))).hasSize(1);
  }

  @Test
  void aReportThatFailsHalfwayLeavesTheOldOne() {
    Path old = Cli.write(scratch.resolve("report.json"), "old");
    OutputFolder.Content failing =
        out -> {
          out.write(new byte[1 << 20]);
          throw new IOException("no space left");
        };
    try (OutputFolder folder = new OutputFolder(scratch, () -> {})) {
      assertThatThrownBy(() -> folder.writeAtomically("report.json", failing))
          .isInstanceOf(OutputError.class);
    }
    assertThat(old).hasContent("old");
    assertThat(scratch.toFile().list()).containsExactlyInAnyOrder("report.json", ".whittle-files");
  }

  @Test
  void anEditedListRemovesNothingOutsideTheFolder() throws IOException {
    Path outside = Cli.write(scratch.resolve("elsewhere/deep/keep.smt2"), "");
    Cli.write(
        scratch.resolve("out/.whittle-files"),
        "../elsewhere/deep/keep.smt2\nlink/deep/keep.smt2\n" + outside + "\n");
    Files.createSymbolicLink(scratch.resolve("out/link"), scratch.resolve("elsewhere"));
    try (OutputFolder folder = new OutputFolder(scratch.resolve("out"), () -> {})) {
      folder.removeStale();
    }
    assertThat(outside).exists();
  }
}
