package dev.resistivity.internal.domain.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.internal.domain.geometry.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HalfSpaceTest {
    private static final Reading ABMN = new Reading(1, 2, 3, 4);

    /** k of four electrodes given as x, y pairs, turned by an angle and moved into map coordinates. */
    private static double onTheMap(double angle, double... xy) {
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < 8; i += 2) {
            points.add(new Point(
                    556440.317 + Math.cos(angle) * xy[i] - Math.sin(angle) * xy[i + 1],
                    5394932.642 + Math.sin(angle) * xy[i] + Math.cos(angle) * xy[i + 1],
                    0));
        }
        return HalfSpace.factor(points, ABMN, e -> 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 1, 300})
    void smallSignalsKeepTheirFactorAndNullsHaveNone(double a) {
        for (double angle = 0; angle < 6.3; angle += 0.1) {
            assertThat(onTheMap(angle, 0, 0, 10 * a, 0, 5 * a, 2 * a, 5 * a, -4 * a))
                    .isNaN();
            assertThat(onTheMap(angle, 0, 0, a, 0, 201 * a, 0, 202 * a, 0))
                    .isCloseTo(-Math.PI * a * 200 * 201 * 202, withinPercentage(1e-2));
            assertThat(onTheMap(angle, -5000 * a, 0, 5000 * a, 0, -a / 2, 0, a / 2, 0))
                    .isCloseTo(Math.PI * a * (5000.0 * 5000 - 0.25), withinPercentage(1e-2));
        }
    }

    @Test
    void buriedElectrodesSeeTheMirrorSource() {
        SurveyData survey =
                SurveyData.planned(List.of(new Point(0, 0, 98), new Point(4, 0, 99), new Point(0, 0, 98)), List.of());
        IntToDoubleFunction depth = e -> 100 - survey.electrode(e).z();
        Reading poles = new Reading(1, 0, 2, 0);
        double k = 4 * Math.PI / (1 / Math.sqrt(17) + 1 / 5.0);
        assertThat(HalfSpace.factor(survey.electrodes(), poles, depth)).isCloseTo(k, within(1e-12));
        assertThat(HalfSpace.factor(survey, poles, new double[] {2, 1, 2})).isCloseTo(k, within(1e-12));
        assertThat(HalfSpace.factor(survey, poles, new double[3]))
                .isCloseTo(2 * Math.PI * Math.sqrt(17), within(1e-12));
        assertThat(HalfSpace.factor(survey.electrodes(), new Reading(1, 0, 3, 0), depth))
                .isNaN();
        assertThat(HalfSpace.factor(survey.electrodes(), new Reading(1, 2, 2, 0), depth))
                .isNaN();
    }
}
