package io.github.covermeans.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PowerTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 0.02, 0.5, 0.7, 1, 1 / 0.7, 2, 5, 10.3, 19.99, 20.5, 1e4})
  void powersAreWithinAFewUlpsOfTheJdks(double exponent) {
    Random random = new Random(1);
    double[] bases = random.doubles(5000).map(u -> Math.pow(u, 1 + random.nextInt(40))).toArray();
    bases[0] = 0;
    bases[1] = 1;
    bases[2] = Math.nextDown(1.0);
    double[] powers = new double[bases.length];

    new Power(exponent).raise(bases, bases.length, powers);

    for (int i = 0; i < bases.length; i++) {
      double expected = StrictMath.pow(bases[i], exponent);
      assertThat(powers[i]).isCloseTo(expected, within(8 * Math.ulp(expected) + 1e-300));
    }
  }
}
