package io.github.covermeans.report;

import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.Memberships;
import io.github.covermeans.support.Arguments;
import java.util.ArrayList;
import java.util.List;

/**
 * The course of one run, for a {@link Report}: the start, then one entry a round.
 *
 * <p>J is kept for every round. Positions are kept for at most 1,000 evenly spaced rounds and the
 * last, and for fewer where that would be more than 200,000 positions, so a long run costs only one
 * number a round. Lengths are in the unit of the coordinates. Not thread-safe.
 */
public final class Recording {
  private static final int MOST_FRAMES = 1000;
  private static final int MOST_POSITIONS = 200_000;

  /** The scene after a round. */
  record Frame(int round, List<Agent> agents, Iterable<Poi> pois, int cost) {}

  private final double fuzziness;
  private final List<Double> objectives = new ArrayList<>();
  private final List<Frame> frames = new ArrayList<>();
  private int stride = 1;

  private Recording(double fuzziness) {
    this.fuzziness = fuzziness;
  }

  /**
   * Returns an empty recording of a run with this fuzziness (m).
   *
   * @throws IllegalArgumentException if it is not a finite number above 1
   */
  public static Recording withFuzziness(double fuzziness) {
    return new Recording(Arguments.fuzziness(fuzziness));
  }

  /** Returns a recording whose first entry is the scene of these memberships. */
  public static Recording startingAt(Memberships start) {
    Recording recording = new Recording(start.fuzziness());
    recording.add(start);
    return recording;
  }

  /** Adds the scene of these memberships as the next round. */
  public void add(Memberships memberships) {
    add(memberships.objective(), memberships.agents(), memberships.pois());
  }

  /**
   * Adds the next round. The first entry lists the whole fleet; an agent that a later one leaves
   * out has failed.
   *
   * @param pois the same {@link PoiSet} each time or, where PoIs move, those of this round, which
   *     may be none
   */
  public void add(double objective, List<Agent> agents, Iterable<Poi> pois) {
    if (frames.isEmpty() && agents.isEmpty()) {
      throw new IllegalArgumentException("the start has no agents; give at least one");
    }
    boolean samePois = !frames.isEmpty() && last().pois() == pois;
    if (!frames.isEmpty() && last().round() % stride != 0) {
      frames.remove(frames.size() - 1);
    }
    int cost = agents.size() + (samePois || frames.isEmpty() ? 0 : count(pois));
    frames.add(new Frame(objectives.size(), List.copyOf(agents), pois, cost));
    objectives.add(objective);
    while (isTooLarge()) {
      stride *= 2;
      frames.subList(0, frames.size() - 1).removeIf(frame -> frame.round() % stride != 0);
    }
  }

  private static int count(Iterable<Poi> pois) {
    int count = 0;
    for (var each = pois.iterator(); each.hasNext(); each.next()) {
      count++;
    }
    return count;
  }

  private boolean isTooLarge() {
    return frames.size() > MOST_FRAMES + 1
        || (frames.size() > 2 && frames.stream().mapToLong(Frame::cost).sum() > MOST_POSITIONS);
  }

  double fuzziness() {
    return fuzziness;
  }

  List<Double> objectives() {
    return objectives;
  }

  List<Frame> frames() {
    return frames;
  }

  List<Agent> fleet() {
    return frames.get(0).agents();
  }

  Frame last() {
    return frames.get(frames.size() - 1);
  }
}
