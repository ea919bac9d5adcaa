package dev.whittle.solver;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells a solver's report of an error from a line that merely has the word in it. */
final class Complaints {
  /** The word by itself, as opposed to part of a name or a path. */
  private static final Pattern WORD =
      Pattern.compile("(?<![\\w/.$-])error(?![\\w/-]|\\.\\w)", Pattern.CASE_INSENSITIVE);

  /** What comes before the word in a report: a program or a place, and what sort of error it is. */
  private static final Pattern LEAD =
      Pattern.compile(
          "(^\\W*|[:\\]] *)((fatal|internal|lexical|parser?|runtime|sort|syntax|type) )?$",
          Pattern.CASE_INSENSITIVE);

  /** What comes after it: the cause or the place. */
  private static final Pattern SEQUEL =
      Pattern.compile(
          " *($|[:!\\]\"(\\[]|(at|during|in|near|occurred|on|when|while|\\w+ing)\\b)",
          Pattern.CASE_INSENSITIVE);

  private static final Pattern MILDER =
      Pattern.compile("\\b(debug|info|note|warn|warning) *[:\\]]", Pattern.CASE_INSENSITIVE);

  /** How Python and Java report one, as in {@code MemoryError} or {@code ValueError: …}. */
  private static final Pattern THROWN =
      Pattern.compile("(Exception in thread \".*\" )?[\\w.]*[a-z]Error(: |$)");

  /** No report takes longer than this to come to the word. */
  private static final int REACH = 1000;

  private Complaints() {}

  /** Standard output is for replies, so there the word is enough, unless it is in a comment. */
  static boolean onOutput(String line) {
    return line.equals("unsupported")
        || (!line.startsWith(";") && (WORD.matcher(line).find() || isThrown(line)));
  }

  /**
   * Standard error also takes warnings, statistics and quoted input, so there a line must have the
   * form of a report: {@code (error "…")}, {@code Parse error: …} or {@code a.smt2:3: error: …}.
   */
  static boolean onErrorOutput(String line) {
    String text = line.substring(0, Math.min(line.length(), REACH)).strip();
    if (text.startsWith(";")) {
      return false;
    }
    Matcher word = WORD.matcher(text);
    while (word.find()) {
      String before = text.substring(0, word.start());
      if (before.equals("(")
          || (LEAD.matcher(before).find()
              && !MILDER.matcher(before).find()
              && SEQUEL.matcher(text.substring(word.end())).lookingAt())) {
        return true;
      }
    }
    return text.equals("unsupported") || isThrown(text);
  }

  private static boolean isThrown(String line) {
    return THROWN.matcher(line).lookingAt();
  }
}
