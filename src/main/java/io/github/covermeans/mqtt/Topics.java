package io.github.covermeans.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.covermeans.geometry.Point;
import java.net.URLEncoder;
import java.util.LinkedHashSet;
import java.util.Set;

/** A fleet's topics. The map is cut into squares of side θ; in space they are columns. */
final class Topics {
  /** Follows a cell's topic, for the copy of a message whose sender has just left that cell. */
  static final String LEFT = "/left";

  /** Beyond this, doubles cannot tell neighbouring cells apart, so all are one. */
  private static final double LAST_CELL = 1e15;

  private final String root;
  private final double side;

  Topics(String fleet, double side) {
    this.root = "covermeans/" + escaped(fleet);
    this.side = side;
  }

  /** Percent-encodes a name, so that it is one level of a topic and holds no wildcard or space. */
  static String escaped(String name) {
    return URLEncoder.encode(name, UTF_8).replace("+", "%20").replace("*", "%2A");
  }

  String status() {
    return root + "/status";
  }

  /** RabbitMQ delivers a topic with a slash in place of each dot. */
  boolean isStatus(String delivered) {
    return delivered.replace('.', '/').equals(status().replace('.', '/'));
  }

  String cell(Point position) {
    return cell(index(position.x()), index(position.y()));
  }

  /** Returns the filters of the nine cells that hold every point within θ of this one. */
  Set<String> around(Point position) {
    Set<String> filters = new LinkedHashSet<>();
    for (int dx = -1; dx <= 1; dx++) {
      for (int dy = -1; dy <= 1; dy++) {
        filters.add(cell(index(position.x()) + dx, index(position.y()) + dy) + "/#");
      }
    }
    return filters;
  }

  /** Tells whether one who listens around the first position hears the cell of the second. */
  boolean adjoin(Point one, Point other) {
    return Math.abs(index(one.x()) - index(other.x())) <= 1
        && Math.abs(index(one.y()) - index(other.y())) <= 1;
  }

  private String cell(long column, long row) {
    return root + "/cell/" + column + "/" + row;
  }

  private long index(double coordinate) {
    return (long) Math.max(-LAST_CELL, Math.min(LAST_CELL, Math.floor(coordinate / side)));
  }
}
