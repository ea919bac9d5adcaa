package dev.whittle.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class BackoffTest {
  @Test
  void pausesGrowFromHalfASecondToAMinute() {
    Backoff backoff = new Backoff(0);
    List<Long> pauses = new ArrayList<>();
    long last = 0;
    for (long millis = 0; millis < 3_600_000; millis += 10) {
      if (backoff.isDue(TimeUnit.MILLISECONDS.toNanos(millis))) {
        pauses.add(millis - last);
        last = millis;
      }
    }
    assertThat(pauses).startsWith(500L, 750L).endsWith(60_000L).isSorted().hasSizeLessThan(75);
  }
}
