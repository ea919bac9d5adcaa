package dev.whittle.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.whittle.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class WhittleTest {
  /** The example of docs/api.md, between the two marks. */
  private static List<String> example() {
    List<String> printed = new ArrayList<>();
    Consumer<Object> print = line -> printed.add(line.toString());
    // example:
    Whittle whittle = new Whittle().withTimeout(Duration.ofSeconds(60));
    ParsedSpec spec = whittle.parse(Path.of("specs/plus_minus.pyv"));
    spec.messages().forEach(print);

    SmtQuery first = whittle.emit(spec).get(0);
    print.accept(first.id()); // thread.step.enter

    Verification result = whittle.verify(spec);
    print.accept(result.verdict()); // SAFE
    print.accept(result.cutoffs()); // {thread=1}

    Verification small = whittle.explore(spec, Instance.of(Map.of("thread", 3)));
    print.accept(small.verdict()); // HOLDS
    // end
    return printed;
  }

  @Test
  void theDocumentedExamplePrintsWhatItsCommentsSay() {
    assertThat(example()).containsExactly("thread.step.enter", "SAFE", "{thread=1}", "HOLDS");
    String source = Cli.read(Path.of("src/test/java/dev/whittle/api/WhittleTest.java"));
    String marked =
        source.substring(source.indexOf("// example:\n") + 12, source.indexOf("    // end\n"));
    assertThat(Cli.read(Path.of("docs/api.md"))).contains(marked.replaceAll("(?m)^ {4}", ""));
  }

  @Test
  void aSpecWithErrorsHasMessagesNoQueriesAndTheVerdictError() {
    Whittle whittle = new Whittle();
    ParsedSpec spec = whittle.parse("typo.pyv", "sort node\nmutable relation on(nod)\n");

    assertThat(spec.isValid()).isFalse();
    assertThat(spec.messages())
        .extracting(Message::code, Message::line)
        .containsExactly(tuple("unknown-name", 2));
    assertThat(whittle.emit(spec)).isEmpty();
    assertThat(whittle.verify(spec).verdict()).isEqualTo(Verification.Verdict.ERROR);
  }

  @Test
  void anUnsafeSpecHasItsTraceInTheJson() throws IOException {
    Whittle whittle = new Whittle().withSearch(Duration.ofSeconds(60));
    Verification result =
        whittle.verify(
            whittle.parse(
                "count.pyv",
                """
        mutable constant n: int
        init n = 0
        transition tick() modifies n new(n) = n + 1
        safety n < 2
        """));

    assertThat(result.verdict()).isEqualTo(Verification.Verdict.UNSAFE);
    assertThat(result.failedObligations()).contains("step.tick.line4");
    assertThat(new ObjectMapper().readTree(result.toJson()).at("/specs/0/trace/steps")).hasSize(2);
  }

  @Test
  void anInstanceIsExploredWithinItsLimits() {
    Whittle whittle = new Whittle();
    ParsedSpec german = whittle.parse(Path.of("src/test/resources/instances/german.pyv"));
    Instance two = Instance.of(Map.of("node", 2)).withBudget(Duration.ofSeconds(Long.MAX_VALUE));
    Instance many = Instance.of(Map.of("node", 12)).withBudget(Duration.ofMillis(100));
    Verification full = whittle.explore(german, Instance.of(Map.of("node", 7)).withMemory(1));

    assertThat(whittle.explore(german, two).states()).hasValue(753);
    assertThat(whittle.explore(german, two.withoutSymmetry()).states()).hasValue(1506);
    assertThat(whittle.explore(german, many).verdict()).isEqualTo(Verification.Verdict.UNKNOWN);
    assertThat(full.states()).isEmpty();
    assertThat(full.toJson()).contains("memory limit of 1 MB");
  }

  @Test
  void sizesThatDoNotFitTheSpecAreTheCallersMistake() {
    Whittle whittle = new Whittle();
    ParsedSpec spec = whittle.parse("a.pyv", "sort node\nmutable relation on(node)");

    assertThatThrownBy(() -> whittle.explore(spec, Instance.of(Map.of("nod", 2))))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("the sorts that take a size are node");
    assertThat(whittle.explore(whittle.parse("b.pyv", "sort"), Instance.of(Map.of())).verdict())
        .isEqualTo(Verification.Verdict.ERROR);
  }

  @Test
  void anUnknownSolverIsTheCallersMistake() {
    Whittle whittle = new Whittle().withSolvers("nobody");

    assertThatThrownBy(() -> whittle.verify(whittle.parse("a.pyv", "sort a")))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("nobody");
  }
}
