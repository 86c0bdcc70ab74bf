package io.github.covermeans.solver;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.region.Ball;
import io.github.covermeans.kernel.RimSearch;
import io.github.covermeans.kernel.RimSearch.Tether;
import java.util.ArrayList;
import java.util.List;

/** The PoIs that one agent must go on sensing, as balls that it must stay in during one move. */
final class Tethers {
  private final RimSearch rim;
  private final List<Tether> reported = new ArrayList<>();
  private List<Tether> suspects;

  /**
   * Creates the tethers that a search finds.
   *
   * @param suspects PoIs to try first. Those that held the agent a round ago mostly still do, and
   *     if they hold it where it is, no other need be looked at.
   */
  Tethers(RimSearch rim, List<Tether> suspects) {
    this.rim = rim;
    this.suspects = suspects;
  }

  /** Returns some tethers, among which is a broken one; none if a candidate breaks none. */
  List<Ball> brokenAt(Point candidate) {
    List<Tether> found = new ArrayList<>(suspects.size());
    boolean anyBroken = false;
    for (Tether suspect : suspects) {
      if (rim.isTether(suspect)) {
        found.add(suspect);
        anyBroken |= !rim.ballOf(suspect).contains(candidate);
      }
    }
    suspects = List.of();
    List<Ball> balls = new ArrayList<>();
    for (Tether tether : anyBroken ? found : rim.lostAt(candidate)) {
      reported.add(tether);
      balls.add(rim.ballOf(tether));
    }
    return balls;
  }

  /** Returns the tethers that {@link #brokenAt} has returned, in order. */
  List<Tether> reported() {
    return reported;
  }
}
