package dev.resistivity.internal.io.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.internal.Outside;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyFile;
import dev.resistivity.internal.io.survey.SurveyFiles;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroundTest {
    private static List<Double> depths(Model model) {
        return model.survey().electrodes().stream()
                .map(e -> model.earth().terrain().elevation(e.x(), e.y()) - e.z())
                .toList();
    }

    private static Model fromFile(List<Point> electrodes, List<Boolean> buried, List<Point> terrain) {
        SurveyData survey = SurveyData.planned(electrodes, List.of(new Reading(1, 0, 2, 0)));
        return ModelFiles.forSurvey(new SurveyFile(survey, "test", List.of(), true, buried, terrain, List.of()));
    }

    /** Topography, the meaning of z, electrodes; then their elevations and depths, and a note. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {profile: [[0, 5], [20, 7]]} | elevation | [0, 0, 0], [10, 0, 0]     | [5.0, 6.0]   | [0.0, 0.0] | the largest move is 6 m up, at electrode 2
            {profile: [[20, 7], [0, 5]]} | elevation | [0, 0, 5.5], [10, 0, 5.75] | [5.0, 6.0]  | [0.0, 0.0] | the largest move is 0.5 m down, at electrode 1
            {profile: [[0, 5], [20, 7]]} | elevation | [0, 0, 5], [10, 0, 3]     | [5.0, 3.0]   | [0.0, 3.0] | 1 electrode outside boreholes left buried
            {profile: [[0, 5], [20, 7]]} | drape     | [0, 0, 50], [10, 0, -3]   | [5.0, 6.0]   | [0.0, 0.0] | from earth.topography
            {profile: [[0, 5], [20, 7]]} | depth     | [0, 0, 0], [10, 0, 0.25]  | [5.0, 5.75]  | [0.0, 0.25] | from earth.topography
            {flat: 0}                    | elevation | [0, 0, 0], [10, 0, -0.25] | [0.0, -0.25] | [0.0, 0.25] | level at z = 0 m
                                         | depth     | [0, 0, -1], [10, 0, -2]   | [-1.0, -2.0] | [1.0, 2.0] | -z is taken as the depth
                                         | elevation | [0, 0, -1], [0, 0, -2]    | [-1.0, -2.0] | [1.0, 2.0] | in boreholes and none is higher
                                         | elevation | [0, 0, 8], [0, 0, 9], [9, 0, 7] | [8.0, 9.0, 7.0] | [1.0, 0.0, 0.0] | through the top electrode of each position
                                         | elevation | [0, 0, -1], [10, 0, -2], [5, 0] | [-1.0, -2.0, -1.5] | [0.0, 0.0, 0.0] | as no terrain is given and none is in a borehole
                                         | elevation | [0, 0, -1], [0.1, 0, -2]  | [-1.0, -2.0] | [0.0, 0.0] | if some of them are buried
                                         | elevation | [0, 0, 30], [9, 0, 30], {borehole: {at: [4, 0], depth: [0, 2], count: 2}} | [30.0, 30.0, 30.0, 28.0] | [0.0, 0.0, 0.0, 2.0] | level at z = 30 m
            """)
    void followsTheRules(
            String topography, String z, String electrodes, String elevations, String depths, String note) {
        Model model = Models.read("earth: {resistivity: 1" + (topography == null ? "" : ", topography: " + topography)
                + "}\nsurvey: {z: " + z + ", electrodes: [" + electrodes + "], readings: [[1, 0, 2, 0]]}");
        assertThat(model.survey().electrodes().stream().map(Point::z).toList()).hasToString(elevations);
        assertThat(depths(model)).hasToString(depths);
        assertThat(model.notes()).anyMatch(n -> n.contains(note));
    }

    @Test
    void aFilesFlagsAndTerrainComeBeforeItsElectrodes() {
        List<Point> electrodes = List.of(new Point(0, 0, 10), new Point(5, 0, 7), new Point(10, 0, 12));
        Model flagged = fromFile(electrodes, List.of(false, true, false), List.of());
        assertThat(depths(flagged)).containsExactly(0.0, 4.0, 0.0);
        assertThat(flagged.notes()).singleElement().asString().endsWith("the survey file marks as not buried");

        List<Point> terrain = List.of(new Point(-10, 0, 20), new Point(30, 0, 0));
        Model extended = fromFile(electrodes, List.of(), terrain);
        assertThat(extended.survey().electrodes()).isEqualTo(electrodes);
        assertThat(extended.earth().terrain().elevation(20, 50)).isEqualTo(6);

        Model draped = fromFile(List.of(new Point(0, 0, 0), new Point(10, 0, 0)), List.of(), terrain);
        assertThat(draped.survey().electrodes()).extracting(Point::z).containsExactly(15.0, 10.0);
    }

    @ParameterizedTest
    @CsvSource({
        "slagdump-2d-topo.ohm, Profile, 0",
        "mulda-2d-topo.data, Profile, 0",
        "wetlands-3d.dat, Flat, 0",
        "alert-crosshole-2d.dat, Flat, 144"
    })
    void realSurveysStayWhereTheyWereMeasured(String name, String kind, long buried) {
        SurveyFile file = SurveyFiles.read(Outside.shared("field-data/unified/" + name), Optional.empty());
        Model model = ModelFiles.forSurvey(file);
        assertThat(model.earth().terrain().getClass().getSimpleName()).isEqualTo(kind);
        assertThat(model.survey().electrodes()).isEqualTo(file.survey().electrodes());
        assertThat(depths(model).stream().filter(depth -> depth != 0).count()).isEqualTo(buried);
        assertThat(model.notes()).noneMatch(note -> note.contains("warning"));
    }

    @Test
    void aProfileRunsAlongItsAzimuth() {
        Terrain terrain = Models.read(
                        "earth: {resistivity: 1, topography: {profile: [[0, 0], [10, 5]], origin: [3, 4], azimuth: 180}}")
                .earth()
                .terrain();
        assertThat(terrain.elevation(77, 0)).isCloseTo(2, within(1e-12));
    }
}
