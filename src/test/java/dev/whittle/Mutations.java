package dev.whittle;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** Input for fuzzing: good texts with a few words dropped, swapped, copied or put in. */
public final class Mutations {
  private static final Pattern WORD = Pattern.compile("\\s+|[\\w$!?@]+|<?->|.");

  private Mutations() {}

  public static Arbitrary<String> of(List<String> samples, List<String> strangers) {
    List<List<String>> split =
        samples.stream()
            .map(text -> WORD.matcher(text).results().map(match -> match.group()).toList())
            .toList();
    return Arbitraries.randomValue(
            random -> mutate(split.get(random.nextInt(split.size())), strangers, random))
        .withoutEdgeCases();
  }

  private static String mutate(List<String> sample, List<String> strangers, Random random) {
    List<String> words = new ArrayList<>(sample);
    for (int edits = 1 + random.nextInt(3); edits > 0 && !words.isEmpty(); edits--) {
      int at = random.nextInt(words.size());
      int end = Math.min(words.size(), at + 1 + random.nextInt(30));
      int other = random.nextInt(words.size());
      String stranger = strangers.get(random.nextInt(strangers.size()));
      switch (random.nextInt(8)) {
        case 0 -> words.remove(at);
        case 1 -> words.subList(at, end).clear();
        case 2 -> words.addAll(other, List.copyOf(words.subList(at, end)));
        case 3 -> words.add(at, " " + stranger + " ");
        case 4 -> words.set(at, stranger);
        case 5 -> words.subList(at, words.size()).clear();
        default -> words.set(at, words.get(other));
      }
    }
    return String.join("", words);
  }
}
