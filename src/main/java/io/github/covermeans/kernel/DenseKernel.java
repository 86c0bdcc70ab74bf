package io.github.covermeans.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector loops for m = 2 on a planar tile that all its agents sense whole, as in plain C-means.
 * No distance here decides what is sensed, so they may use fused multiply-add.
 *
 * <p>They take a block of PoIs at a time, whose reciprocals stay in the first-level cache. Two
 * agents share one division, and a PoI's scale is multiplied into its coordinates once. One a
 * thread.
 */
final class DenseKernel {
  static final int BLOCK = 64;

  /**
   * Without the instruction, a fused multiply-add is emulated, hundreds of times slower. With
   * 512-bit vectors a block is too few of them, and the general loops are faster.
   */
  static final boolean IS_FAST = VectorKernel.SPECIES.length() <= 4 && hasFusedMultiplyAdd();

  private static final VectorSpecies<Double> SPECIES = VectorKernel.SPECIES;
  private static final int LANES = SPECIES.length();

  // Where each of a block's rows starts. A row of 1/δ⁴ for each agent follows them.
  private static final int TOTAL = 0;
  private static final int SCALE = BLOCK;
  private static final int SCALED_X = 2 * BLOCK;
  private static final int SCALED_Y = 3 * BLOCK;
  private static final int PULLS = 4 * BLOCK;

  private final double[] rows;
  private final double[] lanes = new double[LANES];

  DenseKernel(int mostAgents) {
    rows = new double[PULLS + (mostAgents + 1) * BLOCK];
  }

  private static boolean hasFusedMultiplyAdd() {
    try {
      return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
          .getVMOption("UseFMA")
          .getValue()
          .equals("true");
    } catch (LinkageError | RuntimeException cannotTell) {
      return false;
    }
  }

  /**
   * Adds the block that starts at a slot to the sums of some columns, and returns its share of J.
   * If an agent is on a PoI, or nearly, it adds nothing, and the result is not finite.
   */
  double add(Tile tile, int first, Column[] columns, int count) {
    Arrays.fill(rows, TOTAL, TOTAL + BLOCK, 0);
    for (int k = 0; k < count; k += 2) {
      boolean paired = k + 1 < count;
      invert(tile, first, columns[k], columns[paired ? k + 1 : k], paired, PULLS + k * BLOCK);
    }
    double objective = normalise(tile, first);
    if (Double.isFinite(objective)) {
      for (int k = 0; k < count; k += 2) {
        addMoments(tile, first, columns[k], columns[k + 1], PULLS + k * BLOCK);
      }
    }
    return objective;
  }

  private void invert(Tile tile, int first, Column one, Column other, boolean paired, int row) {
    double[] xs = tile.x;
    double[] ys = tile.y;
    double[] rows = this.rows;
    DoubleVector ax = broadcast(SPECIES, one.x);
    DoubleVector ay = broadcast(SPECIES, one.y);
    DoubleVector bx = broadcast(SPECIES, other.x);
    DoubleVector by = broadcast(SPECIES, other.y);
    DoubleVector counted = broadcast(SPECIES, paired ? 1.0 : 0.0);
    DoubleVector unit = broadcast(SPECIES, 1.0);
    for (int slot = 0; slot < BLOCK; slot += LANES) {
      DoubleVector x = fromArray(SPECIES, xs, first + slot);
      DoubleVector y = fromArray(SPECIES, ys, first + slot);
      DoubleVector dxA = x.sub(ax);
      DoubleVector dyA = y.sub(ay);
      DoubleVector dxB = x.sub(bx);
      DoubleVector dyB = y.sub(by);
      DoubleVector a = dxA.fma(dxA, dyA.mul(dyA));
      DoubleVector b = dxB.fma(dxB, dyB.mul(dyB));
      DoubleVector shared = unit.div(a.mul(b));
      DoubleVector inverseA = shared.mul(b);
      DoubleVector inverseB = shared.mul(a);
      inverseB
          .fma(counted, inverseA)
          .add(fromArray(SPECIES, rows, TOTAL + slot))
          .intoArray(rows, TOTAL + slot);
      inverseA.mul(inverseA).intoArray(rows, row + slot);
      inverseB.mul(inverseB).intoArray(rows, row + BLOCK + slot);
    }
  }

