package io.github.covermeans.mqtt;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.mqtt.Status.Phase;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The first release wrote released.txt, which must never be edited. For each status below it holds
 * five lines: the payload, and then the status topic, the cell, the cell just left and the filters
 * of a fleet that has the agent's name.
 */
class ReleasedFormatTest {
  private static final long SESSION = 1_884_412_345_678_901_234L;
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final List<Status> STATUSES =
      List.of(
          new Status("west", SESSION, 1, Phase.WAITING, 700, Point.of(0, 0)),
          new Status("a/+ #$ü%*", SESSION + 1, 1001, Phase.MOVING, 10, Point.of(-0.5, 25, 99)),
          new Status("v1.2_x-y", SESSION + 2, 2001, Phase.RESTING, 0.1, Point.of(1e-7, -1.25e21)),
          new Status("🙂", SESSION + 3, 3001, Phase.DONE, INF, Point.of(6378137.25, -700)));

  private static List<String> released(int index) throws IOException {
    try (InputStream in = ReleasedFormatTest.class.getResourceAsStream("released.txt")) {
      return new String(in.readAllBytes(), US_ASCII).lines().skip(5L * index).limit(5).toList();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aStatusIsWrittenAndReadAsTheReleaseDid(int index) throws IOException {
    byte[] payload = released(index).get(0).getBytes(US_ASCII);

    assertThat(STATUSES.get(index).toBytes()).isEqualTo(payload);
    assertThat(Status.fromBytes(payload)).isEqualTo(STATUSES.get(index));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void theTopicsAreThoseOfTheRelease(int index) throws IOException {
    Status status = STATUSES.get(index);
    Topics topics = new Topics(status.id(), status.range());
    String cell = topics.cell(status.position());
    String filters = String.join(" ", topics.around(status.position()));

    assertThat(released(index).subList(1, 5))
        .containsExactly(topics.status(), cell, cell + Topics.LEFT, filters);
  }
}
