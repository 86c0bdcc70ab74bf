package io.github.covermeans.kernel;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lets the solvers reach a {@code PoiSet}'s tiles without making them part of its public API. */
public final class TileAccess {
  private static @Nullable Function<Object, TileTree> accessor;

  private TileAccess() {}

  /** Called once, as {@code PoiSet} initialises, and so before any instance of it exists. */
  public static void grant(Function<Object, TileTree> tilesOfPoiSet) {
    accessor = tilesOfPoiSet;
  }

  /** Returns the tiles of a {@code PoiSet}. */
  public static TileTree tilesOf(Object poiSet) {
    return Objects.requireNonNull(accessor).apply(poiSet);
  }
}
