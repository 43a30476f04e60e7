package dev.resistivity.internal.forward.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.internal.forward.tensor.Richardson.Kind;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RichardsonTest {
    /** One reading whose true value is 1, on three grids. */
    private static List<double[]> series(DoubleUnaryOperator error) {
        return Stream.of(1.0, 0.5, 0.25)
                .map(h -> new double[] {1 + error.applyAsDouble(h)})
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"SMOOTH, 2", "EDGES, 2", "EDGES, 1.7", "CUT_CELLS, 1.4"})
    void anOrderThatTheMeshExplainsIsRemoved(Kind kind, double order) {
        List<double[]> series = series(h -> 0.1 * Math.pow(h, order));
        assertThat(Richardson.fit(series, kind).apply(series)[0]).isCloseTo(1, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "SMOOTH, 0.6",
        "SMOOTH, 1",
        "SMOOTH, 1.33",
        "SMOOTH, 4",
        "EDGES, 1",
        "CUT_CELLS, 0.6",
        "CUT_CELLS, 1",
        "CUT_CELLS, 3"
    })
    void anyOtherOrderShowsInTheEstimate(Kind kind, double order) {
        List<double[]> series = series(h -> 0.1 * Math.pow(h, order));
        Richardson extrapolation = Richardson.fit(series, kind);
        double error = Math.abs(extrapolation.apply(series)[0] - 1);
        assertThat(error).isPositive().isLessThan(1.5 * extrapolation.errors(series, new boolean[1])[0]);
    }

    @Test
    void twoGridsThatAgreeByChanceAreNotBelieved() {
        List<double[]> series = series(h -> 0.1 * h * h - 0.08 * Math.pow(h, 4) * 4);
        Richardson extrapolation = Richardson.fit(series, Kind.SMOOTH);
        assertThat(series.get(2)[0]).isCloseTo(series.get(1)[0], within(1e-12));
        assertThat(extrapolation.errors(series, new boolean[1])[0]).isGreaterThan(Math.abs(series.get(2)[0] - 1));
    }
}
