package dev.whittle.smtlib;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Mutations;
import dev.whittle.logic.Structure;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** The system property {@code jqwik.tries.default} sets the number of inputs. */
class ModelFuzzTest {
  @Provide
  Arbitrary<String> models() {
    String strangers =
        "( ) () | || \" ; - + * div mod ite let as ! forall exists distinct xor => = <= not or"
            + " 0 1.5 #x0F true Int Bool $c $w k!3 define-fun declare-fun !val! ٣";
    return Mutations.of(List.of(ModelTest.Z3, ModelTest.CVC5), List.of(strangers.split(" ")));
  }

  @Property
  void anyTextIsAWellSortedStructureOrMalformed(@ForAll("models") String text) {
    try {
      Structure structure = ModelTest.read(text);
      structure
          .tables()
          .forEach(
              (symbol, table) ->
                  assertThat(table)
                      .hasSize(structure.sizes().count(symbol.arguments()))
                      .allMatch(value -> value.sort().equals(symbol.result())));
    } catch (MalformedOutput rejected) {
      assertThat(rejected.getMessage()).isNotBlank();
    }
  }
}
