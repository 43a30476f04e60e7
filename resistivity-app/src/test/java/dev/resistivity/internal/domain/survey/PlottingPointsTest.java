package dev.resistivity.internal.domain.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.output.Examples;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlottingPointsTest {
    private static final List<Point> LINE =
            IntStream.range(0, 30).mapToObj(e -> new Point(e, 0, 0)).toList();

    private static Point place(List<Point> electrodes, Terrain terrain, Reading reading) {
        return new PlottingPoints(new SurveyLayout(SurveyData.planned(electrodes, List.of(reading)), terrain)).point(0);
    }

    /** The depths are those that Edwards (1977) tabulates, in spacings. */
    @ParameterizedTest
    @CsvSource({
        "Wenner, 1, 4, 2, 3, 1.5, 0.519",
        "dipole-dipole n=1, 2, 1, 3, 4, 1.5, 0.416",
        "dipole-dipole n=6, 2, 1, 8, 9, 4, 1.730",
        "pole-dipole n=1, 1, 0, 2, 3, 0.75, 0.519",
        "pole-pole, 1, 0, 2, 0, 0.5, 0.866",
        "reciprocal Wenner, 2, 3, 1, 4, 1.5, 0.519"
    })
    void standardArraysLieAtTheirKnownDepths(String array, int a, int b, int m, int n, double x, double depth) {
        Point p = place(LINE, Examples.FLAT, new Reading(a, b, m, n));
        assertThat(p.x()).as(array).isEqualTo(x);
        assertThat(-p.z()).as(array).isCloseTo(depth, within(0.002));
    }

    @Test
    void aGradientReadingLiesUnderItsPotentialDipole() {
        assertThat(place(LINE, Examples.FLAT, new Reading(1, 30, 5, 6)).x()).isEqualTo(4.5);
    }

    @Test
    void aRealRemoteElectrodeDoesNotDragThePointAway() {
        List<Point> electrodes = new ArrayList<>(LINE);
        electrodes.add(new Point(0, 2000, 0));
        Point p = place(electrodes, Examples.FLAT, new Reading(1, 31, 2, 3));
        assertThat(p.distance(new Point(0.75, 0, -0.519))).isLessThan(0.002);
    }

    @Test
    void depthIsMeasuredFromTheTerrain() {
        Terrain slope = new Terrain.Profile(Frame.MAP, new double[] {0, 40}, new double[] {100, 130});
        List<Point> electrodes =
                LINE.stream().map(p -> new Point(4 * p.x(), 0, 100 + 3 * p.x())).toList();
        Point p = place(electrodes, slope, new Reading(1, 4, 2, 3));
        assertThat(p.distance(new Point(6, 0, 104.5 - 5 * 0.519))).isLessThan(0.002);
    }

    @Test
    void nullAndBuriedReadingsLieAmongTheirElectrodes() {
        List<Point> cross = List.of(new Point(0, 0, 0), new Point(10, 0, 0), new Point(5, 2, 0), new Point(5, -4, 0));
        assertThat(place(cross, Examples.FLAT, new Reading(1, 2, 3, 4)).z()).isBetween(-3.0, -1.0);
        assertThat(place(Examples.crossHole().electrodes(), Examples.FLAT, new Reading(2, 14, 6, 18)))
                .isEqualTo(new Point(5, 0, -4));
    }
}
