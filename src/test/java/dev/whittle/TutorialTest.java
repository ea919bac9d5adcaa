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
  private static final Pattern FILE_NAME = Pattern.compile("`(\\w+\\.pyv)`");

  @TempDir Path scratch;

  @Test
  void everyCommandPrintsWhatTheTutorialQuotes() {
    assertThat(follow("docs/tutorial.md"))
        .containsExactly("unsafe", "holds", "unproved", "safe", "unproved", "safe");
    assertThat(scratch.resolve("out/report.html")).exists();
  }

  @Test
  void inferFindsTheProofThatTheReadmeQuotes() {
    assertThat(follow("README.md")).containsExactly("safe");
  }

  /** The verdicts of the page's commands. Its {@code sh} blocks are left to {@code .ci/run}. */
  private List<String> follow(String page) {
    List<String> verdicts = new ArrayList<>();
    String text = Cli.read(Path.of(page));
    Matcher block = BLOCK.matcher(text);
    Path file = scratch;
    while (block.find()) {
      List<String> lines = block.group(2).lines().toList();
      switch (block.group(1)) {
        case "pyv" -> file = Cli.write(lastNamed(text.substring(0, block.start())), block.group(2));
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

  private Path lastNamed(String text) {
    List<String> names = FILE_NAME.matcher(text).results().map(name -> name.group(1)).toList();
    return scratch.resolve(names.get(names.size() - 1));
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
