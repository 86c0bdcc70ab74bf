package io.github.covermeans.solver;

import io.github.covermeans.geometry.HalfSpace;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.geometry.Restriction;
import io.github.covermeans.geometry.region.Approach;
import io.github.covermeans.geometry.region.BoxTree;
import io.github.covermeans.geometry.region.Edge;
import io.github.covermeans.geometry.region.Side;
import io.github.covermeans.model.Agent;
import java.util.List;
import java.util.Optional;

/**
 * Collision avoidance by buffered Voronoi cells: an agent stays on its own side of the bisector
 * with each neighbour, half the separation back from it. Any two then keep apart all along their
 * moves, at any speeds. A query costs O(log r) plus the agents near. Immutable.
 */
final class Neighbours {
  private final double separation;
  private final BoxTree<Agent> index;

  Neighbours(List<Agent> agents, double separation) {
    this.separation = separation;
    index = new BoxTree<>(separation > 0 ? agents : List.of(), Neighbours::place);
  }

  private static Edge place(Agent agent) {
    return new Edge(agent.position(), agent.position());
  }

  /** Returns another agent that is nearer than the separation, if there is one. */
  Optional<Agent> tooNear(Agent agent) {
    return index.near(place(agent), separation).stream()
        .filter(other -> !other.id().equals(agent.id()))
        .filter(other -> other.position().distance(agent.position()) < separation)
        .findFirst();
  }

  /** Returns the side of an agent's cell that a candidate is farthest outside, if there is one. */
  List<Side> brokenAt(Agent agent, Point candidate) {
    if (separation == 0) {
      return List.of();
    }
    Point own = agent.position();
    double reach = 2 * own.distance(candidate) + separation;
    double rounding =
        16 * Math.ulp(Math.abs(own.x()) + Math.abs(own.y()) + Math.abs(own.z()) + separation);
    List<Side> broken = List.of();
    double least = 0;
    for (Agent other : index.near(place(agent), reach + rounding)) {
      Point place = other.position();
      if (!place.equals(own)) {
        // A fixed neighbour needs no part of the gap.
        double gap = Math.max(0, own.distance(place) - separation - rounding);
        HalfSpace side =
            Approach.awayFrom(place, own).shrunk(other.maxStep() > 0 ? -gap / 2 : -gap);
        if (side.signedDistance(candidate) < least) {
          least = side.signedDistance(candidate);
          broken = List.of(new Side(side, new Restriction(Restriction.Kind.NEIGHBOUR, other.id())));
        }
      }
    }
    return broken;
  }
}
