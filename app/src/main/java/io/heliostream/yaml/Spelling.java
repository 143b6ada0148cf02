package io.heliostream.yaml;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Suggests the nearest known word for a misspelt one. */
public final class Spelling {
  private static final int LONGEST_COMPARED = 60;

  private Spelling() {}

  /** The known word nearest to the one typed. A word that only lacks its unit counts as nearest. */
  public static Optional<String> nearest(String typed, Collection<String> known) {
    String word =
        typed.substring(0, Math.min(typed.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
    return known.stream().min(Comparator.comparingInt(candidate -> distance(word, candidate)));
  }

  private static int distance(String word, String candidate) {
    return word.length() > 2 && candidate.startsWith(word)
        ? 1
        : LevenshteinDistance.getDefaultInstance().apply(word, candidate);
  }
}
