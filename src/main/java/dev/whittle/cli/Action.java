package dev.whittle.cli;

import dev.whittle.report.Terminal;

/** A command whose options have been read. */
interface Action {
  /** Does the work and gives the exit status. */
  int run(Terminal terminal);
}
