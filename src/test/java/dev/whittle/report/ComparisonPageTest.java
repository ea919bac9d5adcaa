package dev.whittle.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fakes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("browser")
class ComparisonPageTest {
  @TempDir Path scratch;

  @Test
  void thePagePlotsSortsAndFiltersAndKeepsNamesAsText() throws IOException {
    for (String name : List.of("a", "b", "<img src=x>")) {
      Cli.write(
          scratch.resolve("queries/" + name + ".smt2"),
          "(declare-const |" + name + "| Bool)(check-sat)");
    }
    new Fakes(scratch)
        .add("all", "echo sat")
        .add(
            "some",
            "case $(cat \"$file\") in *'|b|'*) echo sat ;; *img*) echo unsat ;; *) echo unknown ;; esac")
        .run("compare", scratch.resolve("queries"), "--html");
    try (Browser browser = new Browser(Files.createDirectory(scratch.resolve("profile")))) {
      browser.open(scratch.resolve("out/compare/report.html"));
      browser.awaitElement("#queries td");
      assertThat(browser.texts("#ranking td:first-child"))
          .containsExactly("all", "some", "virtual best");
      assertThat(browser.texts("#cactus text")).contains("all (2)", "some (1)");
      assertThat(browser.texts("#scatter circle")).hasSize(3);
      assertThat(browser.texts("#disagreements li"))
          .singleElement()
          .asString()
          .contains("<img src=x>");
      browser.click("#queries th:nth-child(4) button");
      assertThat(browser.texts("#queries td:first-child").get(0)).endsWith("b.smt2");
      browser.click("#filter");
      browser.type("a.smt2");
      assertThat(browser.texts("#queries td:last-child")).containsExactly("unknown");
      assertThat(browser.problems()).isEmpty();
    }
  }
}
