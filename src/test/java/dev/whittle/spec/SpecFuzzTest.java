package dev.whittle.spec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fixtures;
import dev.whittle.Mutations;
import dev.whittle.proof.Obligation;
import dev.whittle.report.Text;
import dev.whittle.smtlib.ScriptWriter;
import dev.whittle.smtlib.Sexp;
import dev.whittle.sums.Abstraction;
import dev.whittle.syntax.Diagnostic;
import dev.whittle.verify.Claims;
import dev.whittle.verify.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** The system property {@code jqwik.tries.default} sets the number of inputs. */
class SpecFuzzTest {
  @Provide
  Arbitrary<String> specs() {
    List<String> samples =
        Stream.of(Fixtures.EXAMPLES, Fixtures.FORMULAS, Fixtures.CASES, DiagnosticsTest.SNAPSHOTS)
            .flatMap(folder -> Fixtures.files(folder, ".pyv").stream())
            .map(file -> Cli.read(file).replaceAll("#.*\n", ""))
            .collect(Collectors.toCollection(ArrayList::new));
    IntStream.range(0, 30).forEach(seed -> samples.add(RandomSpec.plain(seed)));
    String strangers =
        "( ) { } [ ] , . : ' ! & | = := <-> -> - * @a new old if then else let in forall distinct"
            + " distinct() safety bool int 0 101 X X_sk true assume cutoff bound update hint def"
            + " count sum size next prev first ordered require ; / %"
            + " derived twostate theorem trace fbii modifies ∀ ≠ \u0338 \u200B \n 𝑋 \u0007";
    return Mutations.of(samples, List.of(strangers.split(" ")));
  }

  @Property
  void aDamagedSpecGetsQueriesOrAnError(@ForAll("specs") String text) {
    check(LoadedSpec.of("fuzz.pyv", text));
  }

  @Property
  void anyBytesGetQueriesOrAnError(@ForAll byte[] bytes) {
    check(LoadedSpec.of("fuzz.pyv", bytes));
  }

  private static void check(LoadedSpec read) {
    LoadedSpec loaded = Claims.withinLimits(read);

    assertThat(loaded.diagnostics().stream().anyMatch(Diagnostic::isError))
        .isEqualTo(loaded.spec().isEmpty());
    for (Diagnostic diagnostic : loaded.diagnostics()) {
      assertThat(Text.diagnostic(loaded.source(), diagnostic))
          .matches("(?s)fuzz.pyv:[1-9]\\d*:[1-9]\\d*: .*");
    }
    loaded.spec().ifPresent(SpecFuzzTest::writeQueries);
  }

  private static void writeQueries(Spec spec) {
    ScriptWriter writer = new ScriptWriter();
    for (Obligation each : new Claims(spec, Options.DEFAULT).obligations()) {
      List<Sexp> commands =
          Sexp.parse(
              new Abstraction(each.query()).write(writer, each.header(spec.source())).text());
      assertThat(commands).filteredOn(command -> command.startsWith("check-sat")).hasSize(1);
    }
  }
}
