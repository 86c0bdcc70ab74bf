package io.github.covermeans.kernel;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** The kernel on {@code jdk.incubator.vector}. It is loaded only if the JVM has that module. */
final class VectorKernel implements Kernel {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > Tile.PADDING
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private VectorKernel() {}

  /** Without vector registers the API is emulated, and far slower than plain loops. */
  static Kernel ifAccelerated() {
    return LANES >= 2 && Tile.PADDING % LANES == 0 ? new VectorKernel() : new PlainKernel();
  }

  @Override
  public String name() {
    return "vector";
  }

  @Override
  public void inverseSquares(
      Tile tile, Ball[] balls, boolean[] whole, int count, double[][] rows, double[] totals) {
    Arrays.fill(totals, 0, tile.x.length, 0);
    for (int k = 0; k < count; k++) {
      invertOne(tile, balls[k], rows[k], totals);
    }
  }

  private static void invertOne(Tile tile, Ball ball, double[] row, double[] totals) {
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    for (int slot = 0; slot < tile.x.length; slot += LANES) {
      DoubleVector squared = squaredDistance(tile, slot, ball);
      DoubleVector closeness =
          one.div(squared).blend(0.0, squared.compare(GT, ball.squaredRadius()));
      closeness.mul(closeness).intoArray(row, slot);
      load(totals, slot).add(closeness).intoArray(totals, slot);
    }
  }

  @Override
  public double normalise(Tile tile, double[] totals, double maxTotal, double[] scales) {
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector objective = DoubleVector.zero(SPECIES);
    for (int slot = 0; slot < tile.weights.length; slot += LANES) {
      DoubleVector total = load(totals, slot);
      DoubleVector inverse = one.div(total).blend(Double.NaN, total.compare(GT, maxTotal));
      DoubleVector term = load(tile.weights, slot).mul(inverse);
      term.mul(inverse).intoArray(scales, slot);
      objective = objective.add(term);
    }
    return sum(objective);
  }

  @Override
  public void squaredDistances(Tile tile, Ball ball, double[] row, double[] nearest) {
    for (int slot = 0; slot < tile.x.length; slot += LANES) {
      DoubleVector squared = squaredDistance(tile, slot, ball);
      squared = squared.blend(Double.POSITIVE_INFINITY, squared.compare(GT, ball.squaredRadius()));
      squared.intoArray(row, slot);
      load(nearest, slot).min(squared).intoArray(nearest, slot);
    }
  }

  @Override
  public void addMoments(
      Tile tile, Ball ball, double[] row, double[] scales, double[] sums, int at) {
    DoubleVector mass = DoubleVector.zero(SPECIES);
    DoubleVector momentX = mass;
    DoubleVector momentY = mass;
    for (int slot = 0; slot < tile.x.length; slot += LANES) {
      DoubleVector pull = load(row, slot).mul(load(scales, slot));
      mass = mass.add(pull);
      momentX = momentX.add(pull.mul(load(tile.x, slot).sub(ball.x())));
      momentY = momentY.add(pull.mul(load(tile.y, slot).sub(ball.y())));
    }
    sums[at] += sum(mass);
    sums[at + 1] += sum(momentX);
    sums[at + 2] += sum(momentY);
    if (!tile.planar) {
      sums[at + 3] += moment(tile.z, ball.z(), row, scales);
    }
  }

  private static double moment(double[] axis, double origin, double[] row, double[] scales) {
    DoubleVector moment = DoubleVector.zero(SPECIES);
    for (int slot = 0; slot < axis.length; slot += LANES) {
      moment =
          moment.add(load(row, slot).mul(load(scales, slot)).mul(load(axis, slot).sub(origin)));
    }
    return sum(moment);
  }

  @Override
  public int nextLost(Tile tile, int start, Ball from, Ball to, double beyond) {
    for (int slot = start & -LANES; slot < tile.x.length; slot += LANES) {
      VectorMask<Double> lost =
          squaredDistance(tile, slot, to)
              .compare(GT, beyond)
              .and(squaredDistance(tile, slot, from).compare(LE, from.squaredRadius()));
      if (lost.anyTrue()) {
        for (int lane = Math.max(start, slot); lane < slot + LANES; lane++) {
          if (tile.squaredDistance(lane, to) > beyond
              && tile.squaredDistance(lane, from) <= from.squaredRadius()) {
            return lane;
          }
        }
      }
    }
    return tile.size;
  }

  private static DoubleVector squaredDistance(Tile tile, int slot, Ball ball) {
    DoubleVector dx = load(tile.x, slot).sub(ball.x());
    DoubleVector dy = load(tile.y, slot).sub(ball.y());
    DoubleVector squared = dx.mul(dx).add(dy.mul(dy));
    if (tile.planar) {
      return squared;
    }
    DoubleVector dz = load(tile.z, slot).sub(ball.z());
    return squared.add(dz.mul(dz));
  }

  private static DoubleVector load(double[] array, int slot) {
    return DoubleVector.fromArray(SPECIES, array, slot);
  }

  /** In a fixed order: that of {@code reduceLanes} may change when the JIT compiles it. */
  private static double sum(DoubleVector vector) {
    double sum = 0;
    for (double lane : vector.toArray()) {
      sum += lane;
    }
    return sum;
  }
}
