package io.github.covermeans.io.record;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The half of the Earth that a letter or a word puts an angle in. */
public enum Hemisphere {
  NORTH("n north nord norte noord 北緯 北纬"),
  SOUTH("s south sud süd sued sur sul zuid 南緯 南纬"),
  EAST("e east est este leste ost oost 東経 东经"),
  WEST("w west ouest oeste ovest 西経 西经");

  /** The letter O begins the word for east in some languages, and for west in others. */
  public static final String AMBIGUOUS = "O";

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<String> words;

  Hemisphere(String words) {
    this.words = Set.of(words.split(" "));
  }

  /** Returns the hemisphere that a word names, if a latitude, or else a longitude, can be in it. */
  public static Optional<Hemisphere> of(String word, boolean latitude) {
    String lower = word.toLowerCase(Locale.ROOT);
    return (latitude ? Stream.of(NORTH, SOUTH) : Stream.of(EAST, WEST))
        .filter(side -> side.words.contains(lower))
        .findFirst();
  }

  /** Returns the fault of a longitude that is written with {@link #AMBIGUOUS}. */
  public static BadRow ambiguous() {
    return new BadRow("O may stand for east (Ost) or for west (oeste, ouest); write E or W");
  }

  public boolean isNegative() {
    return this == SOUTH || this == WEST;
  }
}
