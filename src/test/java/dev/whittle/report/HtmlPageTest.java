package dev.whittle.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Toys;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The page as a user meets it, in Chromium. Screenshots go to target/screenshots. */
@Tag("browser")
class HtmlPageTest {
  private Path scratch;
  private Browser browser;

  @BeforeEach
  void startBrowser(@TempDir Path folder) throws IOException {
    scratch = folder;
    browser = new Browser(Files.createDirectory(folder.resolve("profile")));
  }

  @AfterEach
  void thePageHadNoErrorAndLoadedNothing() {
    try (Browser closing = browser) {
      assertThat(closing.problems()).isEmpty();
    }
  }

  /** Opens a copy of the page, away from the other files of its run. */
  private void open(Cli.Result result) throws IOException {
    browser.open(Files.copy(result.out().resolve("report.html"), scratch.resolve("alone.html")));
  }

  @Test
  void aTraceOpensAtItsViolationAndCanBeSteppedThroughByMouseAndKeys() throws IOException {
    open(Cli.verify(scratch, Toys.TWO_JOIN, "--html", "--search", "120"));
    assertThat(browser.texts("h1 .badge")).containsExactly("unsafe");
    assertShowsStateAfter(2);
    assertThat(browser.texts(".failure")).isNotEmpty();
    assertThat(browser.texts(".failure[open]")).isEmpty();

    browser.click(".steps button");
    assertShowsStateAfter(0);

    browser.click(".next");
    assertShowsStateAfter(1);
    browser.click(".next");
    assertShowsStateAfter(2);
    assertThat(browser.texts(".next:disabled")).hasSize(1);
    browser.screenshot("trace");

    browser.press("ArrowLeft");
    assertShowsStateAfter(1);
    browser.click(".back");
    assertShowsStateAfter(0);
    browser.click(".steps button:last-child");
    assertShowsStateAfter(2);
  }

  private void assertShowsStateAfter(int steps) {
    assertThat(browser.texts(".position")).containsExactly("state " + steps + " of 2");
    assertThat(browser.texts(".trace .others code")).containsExactly("count = " + steps);
    assertThat(browser.texts(".trace .tag")).isEqualTo(Collections.nCopies(steps, "joined"));
    assertThat(browser.texts(".trace .tag.fresh")).hasSize(Math.min(steps, 1));
    assertThat(browser.texts(".trace figcaption .badge")).hasSize(steps / 2);
  }

  @Test
  void aCountermodelShowsAnOrderAsAHasseDiagramWithHighBesideLow() throws IOException {
    String chain =
        """
        sort node
        immutable relation le(node, node)
        immutable constant first: node
        immutable constant last: node
        axiom le(X, X) & (le(X, Y) & le(Y, X) -> X = Y) & (le(X, Y) & le(Y, Z) -> le(X, Z))
        axiom le(first, X) & le(X, last) & first != last
        init exists N. N != first & N != last
        cutoff sort node
        """;
    open(Cli.verify(scratch, chain, "--html", "--search", "0"));
    String high = ".failure figure:nth-child(1)";
    String low = ".failure figure:nth-child(2)";

    assertThat(browser.texts(".failure figcaption")).containsExactly("high", "low");
    assertThat(browser.texts(high + " .edge.order"))
        .hasSize(2)
        .allMatch(edge -> edge.contains("z"));
    assertThat(browser.texts(low + " .edge.order"))
        .hasSize(1)
        .noneMatch(edge -> edge.contains("z"));
    assertThat(browser.texts(high + " .deleted:not(.gone), " + low + " .gone"))
        .containsExactly("z", "z");
    assertThat(browser.box(low).get("left").asDouble())
        .isGreaterThan(browser.box(high).get("right").asDouble());
    browser.screenshot("countermodel");
  }