  /** Coordinates count from the block's first PoI, so that a far-off origin costs no digits. */
  private double normalise(Tile tile, int first) {
    DoubleVector terms = DoubleVector.zero(SPECIES);
    for (int slot = 0; slot < BLOCK; slot += LANES) {
      DoubleVector total = fromArray(SPECIES, rows, TOTAL + slot);
      DoubleVector inverse =
          broadcast(SPECIES, 1.0)
              .div(total)
              .blend(Double.NaN, total.compare(GT, 1 / TileSweeper.MIN_SQUARED));
      DoubleVector term = fromArray(SPECIES, tile.weights, first + slot).mul(inverse);
      DoubleVector scale = term.mul(inverse);
      scale.intoArray(rows, SCALE + slot);
      DoubleVector x = fromArray(SPECIES, tile.x, first + slot).sub(tile.x[first]);
      DoubleVector y = fromArray(SPECIES, tile.y, first + slot).sub(tile.y[first]);
      x.mul(scale).intoArray(rows, SCALED_X + slot);
      y.mul(scale).intoArray(rows, SCALED_Y + slot);
      terms = terms.add(term);
    }
    terms.intoArray(lanes, 0);
    double objective = 0;
    for (double lane : lanes) {
      objective += lane;
    }
    return objective;
  }

  private void addMoments(Tile tile, int first, Column one, Column other, int row) {
    double[] rows = this.rows;
    DoubleVector massA = DoubleVector.zero(SPECIES);
    DoubleVector massB = massA;
    DoubleVector momentXa = fromArray(SPECIES, one.lanes, Column.MOMENT_X);
    DoubleVector momentXb = fromArray(SPECIES, other.lanes, Column.MOMENT_X);
    DoubleVector momentYa = fromArray(SPECIES, one.lanes, Column.MOMENT_Y);
    DoubleVector momentYb = fromArray(SPECIES, other.lanes, Column.MOMENT_Y);
    for (int slot = 0; slot < BLOCK; slot += LANES) {
      DoubleVector scale = fromArray(SPECIES, rows, SCALE + slot);
      DoubleVector x = fromArray(SPECIES, rows, SCALED_X + slot);
      DoubleVector y = fromArray(SPECIES, rows, SCALED_Y + slot);
      DoubleVector a = fromArray(SPECIES, rows, row + slot);
      DoubleVector b = fromArray(SPECIES, rows, row + BLOCK + slot);
      massA = a.fma(scale, massA);
      massB = b.fma(scale, massB);
      momentXa = a.fma(x, momentXa);
      momentXb = b.fma(x, momentXb);
      momentYa = a.fma(y, momentYa);
      momentYb = b.fma(y, momentYb);
    }
    double x = tile.x[first];
    double y = tile.y[first];
    fromArray(SPECIES, one.lanes, Column.MASS).add(massA).intoArray(one.lanes, Column.MASS);
    fromArray(SPECIES, other.lanes, Column.MASS).add(massB).intoArray(other.lanes, Column.MASS);
    massA.fma(broadcast(SPECIES, x - one.x), momentXa).intoArray(one.lanes, Column.MOMENT_X);
    massA.fma(broadcast(SPECIES, y - one.y), momentYa).intoArray(one.lanes, Column.MOMENT_Y);
    massB.fma(broadcast(SPECIES, x - other.x), momentXb).intoArray(other.lanes, Column.MOMENT_X);
    massB.fma(broadcast(SPECIES, y - other.y), momentYb).intoArray(other.lanes, Column.MOMENT_Y);
  }
}
