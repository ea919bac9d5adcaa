package dev.whittle.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.Cli;
import dev.whittle.Fixtures;
import dev.whittle.Toys;
import dev.whittle.logic.Fact;
import dev.whittle.logic.Query;
import dev.whittle.logic.Structure;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Terms;
import dev.whittle.logic.Value;
import dev.whittle.spec.Spec;
import dev.whittle.spec.Statement;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One suite, run on every solver that is found. */
class EverySolverTest {
  private static final Duration LIMIT = Duration.ofSeconds(120);

  static List<String> solvers() {
    return Catalog.builtIn().found().stream().map(Solver::name).toList();
  }

  @Test
  @Tag("installed")
  void neitherZ3NorCvc5IsLeftOut() {
    assertThat(solvers()).contains("z3", "cvc5", "z3-bundled");
  }

  /** The tables that a solver's model gives the constants of some axioms. */
  private static Structure model(Portfolio portfolio, Spec spec) {
    return decide(portfolio, spec).model().orElseThrow();
  }

  private static Decision decide(Portfolio portfolio, Spec spec) {
    Query query =
        Query.of(List.of(Fact.of("the axioms", Statement.conjunction(spec.system().axioms()))));
    return portfolio.decide(Question.of(query, LIMIT, true));
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void oneSessionAnswersQueriesOfEveryKind(String name) {
    try (Portfolio portfolio = new Portfolio(Catalog.builtIn().choose(List.of(name)), 1)) {
      refutesAContradiction(portfolio);
      readsFunctionsAndRelations(portfolio);
      readsIntegersExactly(portfolio);
      takesAwkwardNames(portfolio);
    }
  }

  /** cvc5 refuses a seed after {@code set-logic}, and CVC4 lists its elements in comments. */
  @ParameterizedTest
  @Tag("installed")
  @ValueSource(strings = {"cvc4", "cvc5"})
  void anIncrementalSessionOfAnotherSolverAnswersThemToo(String program) {
    String yaml =
        """
        solvers:
          other:
            command: [%1$s, --lang, smt2, "${file}"]
            session: [%1$s, --lang, smt2, --incremental, --finite-model-find]
            options:
              - (set-option :tlimit-per ${milliseconds})
              - (set-option :seed ${seed})
            strategies: [{name: incremental, incremental: true}]
        """
            .formatted(program);
    try (Portfolio portfolio = new Portfolio(Catalog.parse("s.yaml", yaml).choose(List.of()), 1)) {
      refutesAContradiction(portfolio);
      readsFunctionsAndRelations(portfolio);
      readsIntegersExactly(portfolio);
      takesAwkwardNames(portfolio);
    }
  }

  private static void refutesAContradiction(Portfolio portfolio) {
    Spec spec = Fixtures.load("sort s\nimmutable relation p(s)\naxiom p(X)\naxiom exists X. !p(X)");

    assertThat(decide(portfolio, spec).outcome()).isEqualTo(new Decision.Unsat());
  }

  private static void readsFunctionsAndRelations(Portfolio portfolio) {
    Spec spec =
        Fixtures.load(
            """
            sort s
            immutable constant a: s
            immutable function next(s): s
            immutable relation edge(s, s, bool)
            axiom X = a | X = next(a) | X = next(next(a))
            axiom distinct(a, next(a), next(next(a))) & next(next(next(a))) = a
            axiom (edge(X, Y, true) <-> Y = next(X)) & !edge(X, Y, false)
            """);
    Structure model = model(portfolio, spec);
    List<Symbol> symbols = spec.system().symbols();
    Value a = model.value(symbols.get(0));
    Value b = model.value(symbols.get(1), List.of(a));

    assertThat(model.sizes()).hasToString("s=3");
    assertThat(model.table(symbols.get(1))).doesNotHaveDuplicates();
    assertThat(model.table(symbols.get(2))).filteredOn(Terms.TRUE::equals).hasSize(3);
    assertThat(model.value(symbols.get(2), List.of(a, b, Terms.TRUE))).isEqualTo(Terms.TRUE);
  }

  private static void readsIntegersExactly(Portfolio portfolio) {
    Spec spec =
        Fixtures.load(
            """
            immutable constant n: int
            immutable function weight(bool): int
            axiom 2 * n + 200000000000000000000000 = 0 & weight(false) = -1 & weight(true) = 7
            """);
    Structure model = model(portfolio, spec);

    assertThat(spec.system().symbols().stream().map(model::table).toList())
        .hasToString("[[-100000000000000000000000], [-1, 7]]");
  }

  private static void takesAwkwardNames(Portfolio portfolio) {
    for (String name : List.of("Int", "select", "assert", "_", "par", "узел", "节点", "𠮷")) {
      Spec spec =
          Fixtures.load(
              """
              sort @
              immutable relation @(@)
              immutable constant as: @
              immutable constant and: @
              axiom @(as) & !@(and) & forall ite. ite = as | ite = and
              """
                  .replace("@", name));
      Structure model = model(portfolio, spec);

      assertThat(model.table(spec.system().symbols().get(0)))
          .as(name)
          .containsExactlyInAnyOrder(Terms.TRUE, Terms.FALSE);
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void aloneItProvesATrueCutoffAndRefutesAFalseOne(String name, @TempDir Path scratch) {
    Path wrong = Cli.write(scratch.resolve("wrong.pyv"), Toys.WITHOUT_UPDATE);
    Path right = Fixtures.CASES.resolve("names_that_solvers_reserve.pyv");
    Cli.Result result =
        Cli.run(scratch, "verify", right, wrong, "--only", "cutoffs", "--solver", name);

    assertThat(Fixtures.rows(result.report().get("specs"), "verdict"))
        .containsExactly("holds", "unproved");
    assertThat(result.report().findValuesAsText("solver")).containsOnly(name);
    assertThat(result.report().findValues("model")).isNotEmpty();
  }
}
