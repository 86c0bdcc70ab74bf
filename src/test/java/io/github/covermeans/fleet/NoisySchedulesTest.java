package io.github.covermeans.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Seeded fleets with 20% misses, errors of a quarter of the margin, inertia and a bad radio. {@code
 * -Dcovermeans.schedules=N} runs more of them.
 */
class NoisySchedulesTest {
  private static final int SCHEDULES = Integer.getInteger("covermeans.schedules", 1500) / 3;

  private enum Verdict {
    SOUND,
    LOST_A_POI,
    NEVER_RESTED
  }

  @ParameterizedTest
  @CsvSource({"false, true", "false, false", "true, true", "true, false"})
  void noScheduleLosesAPoiOrFailsToRest(boolean release, boolean labelled) {
    assertThat(
            IntStream.range(0, SCHEDULES)
                .parallel()
                .mapToObj(
                    seed ->
                        "seed "
                            + seed
                            + ": "
                            + run(seed, labelled, builder -> builder.release(release)))
                .filter(line -> !line.endsWith(Verdict.SOUND.name())))
        .isEmpty();
  }

  @Test
  void theSameSchedulesCatchAControllerWithNoMemoryAndOneWithNoMargin() {
    assertThat(lossesOf(builder -> builder.memory(0))).isEqualTo(5);
    assertThat(lossesOf(builder -> builder.margin(0))).isEqualTo(5);
  }

  private static long lossesOf(UnaryOperator<Controller.Builder> fault) {
    return IntStream.range(0, SCHEDULES)
        .filter(seed -> run(seed, true, fault) == Verdict.LOST_A_POI)
        .limit(5)
        .count();
  }

  private static Verdict run(
      int seed, boolean labelled, UnaryOperator<Controller.Builder> settings) {
    Random random = new Random(1_000_003L * seed);
    int dimension = random.nextInt(5) == 0 ? 3 : 2;
    double radius = (0.25 + 0.2 * random.nextDouble()) * dimension / 2;
    double margin = radius * (0.02 + 0.08 * random.nextDouble());
    boolean heavy = seed % 3 == 0;
    List<Poi> pois = Scenes.scattered(8 + random.nextInt(25), dimension, random);
    List<Agent> agents =
        Scenes.covering(pois, radius - margin, random.nextBoolean() ? 0.5 : 0, 1, random).stream()
            .map(agent -> agent.withSensingRadius(agent.sensingRadius() + margin))
            .map(agent -> heavy ? agent.withMaxStep(margin / 2) : agent)
            .toList();
    Robots robots =
        new Robots(pois, agents, seed, builder -> settings.apply(builder.margin(margin)));
    robots.stopsAtALoss = true;
    robots.faults.miss = 0.2;
    robots.faults.error = margin / 4;
    robots.faults.inertia = heavy ? 0.3 : 0;
    robots.faults.labelled = labelled;
    robots.faults.loss = 0.2 * random.nextInt(3);
    robots.faults.duplication = 0.3 * random.nextInt(2);
    robots.faults.delay = random.nextInt(4);
    robots.faults.pause = 0.25 * random.nextInt(2);
    boolean rested = robots.rest(10, 3000);
    if (robots.lostAPoi) {
      return Verdict.LOST_A_POI;
    }
    return rested ? Verdict.SOUND : Verdict.NEVER_RESTED;
  }
}
