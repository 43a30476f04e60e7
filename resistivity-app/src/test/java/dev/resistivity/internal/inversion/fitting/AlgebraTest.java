package dev.resistivity.internal.inversion.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.internal.domain.model.Constraints;
import dev.resistivity.solver.internal.Workers;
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
        Smoothness smoothness = Smoothness.of(shape, 0.3, 5, Constraints.Norm.SMOOTH, (cell, next) -> true);
        assertThat(smoothness.roughness(m)).isCloseTo(Vectors.dot(m, gradient), within(1e-10));
        assertThat(smoothness.solve(gradient)).containsExactly(m, within(1e-10));
    }

    @Test
    void theReweightedNormHasTheGradientOfABlockyOneWithCutLinks() {
        double[] m = random.doubles(60).toArray();
        Smoothness blocky =
                Smoothness.of(new int[] {5, 3, 4}, 0.3, 5, Constraints.Norm.BLOCKY, (cell, next) -> cell % 7 > 0);
        double[] gradient = new double[m.length];
        Arrays.setAll(gradient, cell -> {
            double[] unit = Vectors.spread(new double[] {1e-6}, new int[] {cell}, m.length);
            return (blocky.roughness(Vectors.plus(m, 1, unit)) - blocky.roughness(Vectors.plus(m, -1, unit))) / 4e-6;
        });
        assertThat(blocky.near(m).solve(gradient)).containsExactly(m, within(1e-6));
    }

    /** Running means of a wave, with noise that is three times larger in the weaker half, and a few wild values. */
    @Test
    void theScatterIsTheNoiseThatWasAdded() {
        float[][] columns = new float[100][600];
        double[] signals = random.doubles(600).toArray();
        for (int row = 0; row < 600; row++) {
            int first = random.nextInt(95);
            for (int cell = first; cell < first + 5; cell++) {
                columns[cell][row] = 0.2f;
            }
        }
        LinearMap a = new StoredMatrix(columns, new Workers(1));
        double[] b = a.times(IntStream.range(0, 100)
                .mapToDouble(cell -> 10 * Math.sin(cell / 6.0))
                .toArray());
        Arrays.setAll(b, row -> b[row] + (row % 50 == 0 ? 30 : signals[row] < 0.5 ? 0.6 : 0.2) * random.nextGaussian());

        double[] found = CrossValidation.of(
                a,
                Smoothness.of(new int[] {100, 1, 1}, 1, 100, Constraints.Norm.SMOOTH, (cell, next) -> true),
                b,
                signals);

        assertThat(IntStream.range(0, 600).filter(row -> signals[row] < 0.3).mapToDouble(row -> found[row]))
                .allMatch(s -> s > 0.45 && s < 0.8);
        assertThat(IntStream.range(0, 600).filter(row -> signals[row] > 0.7).mapToDouble(row -> found[row]))
                .allMatch(s -> s > 0.15 && s < 0.3);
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
        assertThat(Misfit.ROBUST.inliers(apart)).containsExactly(0, 1, 2, 3, 4, 5, 6);
        assertThat(Misfit.ROBUST.inliers(apart, 10)).hasSameSizeAs(apart);
        double[] tail = {1, -1, 1, -1, 1, 4, -8, 15, 25};
        assertThat(Misfit.ROBUST.chi(tail)).isEqualTo(Vectors.rms(tail));
    }
}
