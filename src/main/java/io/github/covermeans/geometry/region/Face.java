package io.github.covermeans.geometry.region;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The projection of the target onto one, two or three constraints, with the point on the boundary
 * of each.
 *
 * <p>Two spheres meet in a plane, so all constraints but the first ball are linear equations. Let o
 * be their solution nearest to that ball's centre, or to the target if there is no ball, in which
 * case o is the answer. Else the boundaries meet in a sphere about o of radius h = √(r² − ‖o‖²). If
 * n is the part of (target − o) in the space of that sphere, the nearest point is o + h n / ‖n‖.
 * The multipliers follow from stationarity, (x − target) + Σ γ (x − p) − Σ μ normal = 0; along n it
 * says that Σ γ = ‖n‖ / h − 1.
 */
final class Face {
  final Offset point;
  final int[] constraints;
  final double[] multipliers;

  private Face(Offset point, int[] constraints, double[] multipliers) {
    this.point = point;
    this.constraints = constraints;
    this.multipliers = multipliers;
  }

  /** The target itself, on no boundary. */
  static Face interior(ScaledProblem problem) {
    return new Face(problem.target, new int[0], new double[0]);
  }

  /**
   * Returns null if the boundaries do not cross, or if one of the constraints would have to pull.
   *
   * @param constraints with a ball first, if there is any
   */
  static @Nullable Face of(ScaledProblem problem, int[] constraints) {
    boolean curved = constraints[0] < problem.balls;
    Offset base = curved ? problem.vectors[constraints[0]] : problem.target;
    Offset target = problem.target.minus(base);
    double radius = problem.levels[constraints[0]];
    Equations equations = new Equations(constraints.length);
    for (int k = curved ? 1 : 0; k < constraints.length; k++) {
      Offset vector = problem.vectors[constraints[k]];
      double level = problem.levels[constraints[k]];
      if (constraints[k] < problem.balls) {
        equations.add(vector.minus(base), 0.5, 0.5 * (radius - level) * (radius + level));
      } else {
        equations.add(vector, 0, level - vector.dot(base));
      }
    }
    Offset point = equations.solution;
    double sum = 0;
    if (curved) {
      // NaN where there is no such sphere, as for equal or collinear centres.
      double height = Math.sqrt(radius * radius - point.dot(point));
      Offset normal = equations.across(target.minus(point));
      double distance = normal.length();
      sum = height > 0 ? distance / height - 1 : Double.NaN;
      point = point.plus(height / distance, normal);
    }
    double[] multipliers = equations.coefficients(equations.solution.times(1 + sum).minus(target));
    for (int k = 1; k < constraints.length; k++) {
      sum -= constraints[k] < problem.balls ? multipliers[k] : 0;
    }
    multipliers[0] = curved ? sum : multipliers[0];
    for (double multiplier : multipliers) {
      if (!(multiplier >= 0)) {
        return null;
      }
    }
    return new Face(base.plus(1, point), constraints, multipliers);
  }

  boolean has(int constraint) {
    return Arrays.stream(constraints).anyMatch(own -> own == constraint);
  }

  /** Up to three linear equations, solved by Gram–Schmidt orthogonalisation of their rows. */
  private static final class Equations {
    private final Offset[] rows;
    private final Offset[] axes;
    private final double[] perLength;
    private int count;

    /** The solution nearest to the origin. */
    Offset solution = Offset.ZERO;

    Equations(int most) {
      rows = new Offset[most];
      axes = new Offset[most];
      perLength = new double[most];
    }

    /** Adds row · x = share · ‖row‖² + rest, a form in which equal balls lose no precision. */
    void add(Offset row, double share, double rest) {
      Offset upright = row;
      for (int k = 0; k < count; k++) {
        upright = upright.across(axes[k]);
      }
      double inverse = 1 / upright.length();
      rows[count] = row;
      axes[count] = upright.times(inverse);
      perLength[count] = inverse;
      solution =
          count == 0
              ? row.times(share + rest * inverse * inverse)
              : solution.plus(
                  (row.dot(row.times(share).minus(solution)) + rest) * inverse, axes[count]);
      count++;
    }

    /** Returns the part of a vector at right angles to all rows. */
    Offset across(Offset vector) {
      Offset rest = vector;
      for (int k = 0; k < count; k++) {
        rest = rest.across(axes[k]);
      }
      return count == 0 ? rest : rest.across(axes[0]);
    }

    /** Writes a vector as a sum of the rows. The factors take the last places of the result. */
    double[] coefficients(Offset vector) {
      double[] factors = new double[rows.length];
      int first = rows.length - count;
      for (int k = count - 1; k >= 0; k--) {
        double along = vector.dot(axes[k]);
        for (int later = k + 1; later < count; later++) {
          along -= factors[first + later] * rows[later].dot(axes[k]);
        }
        factors[first + k] = along * perLength[k];
      }
      return factors;
    }
  }
}
