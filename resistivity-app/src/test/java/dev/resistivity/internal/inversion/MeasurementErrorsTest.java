package dev.resistivity.internal.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.IpValue;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.inversion.fitting.Vectors;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasurementErrorsTest {
    private static final List<Point> LINE =
            IntStream.range(0, 403).mapToObj(e -> new Point(e, 0, 0)).toList();

    /** Wenner readings along a line, and then their reciprocals. */
    private static MeasurementErrors of(int count, Supplier<Observation> seen) {
        List<Reading> readings = IntStream.range(0, count)
                .mapToObj(i -> {
                    int e = 1 + i % 400;
                    return i < 400 ? new Reading(e, e + 3, e + 1, e + 2) : new Reading(e + 1, e + 2, e, e + 3);
                })
                .toList();
        return MeasurementErrors.of(
                new SurveyData(
                        LINE, readings, Stream.generate(seen).limit(count).toList()),
                OptionalDouble.empty());
    }

    private static Observation stacked(double resistance, double spread) {
        return new Observation(resistance, spread, "", spread, Double.NaN, IpValue.NONE);
    }

    @Test
    void reciprocalsWinOverStacks() {
        Random random = new Random(2);
        MeasurementErrors errors = of(800, () -> stacked(1 + 0.06 * random.nextGaussian(), 0.001));

        assertThat(errors.source()).isEqualTo("reciprocals");
        assertThat(Vectors.median(errors.relative())).isCloseTo(0.06, withinPercentage(15));
    }

    @ParameterizedTest
    @CsvSource({
        "false, 0.001, 0.03, default",
        "false, 0.02, 0.03, default",
        "false, 0.08, 0.08, default",
        "true, 0.01, 0.01, file",
        "true, 0.002, 0.03, raised to 3 %"
    })
    void onlyARealisticStatedErrorLiesBelowTheUsual(boolean isStated, double own, double used, String said) {
        MeasurementErrors errors = of(20, () -> isStated ? new Observation(1, own, "") : stacked(1, own));

        assertThat(errors.relative()).containsOnly(used);
        assertThat(errors.words()).contains(said);
    }
}
