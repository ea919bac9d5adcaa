package dev.whittle.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fakes;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.ShowDocumentParams;
import org.eclipse.lsp4j.WorkDoneProgressCancelParams;
import org.eclipse.lsp4j.WorkDoneProgressKind;
import org.eclipse.lsp4j.WorkDoneProgressReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LifetimeTest {
  private static final String PROVED = ProvingTest.UNPROVED + "invariant count >= 0\n";

  /** It answers only once there is a file {@code go}, and says {@code unsat} then. */
  private static final String STALLS =
      "[ -f \"$here/go\" ] || { sleep 1000 & note $!; wait; }\necho unsat";

  @TempDir Path home;

  private Client stalling(Fakes fakes) {
    Path config = fakes.add("stalls", STALLS).config();
    return new Client(
        Client.command(
            home, "--config", config, "--solver", "stalls", "--timeout", 900, "--budget", 900),
        Client.capable());
  }

  private Buffer open(Client client, String text) {
    return new Buffer(client, home.resolve("work/spec.pyv"), text);
  }

  private static ProgressParams progress(Client client, WorkDoneProgressKind kind) {
    return client.take(ProgressParams.class, each -> each.getValue().getLeft().getKind() == kind);
  }

  private static void awaitSolver(Fakes fakes) {
    Fakes.await("a solver to stall", () -> fakes.processes().size() >= 2);
  }

  @Test
  void anEditEndsTheSolversAndNoAnswerIsRememberedOfThem() {
    Fakes fakes = new Fakes(home);
    try (Client client = stalling(fakes)) {
      Buffer buffer = open(client, PROVED).save();
      progress(client, WorkDoneProgressKind.begin);
      client.take(
          ProgressParams.class,
          each ->
              each.getValue().getLeft() instanceof WorkDoneProgressReport report
                  && report.getMessage().equals("proving: 0 of 4 obligations"));
      awaitSolver(fakes);
      buffer.change(PROVED + "\n");
      progress(client, WorkDoneProgressKind.end);
      fakes.awaitAllGone();
      Cli.write(home.resolve("go"), "");
      buffer.save().verdict("safe");
      assertThat(client.untaken(MessageParams.class)).isEmpty();
    }
  }

  @Test
  void aSecondSaveAsksTheSolversNothing() {
    Fakes fakes = new Fakes(home);
    Cli.write(home.resolve("go"), "");
    try (Client client = stalling(fakes)) {
      Buffer buffer = open(client, PROVED);
      buffer.save().verdict("safe");
      // From now on, a question would never be answered.
      assertThat(home.resolve("go").toFile().delete()).isTrue();
      buffer.change("# A comment.\n" + PROVED).save().verdict("safe");
    }
  }

  @Test
  void theUserCanCallOffTheSearchForAProof() {
    Fakes fakes = new Fakes(home);
    try (Client client = stalling(fakes)) {
      open(client, ProvingTest.UNPROVED).choose("^safety", "Find the proof");
      ProgressParams begun = progress(client, WorkDoneProgressKind.begin);
      awaitSolver(fakes);
      client.server.cancelProgress(new WorkDoneProgressCancelParams(begun.getToken()));
      progress(client, WorkDoneProgressKind.end);
      fakes.awaitAllGone();
      Fakes.await(
          "the search to end",
          () ->
              client
                  .process
                  .descendants()
                  .noneMatch(each -> each.info().command().orElse("").endsWith("java")));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"exit", "end of input", "SIGTERM", "SIGKILL"})
  void noSolverAndNoFileOutlivesTheServer(String way) throws IOException {
    Fakes fakes = new Fakes(home);
    try (Client client = stalling(fakes)) {
      Buffer buffer = open(client, ProvingTest.UNPROVED).save();
      awaitSolver(fakes);
      buffer.choose("^safety", "Find the proof");
      Fakes.await(
          "the search to start",
          () ->
              client
                  .process
                  .children()
                  .anyMatch(each -> each.info().command().orElse("").endsWith("java")));
      List<Long> all = client.process.descendants().map(ProcessHandle::pid).toList();
      switch (way) {
        case "exit" -> client.close();
        case "end of input" -> client.process.getOutputStream().close();
        case "SIGTERM" -> client.process.toHandle().destroy();
        default -> client.process.toHandle().destroyForcibly();
      }
      assertThat(client.exitStatus() == 0).isEqualTo(way.equals("exit"));
      fakes.awaitAllGone();
      Fakes.await("all its processes to end", () -> all.stream().noneMatch(Fakes::runs));
      Fakes.await("its files to go", () -> home.resolve("tmp").toFile().list().length == 0);
    }
  }

  @Test
  void aClientWithoutAnyCapabilityGetsFailuresAndPaths() {
    try (Client client =
        new Client(Client.command(home, "--search", 0), new ClientCapabilities())) {
      Buffer buffer = open(client, ProvingTest.UNPROVED);
      assertThat(Buffer.message(buffer.save().verdict("unproved").get(0))).contains("fails for");
      assertThat(buffer.renamed("[^counted]", "sure")).contains("[sure]");
      buffer.choose("^safety", "Open the SMT-LIB");
      assertThat(Path.of(client.message("Open ").substring("Open ".length()))).isNotEmptyFile();
      assertThat(client.untaken(ProgressParams.class)).isEmpty();
      assertThat(client.untaken(ShowDocumentParams.class)).isEmpty();
    }
  }

  @Test
  void aWorkspaceNamesNoSolver() {
    Fakes fakes = new Fakes(home.resolve("work"));
    Path config = fakes.add("z3", "echo unsat").config();
    try (Client client = new Client(Client.command(home), Client.capable())) {
      client
          .server
          .getWorkspaceService()
          .didChangeConfiguration(
              new DidChangeConfigurationParams(
                  Map.of("whittle", Map.of("config", config.toString()))));
      open(client, PROVED).save().verdict("safe");
      assertThat(fakes.processes()).isEmpty();
    }
  }

  @Test
  void aMissingSolverOrAGarbledMessageLeavesTheEditingIntact() throws IOException {
    try (Client client = new Client(Client.command(home, "--solver", "z4"), Client.capable())) {
      Buffer buffer = open(client, PROVED).save();
      assertThat(client.message("Verifying spec.pyv: ")).contains("z4").doesNotContain("Exception");
      client
          .process
          .getOutputStream()
          .write("Content-Length: 4\r\n\r\n{\"a:".getBytes(StandardCharsets.UTF_8));
      assertThat(buffer.hover("joined(^N) ->")).isEqualTo("N: node");
    }
    assertThat(Cli.read(home.resolve("log"))).doesNotContain("\tat ");
  }
}
