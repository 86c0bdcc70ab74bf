package io.github.covermeans.fleet;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Poi;
import java.util.Collection;
import java.util.List;

/** What the simulator drives: {@link Controller#step}, or a test's faulty version of it. */
@FunctionalInterface
interface Pilot {
  Decision step(Point position, List<Poi> sensed, Collection<Message> heard);
}
