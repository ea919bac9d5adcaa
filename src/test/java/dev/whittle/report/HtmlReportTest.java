package dev.whittle.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.whittle.Cli;
import dev.whittle.Toys;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What can be checked of the page without a browser. */
class HtmlReportTest {
  @TempDir Path scratch;

  private static String page(Cli.Result result) {
    return Cli.read(result.out().resolve("report.html"));
  }

  private static JsonNode data(Cli.Result result, String id) throws IOException {
    String page = page(result);
    int start = page.indexOf('>', page.indexOf("id=\"" + id + "\"")) + 1;
    return new ObjectMapper().readTree(page.substring(start, page.indexOf("</script>", start)));
  }

  private Cli.Result emit(String spec) {
    return Cli.run(scratch, "emit", Cli.write(scratch.resolve("spec.pyv"), spec), "--html");
  }

  @Test
  void thePageHoldsTheReportTheSourceAndEveryQuery() throws IOException {
    Cli.Result result = Cli.verify(scratch, Toys.TWO_JOIN, "--html");
    JsonNode texts = data(result, "texts");

    assertThat(data(result, "report")).isEqualTo(result.report());
    assertThat(texts.at("/specs/0/source"))
        .extracting(JsonNode::asText)
        .isEqualTo(Toys.TWO_JOIN.lines().toList());
    assertThat(result.obligations()).isNotEmpty();
    for (int i = 0; i < result.obligations().size(); i++) {
      StringBuilder query = new StringBuilder();
      texts
          .at("/specs/0/queries/" + i)
          .forEach(piece -> query.append(texts.get("pieces").get(piece.asInt()).asText()));
      assertThat(result.out().resolve(result.obligations().get(i).get("file").asText()))
          .hasContent(query.toString());
    }
  }

  @Test
  void aSpecsTextIsNeitherMarkupNorAPlaceholder() throws IOException {
    String comment = "# </script><!-- <b>bold</b> ${style} $${script}";
    Cli.Result result = emit(comment + "\n" + Toys.TWO_JOIN);

    assertThat(page(result)).doesNotContain("<b>", "<!--");
    assertThat(data(result, "texts").at("/specs/0/source/0").asText()).isEqualTo(comment);
  }

  @Test
  void sharedPremisesAreStoredOnce() throws IOException {
    Cli.Result result = emit(manyObligations(40));
    long files = 0;
    for (JsonNode obligation : result.obligations()) {
      files += Files.size(result.out().resolve(obligation.get("file").asText()));
    }

    assertThat(result.obligations()).hasSizeGreaterThan(1600);
    assertThat(data(result, "texts").at("/specs/0/queries")).noneMatch(JsonNode::isEmpty);
    assertThat((long) page(result).length()).isLessThan(files / 2);
  }

  @Test
  void aRunWithoutHtmlRemovesThePageOfAnEarlierOne() {
    Path page = emit(Toys.TWO_JOIN).out().resolve("report.html");
    assertThat(page).exists();

    Cli.run(scratch, "emit", scratch.resolve("spec.pyv"));
    assertThat(page).doesNotExist();
  }

  /** So many transitions, and as many invariants. */
  static String manyObligations(int width) {
    return Toys.JOINING
        + IntStream.range(0, width)
            .mapToObj(
                i ->
                    "transition add%d() modifies count new(count) = count + %d\ninvariant joined(N) -> count + %d > 0\n"
                        .formatted(i, i, i))
            .collect(Collectors.joining());
  }
}
