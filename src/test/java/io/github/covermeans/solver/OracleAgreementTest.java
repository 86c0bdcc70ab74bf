package io.github.covermeans.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.solver.Scenes.Scene;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The fast path gives what the literal formulas give. */
class OracleAgreementTest {
  private static final RefinementSolver REFINEMENT = RefinementSolver.builder().build();

  static IntStream seeds() {
    return IntStream.range(0, 30);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyViewOfTheMembershipsAgrees(int seed) {
    Memberships memberships = Scenes.random(seed).assign();
    Oracle oracle = Oracle.of(memberships);
    int size = memberships.pois().size();
    int agent = seed % memberships.agents().size();

    double[] column = Arrays.stream(oracle.memberships).mapToDouble(row -> row[agent]).toArray();
    assertThat(memberships.column(agent)).containsExactly(column, within(1e-12));
    for (int poi = 0; poi < size; poi += 7) {
      assertThat(memberships.row(poi)).containsExactly(oracle.memberships[poi], within(1e-12));
      assertThat(memberships.value(poi, agent)).isCloseTo(column[poi], within(1e-12));
      assertThat(memberships.score(memberships.pois().position(poi)))
          .containsExactly(oracle.memberships[poi], within(1e-12));
    }
    assertThat(memberships.hardPartition())
        .containsExactly(IntStream.range(0, size).map(oracle::strongest).toArray());
    assertThat(memberships.ranking(agent).stream().mapToDouble(Membership::value).toArray())
        .containsExactly(
            Arrays.stream(column).filter(u -> u > 0).map(u -> -u).sorted().map(u -> -u).toArray(),
            within(1e-12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void objectiveMassesAndMovesAgreeInEveryRound(int seed) {
    Scene scene = Scenes.random(seed);
    CoverageRun run = scene.iterator().maxRounds(4).build().start(scene.pois(), scene.agents());
    Oracle oracle = Oracle.of(scene.assign());

    while (run.hasNext()) {
      Round round = run.next();
      assertPositions(round.moves(), oracle::refined);
      oracle = Oracle.of(round.memberships());
      assertThat(round.objective()).isCloseTo(oracle.objective(), withinPercentage(1e-10));
      for (int agent = 0; agent < scene.agents().size(); agent++) {
        assertThat(round.memberships().mass(agent))
            .isCloseTo(oracle.mass(agent), withinPercentage(1e-10));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void movesWithReleaseAgree(int seed) {
    Memberships memberships = Scenes.random(seed).assign();

    assertPositions(
        REFINEMENT.solveWithRelease(memberships), Oracle.of(memberships)::refinedWithRelease);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aCallersOwnMembershipsGiveTheSameMovesAndMultipliers(int seed) {
    Scene scene = Scenes.random(seed);
    Oracle oracle = Oracle.of(scene.assign());

    List<Move> moves =
        REFINEMENT.solve(scene.pois(), scene.agents(), oracle.memberships, scene.fuzziness());

    assertPositions(moves, oracle::refined);
    assertThat(totalMultiplier(moves))
        .isCloseTo(totalMultiplier(REFINEMENT.solve(scene.assign())), withinPercentage(1e-6));
  }

  private static double totalMultiplier(List<Move> moves) {
    return moves.stream()
        .flatMap(move -> move.certificate().orElseThrow().multipliers().values().stream())
        .reduce(0.0, Double::sum);
  }

  private static void assertPositions(List<Move> moves, IntFunction<Point> expected) {
    for (int agent = 0; agent < moves.size(); agent++) {
      assertThat(moves.get(agent).agent().position().distance(expected.apply(agent)))
          .isLessThan(1e-11);
    }
  }
}
