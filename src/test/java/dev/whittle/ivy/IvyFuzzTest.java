package dev.whittle.ivy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Mutations;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.syntax.Diagnostic;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class IvyFuzzTest {
  @Provide
  Arbitrary<String> files() {
    List<String> samples =
        Stream.concat(
                IvyFiles.all().stream().map(file -> Cli.read(file).replaceAll("# .*\n", "\n")),
                IntStream.range(0, 10).mapToObj(seed -> new RandomIvy(seed).text()))
            .toList();
    String strangers =
        "( ) { } [ ] , . : ; ~ & | = := <-> -> * < <= 0 X old if else some forall this bool int var"
            + " local call returns assert ensure module instantiate object alias definition export"
            + " include template type after init <<< \" # \n ∀ 𝑋";
    return Mutations.of(samples, List.of(strangers.split(" ")));
  }

  @Property
  void aDamagedFileGetsAnErrorInItsTextOrConvertsToTheSameSystem(@ForAll("files") String text) {
    LoadedSpec loaded = IvyFiles.load(text);

    assertThat(loaded.diagnostics().stream().anyMatch(Diagnostic::isError))
        .isEqualTo(loaded.spec().isEmpty());
    assertThat(IvyFiles.messages(loaded)).matches("(?s)|spec.ivy:[1-9]\\d*:[1-9]\\d*: .*");
    if (loaded.spec().isPresent()) {
      ConversionTest.assertSameSystem(loaded);
    }
  }
}
