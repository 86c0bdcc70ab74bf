package io.github.covermeans.math3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.covermeans.geometry.Point;
import io.github.covermeans.model.Agent;
import io.github.covermeans.model.PoiSet;
import io.github.covermeans.solver.AssignmentSolver;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.geometry.euclidean.twod.Vector2D;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class ConversionsTest {
  @Test
  void vectorsConvertBothWaysAndNoCoordinateIsDropped() {
    assertThat(Conversions.toPoint(new Vector2D(1, 2))).isEqualTo(Point.of(1, 2));
    assertThat(Conversions.toPoint(new Vector3D(1, 2, 3))).isEqualTo(Point.of(1, 2, 3));
    assertThat(Conversions.toVector2D(Point.of(1, 2))).isEqualTo(new Vector2D(1, 2));
    assertThat(Conversions.toVector3D(Point.of(1, 2, 3))).isEqualTo(new Vector3D(1, 2, 3));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Conversions.toVector2D(Point.of(1, 2, 3)));
  }

  @Test
  void matricesHaveARowForEachPoiOrAgent() {
    RealMatrix positions = MatrixUtils.createRealMatrix(new double[][] {{0, 0}, {2, 0}, {4, 0}});
    List<Agent> agents =
        List.of(Agent.of("a", Point.of(1, 0), 1), Agent.of("b", Point.of(3, 0), 1));

    PoiSet pois = Conversions.toPoiSet(positions);

    assertThat(Conversions.toMatrix(pois)).isEqualTo(positions);
    assertThat(Conversions.toMatrix(agents).getData()).isEqualTo(new double[][] {{1, 0}, {3, 0}});
    assertThat(
            Conversions.toMatrix(AssignmentSolver.builder().build().solve(pois, agents)).getData())
        .isEqualTo(new double[][] {{1, 0}, {0.5, 0.5}, {0, 1}});
  }
}
