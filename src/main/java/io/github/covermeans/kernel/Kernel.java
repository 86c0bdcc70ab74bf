package io.github.covermeans.kernel;

/**
 * The innermost loops, each over the padded slots of one tile. There is a plain and a vector
 * implementation; both sense by the same rule, and differ only in the order of their sums.
 */
public interface Kernel {
  /** The vector kernel if the JVM was started with its module, else the plain one. */
  Kernel CHOSEN =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
          ? VectorKernel.ifAccelerated()
          : new PlainKernel();

  /** Returns "plain" or "vector". */
  String name();

  /**
   * For m = 2: with t = 1/δ² where a ball senses the PoI and 0 elsewhere, sets the ball's row to t²
   * and {@code totals} to the sum of t over the first {@code count} balls.
   *
   * @param whole for each ball, whether it is known to sense the whole tile
   */
  void inverseSquares(
      Tile tile, Ball[] balls, boolean[] whole, int count, double[][] rows, double[] totals);

  /**
   * For m = 2: sets {@code scales} to w / total², and returns the tile's share of J, Σ w / total.
   * The result is not finite if a total is 0, NaN or above {@code maxTotal}.
   */
  double normalise(Tile tile, double[] totals, double maxTotal, double[] scales);

  /**
   * For any m: sets {@code row} to δ² where the ball senses the PoI and to infinity elsewhere, and
   * lowers {@code nearest} to it.
   */
  void squaredDistances(Tile tile, Ball ball, double[] row, double[] nearest);

  /**
   * With w u^m = row · scale, adds Σ w u^m and Σ w u^m (p − x) to the four sums from {@code at}.
   */
  void addMoments(Tile tile, Ball ball, double[] row, double[] scales, double[] sums, int at);

  /**
   * Returns the first slot from {@code start} on that {@code from} senses and whose δ² from {@code
   * to} exceeds {@code beyond}; if there is none, the tile's size or more.
   */
  int nextLost(Tile tile, int start, Ball from, Ball to, double beyond);
}
