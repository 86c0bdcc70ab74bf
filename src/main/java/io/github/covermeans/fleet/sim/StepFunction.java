package io.github.covermeans.fleet.sim;

import io.github.covermeans.fleet.Controller;
import io.github.covermeans.fleet.Decision;
import io.github.covermeans.fleet.Message;
import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Poi;
import java.util.Collection;
import java.util.List;

/** What the simulator drives: {@link Controller#step}, or a test's faulty version of it. */
@FunctionalInterface
public interface StepFunction {
  Decision step(Point position, List<Poi> sensed, Collection<Message> heard);

  /** Sends the agent to a post, having told it of the agents that are gone. */
  default void sendTo(Point post, Collection<String> gone) {
    throw new UnsupportedOperationException("this step function takes no posts");
  }

  /** Returns the step function of a sound controller. */
  static StepFunction of(Controller controller) {
    return new StepFunction() {
      @Override
      public Decision step(Point position, List<Poi> sensed, Collection<Message> heard) {
        return controller.step(position, sensed, heard);
      }

      @Override
      public void sendTo(Point post, Collection<String> gone) {
        gone.forEach(controller::forget);
        controller.sendTo(post);
      }
    };
  }
}
