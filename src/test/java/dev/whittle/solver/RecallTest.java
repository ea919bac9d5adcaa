package dev.whittle.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.logic.Fact;
import dev.whittle.logic.Query;
import dev.whittle.logic.Sort;
import dev.whittle.logic.Symbol;
import dev.whittle.logic.Terms;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RecallTest {
  private static Question question(boolean mutable) {
    Symbol symbol = Symbol.of("p", List.of(), Sort.BOOL, mutable);
    return Question.of(
        Query.of(List.of(Fact.of("p", Terms.app(symbol)))), Duration.ofMinutes(2), true);
  }

  @Test
  void aModelIsNotReusedOnceItsSymbolHasBecomeImmutable() {
    Recall recall = new Recall();
    try (Portfolio portfolio =
        new Portfolio(Catalog.builtIn().choose(List.of()), 1, false, Optional.of(recall))) {
      portfolio.decide(question(true));
      portfolio.decide(question(true));
      assertThat(recall.endRun()).isEqualTo(1);

      Question edited = question(false);
      assertThat(edited.script().text()).isEqualTo(question(true).script().text());
      assertThat(portfolio.decide(edited).model().map(edited.query()::holdsIn)).contains(true);
    }
  }
}
