package io.github.covermeans.fleet.sim;

import io.github.covermeans.fleet.Decision;
import io.github.covermeans.fleet.Message;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Poi;
import java.util.Collection;
import java.util.List;

/** What the simulator drives: {@link Controller#step}, or a test's faulty version of it. */
@FunctionalInterface
public interface StepFunction {
  Decision step(Point position, List<Poi> sensed, Collection<Message> heard);
}
