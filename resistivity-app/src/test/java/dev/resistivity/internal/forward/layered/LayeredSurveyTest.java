package dev.resistivity.internal.forward.layered;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.internal.domain.earth.LayeredEarth;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayeredSurveyTest {
    private static final double[] SPACINGS = {0.3, 2, 9, 40, 250, 3000};

    /** A pole-pole and a narrow Schlumberger reading per spacing. */
    private static LayeredSurvey survey() {
        List<Point> electrodes = new ArrayList<>(List.of(new Point(-0.1, 0, 0), new Point(0.1, 0, 0)));
        List<Reading> readings = new ArrayList<>();
        for (double half : SPACINGS) {
            electrodes.addAll(List.of(new Point(-half, 0, 0), new Point(half, 0, 0)));
            int b = electrodes.size();
            readings.addAll(List.of(new Reading(b - 1, 0, b, 0), new Reading(b - 1, b, 1, 2)));
        }
        return new LayeredSurvey(SurveyData.planned(electrodes, readings));
    }

    /** The potential of 1 A on 5 m of 100 ohm m, by its images. */
    private static double images(double r, double below) {
        double reflection = (below - 100) / (below + 100);
        double sum = 1 / r;
        double strength = 2 * reflection;
        for (int n = 1; Math.abs(strength) > 1e-18; n++, strength *= reflection) {
            sum += strength / Math.hypot(r, 10.0 * n);
        }
        return 100 * sum / (2 * Math.PI);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 20, 100, 3e4})
    void twoLayersReadAsTheirImagesDo(double below) {
        LayeredEarth earth = new LayeredEarth(new double[] {100, below}, new double[] {5});
        LayeredSurvey survey = survey();
        double[] found = survey.predict(earth).resistances();

        for (int i = 0; i < SPACINGS.length; i++) {
            double half = SPACINGS[i];
            assertThat(found[2 * i]).isCloseTo(images(2 * half, below), withinPercentage(1e-3));
            assertThat(found[2 * i + 1])
                    .isCloseTo(2 * (images(half - 0.1, below) - images(half + 0.1, below)), withinPercentage(1e-2));
        }
        assertThat(Arrays.stream(survey.relativeErrors(earth))).allMatch(error -> error < 1e-3);
    }

    @Test
    void theDerivativesAreThoseOfTheReadings() {
        double[] values = {80, 5, 900, 30, 1.5, 7, 22};
        LayeredSurvey survey = survey();
        Function<double[], LayeredSurvey.Readings> at =
                v -> survey.predict(new LayeredEarth(Arrays.copyOf(v, 4), Arrays.copyOfRange(v, 4, 7)));
        LayeredSurvey.Readings readings = at.apply(values);

        for (int p = 0; p < values.length; p++) {
            double[] moved = values.clone();
            moved[p] *= Math.exp(1e-4);
            double[] changed = at.apply(moved).resistances();
            for (int row = 0; row < changed.length; row++) {
                double own = readings.resistances()[row];
                assertThat(readings.derivatives()[row][p] / own)
                        .isCloseTo(Math.log(changed[row] / own) / 1e-4, within(1e-3));
            }
        }
    }
}
