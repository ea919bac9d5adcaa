package dev.whittle.bench;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A job array. Its number means something only on its cluster.
 *
 * @param cluster absent for the one that Slurm's commands reach when told of none
 */
record SlurmJob(String id, Optional<String> cluster) {
  private static final Pattern PARSABLE = Pattern.compile("(\\d+)(?:;(\\S+))?");

  /** Reads what {@code sbatch --parsable} prints, which a site may put a notice around. */
  static Optional<SlurmJob> parse(String text) {
    return text.lines()
        .map(line -> PARSABLE.matcher(line.strip()))
        .filter(Matcher::matches)
        .reduce((earlier, later) -> later)
        .map(line -> new SlurmJob(line.group(1), Optional.ofNullable(line.group(2))));
  }

  String parsable() {
    return id + cluster.map(name -> ";" + name).orElse("") + "\n";
  }

  @Override
  public String toString() {
    return "Slurm job " + id + cluster.map(name -> " on " + name).orElse("");
  }
}
