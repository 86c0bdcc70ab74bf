package io.github.covermeans.mqtt;

import io.github.covermeans.model.Agent;
import io.github.covermeans.mqtt.Status.Phase;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What one agent knows of the other listed ones: who lives, where, and whether all rest. Its clock
 * is {@link #tick}, which stands still while the broker is away, so that an outage kills nobody.
 */
final class Roster {
  /**
   * An agent may say that it rests while news is on its way to it. Once all have said so, that news
   * has passed the broker, and the second status after that has seen it.
   */
  private static final int CONFIRMATIONS = 2;

  private static final class Fellow {
    final Agent listed;
    @Nullable Status last;
    long heardAt;
    int confirmations;
    boolean dead;

    Fellow(Agent listed) {
      this.listed = listed;
    }

    boolean is(Predicate<Phase> test) {
      return last != null && !dead && test.test(last.phase());
    }

    boolean isAwaited() {
      return last == null && !dead;
    }
  }

  private final Map<String, Fellow> fellows = new LinkedHashMap<>();
  private final Timing timing;
  private final double range;
  private final Drops drops;
  private final Consumer<String> warnings;
  private long now;

  Roster(List<Agent> others, Timing timing, double range, Drops drops, Consumer<String> warnings) {
    others.forEach(agent -> fellows.put(agent.id(), new Fellow(agent)));
    this.timing = timing;
    this.range = range;
    this.drops = drops;
    this.warnings = warnings;
  }

  void hear(Status status) {
    Fellow fellow = fellows.get(status.id());
    if (fellow == null || status.position().dimension() != fellow.listed.position().dimension()) {
      drops.add(Drop.FOREIGN, 1);
      return;
    }
    Status last = fellow.last;
    // A farewell from a session never heard is the end of an earlier run.
    boolean stale =
        (last != null && last.session() == status.session())
            ? status.number() <= last.number()
            : status.phase() == Phase.DONE;
    if (stale) {
      drops.add(Drop.STALE, 1);
      return;
    }
    if (last == null && status.range() != range) {
      warn(fellow, "has another largest radius, so it may go unheard; give all one start file");
    }
    if (fellow.dead) {
      warn(fellow, "is alive after all, and joins the fleet");
    }
    fellow.last = status;
    fellow.heardAt = now;
    fellow.dead = false;
    fellow.confirmations++;
    if (!status.phase().isCalm()) {
      doubt();
    }
  }

  /** Lets a period pass, in which this agent did or did not rest. */
  void tick(boolean resting) {
    now++;
    for (Fellow fellow : fellows.values()) {
      if (fellow.isAwaited() && now > Math.max(rollCall(), timing.periods(timing.patience()))) {
        bury(fellow, "has not appeared within " + Trouble.seconds(timing.patience()));
      } else if (fellow.is(phase -> phase != Phase.DONE)
          && now - fellow.heardAt > timing.silence()) {
        bury(fellow, "has fallen silent");
      }
    }
    if (!resting || !isCalm()) {
      doubt();
    }
  }

  /** The least time in which every living agent is heard, one with this agent's id included. */
  private long rollCall() {
    return 2L * timing.heartbeat();
  }

  private void bury(Fellow fellow, String why) {
    fellow.dead = true;
    warn(fellow, why + ", and counts as dead");
    doubt();
  }

  private void warn(Fellow fellow, String what) {
    warnings.accept("agent \"" + fellow.listed.id() + "\" " + what);
  }

  /** Forgets who has confirmed the fleet's rest. */
  void doubt() {
    fellows.values().forEach(fellow -> fellow.confirmations = 0);
  }

  /** Tells whether to begin: nobody is awaited, or others have begun and must hear this agent. */
  boolean allowsStart() {
    return now >= rollCall() && (!any(Fellow::isAwaited) || anyIs(phase -> phase != Phase.WAITING));
  }

  boolean anyIs(Predicate<Phase> test) {
    return any(fellow -> fellow.is(test));
  }

  /** Tells whether an agent was heard once, and has fallen silent since. */
  boolean hasLost(String id) {
    Fellow fellow = fellows.get(id);
    return fellow != null && fellow.dead && fellow.last != null;
  }

  private boolean isCalm() {
    return !any(fellow -> !fellow.dead && !fellow.is(Phase::isCalm));
  }

  /** Tells whether all living others rest for good, provided that this agent does. */
  boolean allRest() {
    return isCalm()
        && (anyIs(Phase.DONE::equals)
            || !any(fellow -> !fellow.dead && fellow.confirmations < CONFIRMATIONS));
  }

  private boolean any(Predicate<Fellow> test) {
    return fellows.values().stream().anyMatch(test);
  }

  /** Returns the others that do not count as dead, where they were last heard or are listed. */
  List<Agent> living() {
    List<Agent> living = new ArrayList<>();
    for (Fellow fellow : fellows.values()) {
      if (!fellow.dead) {
        Status last = fellow.last;
        living.add(last == null ? fellow.listed : fellow.listed.withPosition(last.position()));
      }
    }
    return living;
  }
}
