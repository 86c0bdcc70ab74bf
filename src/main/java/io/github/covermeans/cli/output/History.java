package io.github.covermeans.cli.output;

import io.github.covermeans.io.Trace;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.Poi;
import io.github.covermeans.report.Recording;
import io.github.covermeans.solver.Memberships;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps of each round what {@code --trace} and {@code --out} need, and nothing without them. */
public record History(@Nullable Trace trace, @Nullable Recording recording) {
  public boolean isWanted() {
    return trace != null || recording != null;
  }

  public void add(Memberships memberships) {
    add(memberships.objective(), memberships.agents(), memberships.pois());
  }

  /**
   * Adds the start, and then each round or tick.
   *
   * @param living the agents that have not failed
   * @param pois the scene's one PoiSet or, where PoIs move, those of this tick
   */
  public void add(double objective, List<Agent> living, Iterable<Poi> pois) {
    if (trace != null) {
      trace.add(objective, living);
    }
    if (recording != null) {
      recording.add(objective, living, pois);
    }
  }
}
