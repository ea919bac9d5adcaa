package dev.whittle;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The specs in the manual do what it says of them, and its links lead somewhere. */
class ManualTest {
  @TempDir Path scratch;

  private static List<String> found(String pattern, Path page) {
    return Pattern.compile(pattern)
        .matcher(Cli.read(page))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  private static List<String> specs(String page) {
    return found("(?ms)^```pyv\n(.*?)^```$", Path.of("docs", page));
  }

  static List<String> recipes() {
    return specs("recipes.md");
  }

  private void assertSafe(String spec) {
    Cli.Result result = Cli.verify(scratch, spec, "--timeout", 300);

    assertThat(result.verdict()).as(result.output()).isEqualTo("safe");
    assertThat(result.spec().get("diagnostics")).isEmpty();
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("recipes")
  void aRecipeIsSafe(String recipe) {
    assertSafe(recipe);
  }

  @Test
  void theLastRecipeIsAlsoProvedByItsCount() {
    String withCutoff = recipes().get(recipes().size() - 1);
    List<String> invariant = found("`(invariant users[^`]*)`", Path.of("docs/recipes.md"));

    assertSafe(withCutoff.substring(0, withCutoff.indexOf("cutoff sort")) + invariant.get(0));
  }

  @Test
  void theSpecOfTheLanguagePageIsSafeWithItsTheoremAndTrace() {
    assertSafe(String.join("\n", specs("language.md")));
  }

  @Test
  void theTraceThatStandsForBoundedModelCheckingCoversThreeStepsAndNoMore() {
    String claim = specs("migrating.md").get(0);

    assertThat(List.of(1, 3, 4))
        .map(
            steps ->
                Cli.verify(
                        scratch,
                        Toys.JOINING + "safety count != " + steps + "\n" + claim,
                        "--only",
                        "traces")
                    .verdict())
        .containsExactly("unproved", "unproved", "holds");
  }

  @Test
  void everyLinkLeadsToAFileAndAHeading() {
    List<Path> pages = new ArrayList<>(Fixtures.files(Path.of("docs"), ".md"));
    pages.add(Path.of("README.md"));
    for (Path page : pages) {
      for (String link : found("]\\(((?!https?:)[^) ]+)\\)", page)) {
        String[] parts = link.split("#");
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        assertThat(target).as("%s in %s", link, page).exists();
        if (parts.length > 1) {
          assertThat(found("(?m)^#+ (.*)$", target))
              .as("%s in %s", link, page)
              .map(
                  title ->
                      title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
              .contains(parts[1]);
        }
      }
    }
  }
}
