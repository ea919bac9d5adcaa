package dev.whittle.cli;

import picocli.AutoComplete;

/** Prints the completion script for bash and zsh, which a distribution carries. */
public final class Completion {
  private Completion() {}

  public static void main(String[] arguments) {
    System.out.print(AutoComplete.bash("whittle", Main.allCommands()));
  }
}
