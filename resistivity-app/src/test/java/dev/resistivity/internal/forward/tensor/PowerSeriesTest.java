package dev.resistivity.internal.forward.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.internal.forward.tensor.grid.Steps;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PowerSeriesTest {
    private static final int READINGS = 30;
    private static final boolean[] NO_OUTLIERS = new boolean[READINGS];

    /** Like readings whose true value is 1. */
    private static List<double[]> series(int grids, DoubleUnaryOperator error) {
        return IntStream.range(0, grids)
                .mapToObj(level -> DoubleStream.generate(() -> 1 + error.applyAsDouble(1.0 / Steps.SMALL.parts(level)))
                        .limit(READINGS)
                        .toArray())
                .toList();
    }

    @Test
    void stepsReachEveryHalving() {
        assertThat(IntStream.range(0, 7).map(Steps.SMALL::parts)).containsExactly(1, 2, 3, 4, 6, 8, 12);
        assertThat(IntStream.rangeClosed(2, 4).map(Steps.HALVINGS::gridsFor)).containsExactly(2, 3, 4);
        assertThat(IntStream.rangeClosed(2, 4).map(Steps.SMALL::gridsFor)).containsExactly(2, 4, 6);
        assertThat(IntStream.rangeClosed(2, 4).map(Steps.SMALL_FROM_COARSER::gridsFor))
                .containsExactly(4, 6, 8);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 6, 7})
    void eachFitCancelsItsTerms(int grids) {
        assertThat(new PowerSeries(Steps.SMALL, grids, Richardson.Kind.EDGES)
                        .apply(series(grids, h -> 0.3 * h * h - 0.2 * h * h * h))[0])
                .isCloseTo(1, within(1e-13));
        assertThat(new PowerSeries(Steps.SMALL, grids, Richardson.Kind.SMOOTH)
                        .apply(series(grids, h -> 0.3 * h * h))[0])
                .isCloseTo(1, within(1e-13));
    }

    @ParameterizedTest
    @CsvSource({
        "4, EDGES, 2.67",
        "5, EDGES, 2.5",
        "4, EDGES, 4",
        "3, SMOOTH, 3",
        "3, SMOOTH, 4",
        "5, SMOOTH, 4",
        "4, EDGES, 0.8",
        "6, EDGES, 1.47",
        "3, CORNERS, 1",
        "4, CORNERS, 0.5",
        "6, CORNERS, 1.4"
    })
    void theEstimateCoversATermThatTheFitLacks(int grids, Richardson.Kind kind, double order) {
        List<double[]> series = series(grids, h -> 0.05 * Math.pow(h, order));
        PowerSeries fit = new PowerSeries(Steps.SMALL, grids, kind);
        double error = Math.abs(fit.apply(series)[0] - 1);
        assertThat(fit.errors(series, NO_OUTLIERS)[0]).isBetween(error, 5 * error);
    }

    @Test
    void aFirstGridThatMeansNothingDoesNotCondemnTheOthers() {
        List<double[]> series = series(3, h -> h == 1 ? 0.6 : 0.01 * h * h);
        assertThat(new PowerSeries(Steps.SMALL, 3, Richardson.Kind.SMOOTH).errors(series, NO_OUTLIERS)[0])
                .isLessThan(0.002);
    }
}
