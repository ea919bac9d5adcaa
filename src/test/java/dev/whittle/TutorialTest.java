package dev.whittle;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the tutorial and the README: saves the spec, applies the changes, runs the commands. */
class TutorialTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\n(.*?)^```$");

  @TempDir Path scratch;

  @Test
  void everyCommandPrintsWhatTheTutorialQuotes() {
    assertThat(follow("docs/tutorial.md", scratch.resolve("refcount.pyv")))
        .containsExactly("unsafe", "unproved", "unproved", "unproved", "safe");
    assertThat(scratch.resolve("out/report.html")).exists();
  }

  @Test
  void inferFindsTheProofThatTheReadmeQuotes() {
    assertThat(follow("README.md", scratch.resolve("counter.pyv"))).containsExactly("safe");
  }

  /** The verdicts of the page's commands. Its {@code sh} blocks are left to {@code .ci/run}. */
  private List<String> follow(String page, Path file) {
    List<String> verdicts = new ArrayList<>();
    Matcher block = BLOCK.matcher(Cli.read(Path.of(page)));
    while (block.find()) {
      List<String> lines = block.group(2).lines().toList();
      switch (block.group(1)) {
        case "pyv" -> Cli.write(file, block.group(2));
        case "diff" -> {
          assertThat(Cli.read(file)).containsOnlyOnce(without('+', lines));
          Cli.write(file, Cli.read(file).replace(without('+', lines), without('-', lines)));
        }
        case "console" -> verdicts.add(run(file, lines.get(0), lines.subList(1, lines.size())));
        case "sh" -> assertThat(lines).allMatch(line -> line.startsWith("make "));
        default ->
            throw new AssertionError("a block that this test cannot follow: " + block.group());
      }
    }
    return verdicts;
  }

  /** One side of a diff. */
  private static String without(char mark, List<String> diff) {
    return diff.stream()
        .filter(line -> line.charAt(0) != mark)
        .map(line -> line.substring(1) + "\n")
        .collect(Collectors.joining());
  }

  private String run(Path file, String command, List<String> quoted) {
    assertThat(command).matches("\\$ (\\./)?whittle .*");
    // The time for tidying a countermodel grows with the timeout, which a busy machine needs.
    Cli.Result result =
        Cli.run(
            scratch,
            Stream.of((command + (command.contains(" verify ") ? " --timeout 600" : "")).split(" "))
                .skip(2)
                .map(word -> word.equals(file.getFileName().toString()) ? file : word)
                .toArray());
    String expected = quoted.stream().map(TutorialTest::pattern).collect(Collectors.joining());
    assertThat(result.output().replace(scratch + "/", "")).matches(expected);
    return result.verdict();
  }

  private static String pattern(String line) {
    return line.equals("...")
        ? "(?s:.*\n)"
        : Pattern.quote(line).replaceAll(" {2,}", "\\\\E +\\\\Q") + "\n";
  }
}
