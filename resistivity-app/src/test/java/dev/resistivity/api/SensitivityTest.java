package dev.resistivity.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The algebra of the derivatives, on a rough model under level and uneven ground. */
class SensitivityTest {
    private static final Options TIGHT = Options.defaults()
            .withGrids(2, 2)
            .withAccuracy(0.1)
            .withTolerance(1e-6)
            .withSensitivities();
    private static final Options SECTION =
            Options.defaults().withMesh("section").withSensitivities();

    @ParameterizedTest
    @EnumSource
    void onTensorGrids(Sites site) {
        assertDerivativesAreThoseOfThePredictions(site.survey(), ParameterGrid.under(site.survey(), 2, 4), TIGHT);
    }

    @ParameterizedTest
    @EnumSource(names = {"LINE", "OBLIQUE_HILL"})
    void onASection(Sites site) {
        assertDerivativesAreThoseOfThePredictions(site.survey(), ParameterGrid.under(site.survey(), 2, 4), SECTION);
    }

    @Test
    void onASectionThatBuriedElectrodesLieOff() {
        ParameterGrid grid = ParameterGrid.draped(
                new double[] {-3, -1, 1, 3, 5, 7}, new double[] {-1, 1}, new double[] {-9, -5, -3, 0});
        assertDerivativesAreThoseOfThePredictions(Sites.BOREHOLES_UNDER_A_SLOPE.survey(), grid, SECTION);
    }

    private static void assertDerivativesAreThoseOfThePredictions(Survey survey, ParameterGrid grid, Options options) {
        Random random = new Random(1);
        double[] model = random.doubles(grid.count(), 3, 6).toArray();
        double[] v = random.doubles(grid.count(), -0.5, 1).toArray();
        double[] w = random.doubles(survey.readingCount(), -1, 1).toArray();
        try (Simulation simulation = Simulation.prepare(survey, grid, options)) {
            Prediction base = simulation.predict(exp(model, 0, v));
            assertThat(base.converged()).isTrue();
            Sensitivity sensitivity = simulation.sensitivity(Sensitivity.Of.LOG_RESISTANCE);
            double[] jv = sensitivity.times(v);
            double[] jtw = sensitivity.transposeTimes(w);
            assertThat(dot(w, jv)).isCloseTo(dot(v, jtw), within(1e-5 * Math.sqrt(dot(w, w) * dot(jv, jv))));

            float[][] columns = sensitivity.columns();
            double[] linear = simulation.sensitivity(Sensitivity.Of.RESISTANCE).times(v);
            double[] resistances = base.resistances();
            for (int row = 0; row < w.length; row++) {
                double sum = 0;
                double product = 0;
                for (int p = 0; p < v.length; p++) {
                    sum += columns[p][row];
                    product += columns[p][row] * v[p];
                }
                boolean simulated = !Double.isNaN(resistances[row]);
                assertThat(sum).isCloseTo(simulated ? 1 : 0, within(1e-4));
                assertThat(product).isCloseTo(jv[row], within(1e-4));
                assertThat(simulated ? linear[row] / resistances[row] : linear[row])
                        .isCloseTo(jv[row], within(1e-9));
            }

            double[] remainders = DoubleStream.of(0.2, 0.1, 0.05)
                    .map(h -> remainder(
                            resistances, simulation.predict(exp(model, h, v)).resistances(), h, jv))
                    .toArray();
            assertThat(remainders[0] / remainders[1]).isBetween(3.6, 4.4);
            assertThat(remainders[1] / remainders[2]).isBetween(3.7, 4.3);
        }
    }

    private static double remainder(double[] base, double[] moved, double h, double[] jv) {
        double[] left = IntStream.range(0, base.length)
                .filter(row -> !Double.isNaN(base[row]))
                .mapToDouble(row -> Math.log(moved[row] / base[row]) - h * jv[row])
                .toArray();
        return Math.sqrt(dot(left, left));
    }

    private static double[] exp(double[] model, double h, double[] v) {
        return IntStream.range(0, v.length)
                .mapToDouble(p -> Math.exp(model[p] + h * v[p]))
                .toArray();
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
