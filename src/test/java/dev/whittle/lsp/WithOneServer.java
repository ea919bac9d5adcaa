package dev.whittle.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Tests that share a server, which must log nothing and leave no file behind. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class WithOneServer {
  Path home;
  Client client;
  private int files;

  @BeforeAll
  void start(@TempDir Path folder) {
    home = folder;
    client =
        new Client(
            Client.command(home, "--search", searchSeconds(), "--budget", 200), Client.capable());
  }

  @AfterAll
  void stop() {
    client.close();
    assertThat(home.resolve("work")).isEmptyDirectory();
    assertThat(home.resolve("tmp")).isEmptyDirectory();
    assertThat(home.resolve("log")).isEmptyFile();
  }

  String ending() {
    return ".pyv";
  }

  int searchSeconds() {
    return 0;
  }

  Buffer open(String text) {
    return new Buffer(client, home.resolve("work/spec" + ++files + ending()), text);
  }
}
