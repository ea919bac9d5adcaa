package dev.whittle.infer.invariants;

import static dev.whittle.logic.Terms.not;
import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.infer.atoms.Atom;
import dev.whittle.infer.samples.Cube;
import dev.whittle.logic.Operator;
import dev.whittle.logic.Subterms;
import dev.whittle.logic.Term;
import dev.whittle.logic.Var;
import dev.whittle.spec.LoadedSpec;
import dev.whittle.spec.Spec;
import dev.whittle.spec.SpecPrinter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ImplicationsTest {
  private static final String DECLARATIONS =
      """
      sort node
      sort line = {invalid, shared, exclusive}
      mutable function state(node): line
      mutable relation ready(node)
      mutable relation waiting(node)
      mutable relation done(node)
      mutable function clock(node): int
      mutable constant now: int
      """;

  /** Each text is a conjunction of literals over A and B, which is a cube. */
  private static List<String> merged(String... conjunctions) {
    String axioms =
        Stream.of(conjunctions)
            .map(each -> "invariant exists A: node, B: node. " + each + "\n")
            .collect(Collectors.joining());
    Spec spec = LoadedSpec.of("cubes.pyv", DECLARATIONS + axioms).spec().orElseThrow();
    List<Cube> cubes = spec.invariants().stream().map(each -> cube(each.formula())).toList();
    return Implications.merged(cubes).stream().map(new SpecPrinter(spec)::formula).toList();
  }

  private static Cube cube(Term formula) {
    Term.Quantified some = (Term.Quantified) formula;
    List<Cube.Literal> literals = new ArrayList<>();
    for (Term literal : Subterms.conjuncts(some.body())) {
      boolean positive = !literal.is(Operator.NOT);
      Term body = positive ? literal : not(literal);
      Atom atom =
          Atom.of(
              body,
              body.children().stream().filter(Var.class::isInstance).count() == 2
                  ? Atom.LINK
                  : Atom.PLAIN);
      literals.add(
          new Cube.Literal(
              atom, atom.parameters().stream().map(some.variables()::indexOf).toList(), positive));
    }
    return Cube.of(some.variables().stream().map(Var::sort).toList(), literals);
  }

  @Test
  void writesAClauseAsAnImplication() {
    assertThat(merged("ready(A) & waiting(A)", "done(A) & done(B) & A != B"))
        .containsExactly("ready(N) -> !waiting(N)", "done(N1) & done(N2) -> N1 = N2");
  }

  @Test
  void writesALemmaAndItsMirrorImageOnce() {
    assertThat(merged("ready(A) & waiting(A)", "waiting(B) & ready(B)")).hasSize(1);
  }

  @Test
  void mergesConclusionsWithOnePremise() {
    assertThat(merged("ready(A) & waiting(A)", "!done(B) & ready(B)"))
        .containsExactly("ready(N) -> !waiting(N) & done(N)");
  }

  @Test
  void mergesPremisesWithOneConclusion() {
    assertThat(merged("ready(A) & !done(A)", "waiting(A) & !done(A)"))
        .containsExactly("ready(N) | waiting(N) -> done(N)");
  }

  @Test
  void keepsAnotherElementApartFromTheSameOne() {
    assertThat(merged("ready(A) & waiting(A)", "ready(A) & done(B)"))
        .containsExactly("ready(N1) -> !waiting(N1) & !done(N2)");
  }

  @Test
  void namesTheMemberThatIsLeft() {
    assertThat(merged("ready(A) & state(A) = shared", "ready(A) & state(A) = exclusive"))
        .containsExactly("ready(N) -> state(N) = invalid");
  }

  @Test
  void writesBoundsThatMeetAsAnEquation() {
    assertThat(merged("ready(A) & !(clock(A) <= now)", "ready(A) & !(clock(A) >= now)"))
        .containsExactly("ready(N) -> clock(N) = now");
  }
}
