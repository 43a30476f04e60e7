package dev.resistivity.internal.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AlgebraTest {
    private final Random random = new Random(3);

    @Test
    void roughnessSumsTheDifferencesBetweenNeighbours() {
        int[] shape = {5, 3, 4};
        int[] strides = {1, 5, 15};
        double[] m = random.doubles(60).toArray();
        double[] gradient = Arrays.stream(m).map(value -> value / 25).toArray();
        for (int axis = 0; axis < 3; axis++) {
            for (int cell = 0; cell < m.length; cell++) {
                if (cell / strides[axis] % shape[axis] > 0) {
                    double pull = (axis == 2 ? 0.3 : 1) * (m[cell] - m[cell - strides[axis]]);
                    gradient[cell] += pull;
                    gradient[cell - strides[axis]] -= pull;
                }
            }
        }
        Smoothness smoothness = new Smoothness(shape, 0.3);
        assertThat(smoothness.roughness(m)).isCloseTo(Vectors.dot(m, gradient), within(1e-10));
        assertThat(smoothness.solve(gradient)).containsExactly(m, within(1e-10));
    }

    @Test
    void oneKrylovSpaceServesEveryShift() {
        double[] spectrum = random.doubles(30, -6, 3).map(e -> Math.pow(10, e)).toArray();
        double[] b = random.doubles(30).toArray();
        Lanczos lanczos = new Lanczos(y -> Vectors.times(spectrum, y), b);
        for (int i = 0; i < 5; i++) {
            lanczos.extend();
        }
        double[] early = lanczos.solve(2);
        double[] left = Vectors.plus(Vectors.plus(Vectors.times(spectrum, early), 2, early), -1, b);
        assertThat(lanczos.remainder(2))
                .isCloseTo(Vectors.rms(left) / (2 * Vectors.rms(early)), withinPercentage(1e-6));
        while (lanczos.extend()) {
            assertThat(lanczos.size()).isLessThanOrEqualTo(30);
        }
        for (double lambda : new double[] {0.01, 50}) {
            double[] exact = IntStream.range(0, 30)
                    .mapToDouble(i -> b[i] / (spectrum[i] + lambda))
                    .toArray();
            assertThat(lanczos.solve(lambda)).containsExactly(exact, within(1e-6));
        }
    }

    @Test
    void weightsGiveTheLossItsGradient() {
        for (Misfit misfit : Misfit.values()) {
            for (double r : new double[] {-40, 0.3, 2}) {
                double slope =
                        (misfit.loss(new double[] {r + 1e-5}, 2) - misfit.loss(new double[] {r - 1e-5}, 2)) / 2e-5;
                assertThat(2 * r * Math.pow(misfit.weights(new double[] {r}, 2)[0], 2))
                        .isCloseTo(slope, within(1e-6));
            }
            assertThat(misfit.chi(DoubleStream.generate(random::nextGaussian)
                            .limit(20_000)
                            .toArray()))
                    .isCloseTo(1, within(0.03));
        }
    }

    @Test
    void theRobustChiLeavesOutOnlyWhatStandsApart() {
        double[] apart = {1, -1, 1, -1, 1, -1, 1, 30, -40};
        assertThat(Misfit.ROBUST.chi(apart)).isEqualTo(1);
        assertThat(Misfit.ROBUST.outliers(apart)).isEqualTo(2);
        assertThat(Misfit.ROBUST.chi(apart, 10)).isEqualTo(Vectors.rms(apart));
        double[] tail = {1, -1, 1, -1, 1, 4, -8, 15, 25};
        assertThat(Misfit.ROBUST.chi(tail)).isEqualTo(Vectors.rms(tail));
    }
}
