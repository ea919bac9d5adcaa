package dev.whittle.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What some running processes have used. Linux tells it; elsewhere the memory reads as zero. */
record Usage(double cpuSeconds, long bytes) {
  static final Usage NONE = new Usage(0, 0);

  private static final Pattern RESIDENT = Pattern.compile("VmRSS:\\s*(\\d+)");

  static Usage of(List<ProcessHandle> processes) {
    long nanos = 0;
    long bytes = 0;
    for (ProcessHandle process : processes) {
      nanos += process.info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
      bytes += resident(process);
    }
    return new Usage(nanos / 1e9, bytes);
  }

  private static long resident(ProcessHandle process) {
    try {
      Matcher line =
          RESIDENT.matcher(
              Files.readString(
                  Path.of("/proc/" + process.pid() + "/status"), StandardCharsets.ISO_8859_1));
      return line.find() ? 1024 * Long.parseLong(line.group(1)) : 0;
    } catch (IOException gone) {
      return 0;
    }
  }
}
