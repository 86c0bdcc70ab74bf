package io.github.covermeans.mqtt;

import static io.github.covermeans.mqtt.Broker.require;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.covermeans.geometry.Point;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * What an {@link MqttAgent} tells the whole fleet, as a line of text. No controller sees it.
 *
 * @param session tells one run of the sender from another; a later run has a larger one
 * @param number counts the statuses of a session
 * @param range the side of the sender's cells
 */
record Status(String id, long session, long number, Phase phase, double range, Point position) {
  private static final String VERSION = "1";
  private static final int FIELDS_BEFORE_POSITION = 6;

  enum Phase {
    /** Its controller has not begun. */
    WAITING,
    MOVING,
    RESTING,
    /** It saw the whole fleet at rest, and has ended. */
    DONE;

    boolean isAtRest() {
      return this == RESTING || this == DONE;
    }
  }

  /** Throws nothing but IllegalArgumentException, whatever the bytes hold. */
  static Status fromBytes(byte[] bytes) {
    String[] fields = new String(bytes, US_ASCII).split(" ", -1);
    require(fields.length > FIELDS_BEFORE_POSITION && fields[0].equals(VERSION), "not a status");
    double[] coordinates =
        Arrays.stream(fields, FIELDS_BEFORE_POSITION, fields.length)
            .mapToDouble(Double::parseDouble)
            .toArray();
    return new Status(
        URLDecoder.decode(fields[1], UTF_8),
        Long.parseLong(fields[2]),
        Long.parseLong(fields[3]),
        Phase.valueOf(fields[4].toUpperCase(Locale.ROOT)),
        Double.parseDouble(fields[5]),
        Point.of(coordinates));
  }

  byte[] toBytes() {
    StringJoiner line = new StringJoiner(" ").add(VERSION).add(Topics.escaped(id));
    line.add(Long.toString(session)).add(Long.toString(number));
    line.add(phase.name().toLowerCase(Locale.ROOT)).add(Double.toString(range));
    Arrays.stream(position.toArray()).mapToObj(Double::toString).forEach(line::add);
    return line.toString().getBytes(US_ASCII);
  }
}
