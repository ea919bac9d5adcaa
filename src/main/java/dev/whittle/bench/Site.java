package dev.whittle.bench;

import java.util.List;

/** Where runs are made. */
public interface Site {
  /** Makes the runs that the journal lacks, and returns when it has them all. */
  void complete(List<Job> jobs, Journal journal);
}
