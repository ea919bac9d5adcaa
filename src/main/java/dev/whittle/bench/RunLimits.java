package dev.whittle.bench;

import java.time.Duration;

/** What one run may use: wall time, and resident memory over all its processes (SI units). */
public record RunLimits(long milliseconds, int megabytes) {
  Duration time() {
    return Duration.ofMillis(milliseconds);
  }

  public double seconds() {
    return milliseconds / 1000.0;
  }
}
