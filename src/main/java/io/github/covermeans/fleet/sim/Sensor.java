package io.github.covermeans.fleet.sim;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Poi;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * A sensor that misses detections and mismeasures positions, the robot's own too.
 *
 * @param miss the chance to miss one PoI in one step
 * @param noise the largest error; errors are uniform in the disc or ball of this radius
 */
public record Sensor(double miss, double noise, RandomGenerator random) {
  List<Poi> detect(List<Poi> inRange) {
    if (miss == 0 && noise == 0) {
      return inRange;
    }
    List<Poi> detections = new ArrayList<>(inRange.size());
    for (Poi poi : inRange) {
      if (random.nextDouble() >= miss) {
        detections.add(Poi.of(poi.label(), measure(poi.position()), poi.weight()));
      }
    }
    return detections;
  }

  Point measure(Point position) {
    while (noise > 0) {
      double dx = 2 * random.nextDouble() - 1;
      double dy = 2 * random.nextDouble() - 1;
      double dz = position.dimension() == 2 ? 0 : 2 * random.nextDouble() - 1;
      if (dx * dx + dy * dy + dz * dz <= 1) {
        return position.plus(noise * dx, noise * dy, noise * dz);
      }
    }
    return position;
  }
}
