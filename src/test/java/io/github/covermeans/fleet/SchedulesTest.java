package io.github.covermeans.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.covermeans.fleet.sim.StepFunction;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.Memberships;
import io.github.covermeans.solver.RefinementSolver;
import io.github.covermeans.solver.Stop;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Small fleets under seeded schedules of lost, late and repeated messages, step limits, restarts
 * and robots that fall short. {@code -Dcovermeans.schedules=N} runs more of them.
 */
class SchedulesTest {
  private static final int SCHEDULES = Integer.getInteger("covermeans.schedules", 1500);
  private static final double EPSILON = 1e-4;

  private enum Verdict {
    SOUND,
    LOST_A_POI,
    NEVER_RESTED,
    RESTED_OFF_A_FIXED_POINT
  }

  @Test
  void underThePapersRuleNoScheduleLosesAPoiOrFailsToRest() {
    assertThat(faults(false)).isEmpty();
  }

  @Test
  void withReleaseNoScheduleLosesAPoiOrFailsToRest() {
    assertThat(faults(true)).isEmpty();
  }

  @Test
  void theSameSchedulesCatchAControllerThatLetsGoWithoutTheConfirmation() {
    IntStream caught =
        IntStream.range(0, SCHEDULES)
            .filter(
                seed ->
                    run(seed, true, controllers -> FaultyControllers.credulous(controllers.get()))
                        == Verdict.LOST_A_POI);

    assertThat(caught.limit(3).count()).isEqualTo(3);
  }

  private static List<String> faults(boolean release) {
    return IntStream.range(0, SCHEDULES)
        .mapToObj(seed -> "seed " + seed + ": " + run(seed, release, unreliable(seed)))
        .filter(line -> !line.endsWith(Verdict.SOUND.name()))
        .toList();
  }

  private static Function<Supplier<Controller>, StepFunction> unreliable(int seed) {
    Random random = new Random(seed);
    return controllers ->
        switch (seed % 4) {
          case 0 -> FaultyControllers.restarting(controllers, random);
          case 1 -> FaultyControllers.fallingShort(controllers.get()::step, random);
          default -> controllers.get()::step;
        };
  }

  private static Verdict run(
      int seed, boolean release, Function<Supplier<Controller>, StepFunction> stepFunctions) {
    Random random = new Random(1_000_003L * seed);
    int dimension = random.nextInt(5) == 0 ? 3 : 2;
    List<Poi> pois = Scenes.scattered(8 + random.nextInt(25), dimension, random);
    double radius = (0.25 + 0.2 * random.nextDouble()) * dimension / 2;
    double maxStep = random.nextInt(3) == 0 ? radius / 4 : Double.POSITIVE_INFINITY;
    List<Agent> agents =
        Scenes.covering(pois, radius, random.nextBoolean() ? 0.5 : 0, 1, random).stream()
            .map(agent -> agent.withMaxStep(maxStep))
            .toList();
    boolean[] lost = {false};
    SimulationResult result =
        Simulator.builder()
            .seed(seed)
            .release(release)
            .epsilon(EPSILON)
            .fuzziness(random.nextInt(4) == 0 ? 1.5 : 2)
            .asynchronous(random.nextInt(4) > 0)
            .loss(0.2 * random.nextInt(4))
            .duplication(0.3 * random.nextInt(2))
            .maxDelay(random.nextInt(6))
            .stepFunctions(stepFunctions)
            .listener(tick -> lost[0] |= !Scenes.covers(tick.agents(), pois))
            .cancelWhen(() -> lost[0])
            .build()
            .run(PoiSet.of(pois), agents);
    if (lost[0]) {
      return Verdict.LOST_A_POI;
    }
    if (result.stop() != Stop.CONVERGED) {
      return Verdict.NEVER_RESTED;
    }
    return isFixedPoint(result.end().memberships().orElseThrow())
        ? Verdict.SOUND
        : Verdict.RESTED_OFF_A_FIXED_POINT;
  }

  private static boolean isFixedPoint(Memberships end) {
    RefinementSolver refinement = RefinementSolver.builder().build();
    return IntStream.range(0, end.agents().size())
        .allMatch(agent -> refinement.solve(end, agent, poi -> true).distance() < 2 * EPSILON);
  }
}