  @Test
  void aTraceShowsCountsEnumerationsAndTheStatementAtFault() throws IOException {
    open(Cli.verify(scratch, Toys.CACHES + Toys.ONE_OWNER, "--html", "--search", "120"));

    assertThat(browser.texts(".trace .tag"))
        .containsExactly("state = exclusive", "state = exclusive");
    assertThat(browser.texts(".trace .others .changed"))
        .containsExactly("count{C. state(C) = exclusive} = 2");
    assertThat(browser.texts(".trace .statement"))
        .containsExactly("The last step makes it false at line 9: state(c) := exclusive");

    browser.click(".steps button");
    assertThat(browser.texts(".trace .others code")).contains("count{C. state(C) = exclusive} = 0");
    browser.screenshot("counts");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "limit = 1, true, 'rise,1,fall,never'",
    "limit = 1, level = 0, 'rise,1,fall,not so far'",
    "limit > 0, level = 0, ''"
  })
  void onlyAWholeListOfStatesSaysThatAStepIsNeverTaken(String axiom, String claim, String cells)
      throws IOException {
    String spec =
        """
        immutable constant limit: int
        mutable constant level: int
        init level = 0
        transition rise() { require level < limit; level := level + 1 }
        transition fall() { require level > 1; level := 0 }
        axiom %s
        safety %s
        """
            .formatted(axiom, claim);
    open(Cli.run(scratch, "explore", Cli.write(scratch.resolve("spec.pyv"), spec), "--html"));

    assertThat(String.join(",", browser.texts(".fired td"))).isEqualTo(cells);
  }

  @Test
  void aCountermodelShowsEachCountHighAndLow() throws IOException {
    open(Cli.verify(scratch, Toys.COUNTS_Z, "--html", "--search", "0"));

    assertThat(browser.texts(".failure figcaption")).containsExactly("high", "low");
    assertThat(browser.texts(".failure .others code"))
        .containsExactly("count{N. on(N)} = 2", "count{N. on(N)} = 1");
  }

  @Test
  void noArrowCrossesALabel() throws IOException {
    String dense =
        """
        ordered sort node
        immutable relation link(node, node)
        immutable function a_long_label(node): int
        immutable relation another(node)
        axiom size(node) = 5 & link(A, B) & another(A) & a_long_label(A) = 1000
        mutable relation fine
        init !fine
        safety fine
        """;
    open(Cli.verify(scratch, dense, "--html", "--search", "120"));

    assertThat(browser.texts(".trace .edge")).hasSize(29);
    assertThat(browser.texts(".trace .tag")).hasSize(10);
    assertThat(browser.crossedByPaths(".trace svg text")).isEmpty();
    browser.screenshot("arrows");
  }

  @Test
  void markupInCommentsAndFileNamesStaysText() throws IOException {
    String comment = "# </script><img src=x onerror=\"document.body.remove()\"> <b>&amp;</b> <!--";
    Path file =
        Cli.write(
            scratch.resolve("<img src=x onerror=alert(1)> \"&lt;'.pyv"),
            Toys.WITHOUT_UPDATE.replace("(n: node)", "(n: node) " + comment));
    open(Cli.run(scratch, "verify", file, "--html", "--search", "0"));
    browser.click(".row summary .what");
    browser.awaitElement(".row .query");

    assertThat(browser.texts("h1 span:first-child")).containsExactly(file.toString());
    assertThat(browser.texts(".line .comment")).isNotEmpty().containsOnly(comment);
    assertThat(browser.texts(".row .query").get(0))
        .contains(file.getFileName().toString(), "(check-sat)");
    assertThat(browser.texts("img, b")).isEmpty();
    browser.screenshot("markup");
  }

  @Test
  void manyObligationsArePagedAndCanBeFiltered() throws IOException {
    open(
        Cli.run(
            scratch,
            "emit",
            Cli.write(scratch.resolve("many.pyv"), HtmlReportTest.manyObligations(15)),
            "--html"));
    assertThat(browser.texts(".row")).hasSize(100);
    assertThat(browser.texts(".badge")).isEmpty();

    browser.click(".more");
    assertThat(browser.texts(".row")).hasSize(200);

    browser.click("input");
    browser.type("consecution add7");
    assertThat(browser.texts(".row")).hasSize(15).allMatch(row -> row.contains("add7"));
  }

  @Test
  void thePageOpensAtTheSpecThatNeedsAttentionAndLinksToTheOthers() throws IOException {
    Cli.write(scratch.resolve("specs/a.pyv"), Toys.WITHOUT_UPDATE + Toys.UNCOUNT);
    Cli.write(scratch.resolve("specs/b.pyv"), "sort node\ninit missing(N)\n");
    open(Cli.run(scratch, "verify", scratch.resolve("specs"), "--html"));
    assertThat(browser.texts("nav .badge")).containsExactly("safe", "error");
    assertThat(browser.texts(".diagnostic .line")).containsExactly("init missing(N)");

    browser.click(".diagnostic a");
    assertThat(browser.texts(".sought")).containsExactly("init missing(N)");

    browser.click("nav a");
    browser.awaitElement("h1 .safe");
    assertThat(browser.texts(".row .badge")).isNotEmpty().containsOnly("proved");
  }

  @Test
  void largeIntegersAndNamesThatJavaScriptUsesAreShownExactly() throws IOException {
    String spec =
        """
        sort constructor
        mutable function __proto__(constructor): int
        init __proto__(C) = 9007199254740993
        safety __proto__(C) < 0
        """;
    open(Cli.verify(scratch, spec, "--html", "--search", "120"));

    assertThat(browser.texts(".trace .tag")).containsExactly("__proto__ = 9007199254740993");
  }
}
