package dev.resistivity.internal.io.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.internal.domain.earth.Layer;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.earth.Shape;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.internal.domain.model.Design;
import dev.resistivity.internal.domain.model.Injection;
import dev.resistivity.internal.domain.model.MeshChoice;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.model.Numerics;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.io.model.ModelFiles.Overrides;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SectionsTest {
    private static SurveyData survey(String keys) {
        return Models.read("survey: {" + keys + "}").survey();
    }

    private static double kOverPi(SurveyData survey, int row) {
        Reading r = survey.readings().get(row);
        return 2
                / (inverse(survey, r.a(), r.m())
                        - inverse(survey, r.a(), r.n())
                        - inverse(survey, r.b(), r.m())
                        + inverse(survey, r.b(), r.n()));
    }

    private static double inverse(SurveyData survey, int one, int other) {
        return one == 0 || other == 0 ? 0 : 1 / survey.electrode(one).distance(survey.electrode(other));
    }

    /** Counts on 12 electrodes 1 m apart, and the textbook factor of the last reading. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            wenner                            | 18 | 6
            {type: wenner, max-n: 2}          | 15 | 4
            schlumberger                      | 25 | 30
            {type: dipole-dipole, max-n: 3}   | 24 | 60
            {type: dipole-dipole, a: [1, 2]}  | 56 | 120
            {type: pole-dipole, max-n: 4}     | 34 | 40
            pole-pole                         | 66 | 22
            gradient                          | 9  | 3.9130434783
            {type: gradient, max-n: 3}        | 21 | 3.4285714286
            """)
    void arraysHaveTheirTextbookGeometry(String array, int readings, double lastKOverPi) {
        SurveyData survey =
                survey("electrodes: {line: {from: [3, 4], spacing: 1, count: 12, azimuth: 20}}, array: " + array);
        assertThat(survey.readings()).hasSize(readings).doesNotHaveDuplicates();
        assertThat(kOverPi(survey, readings - 1)).isCloseTo(lastKOverPi, within(1e-8));
        for (int row = 0; row < readings; row++) {
            assertThat(kOverPi(survey, row)).isPositive();
        }
    }

    @Test
    void aTurnedGridIsNumberedAlongItsXAndMeasuredBothWays() {
        String grid = "electrodes: {grid: {from: [10, 20], count: [5, 4], spacing: [2, 3], azimuth: 0}}, array: ";
        SurveyData both = survey(grid + "wenner");
        assertThat(both.electrode(2)).isEqualTo(new Point(10, 22, 0));
        assertThat(both.electrode(6)).isEqualTo(new Point(7, 20, 0));
        assertThat(both.readings()).hasSize(4 * 2 + 5);
        assertThat(survey(grid + "{type: wenner, along: y}").readings())
                .hasSize(5)
                .startsWith(new Reading(1, 16, 6, 11));
    }

    @Test
    void crossHoleFindsBoreholesAmongListedPoints() {
        String holes =
                "electrodes: [[9, 9, 0], [0, 0, -1], [0, 0, -2], [0, 0, -3], {borehole: {at: [5, 0], depth: [1, 2], count: 2}}]";
        assertThat(survey(holes + ", array: cross-hole").readings())
                .containsExactly(new Reading(2, 5, 3, 6), new Reading(3, 5, 4, 6));
        assertThat(survey(holes + ", array: {type: cross-hole, pairs: ab-mn}").readings())
                .startsWith(new Reading(2, 3, 5, 6));
    }

    @Test
    void soundingsShareElectrodes() {
        SurveyData schlumberger = survey("sounding: {type: schlumberger, spacings: [3, 10], mn2: 1}");
        assertThat(schlumberger.electrodes()).extracting(Point::x).containsExactly(-10.0, -3.0, -1.0, 1.0, 3.0, 10.0);
        assertThat(kOverPi(schlumberger, 1)).isCloseTo((100 - 1) / 2.0, within(1e-9));
        SurveyData wenner = survey("sounding: {type: wenner, spacings: [0.1, 0.3], azimuth: 30}");
        assertThat(wenner.electrodes()).hasSize(6);
        assertThat(kOverPi(wenner, 1)).isCloseTo(0.6, within(1e-9));
    }

    @Test
    void remoteElectrodesBecomeRealOnes() {
        SurveyData survey = survey("electrodes: [[0, 0], [1, 0]], array: pole-pole, remote: {n: [90, 0], b: [-80, 5]}");
        assertThat(survey.readings()).containsExactly(new Reading(1, 3, 2, 4));
        assertThat(survey.electrode(3)).isEqualTo(new Point(-80, 5, 0));
    }

    @Test
    void flawedReadingsOfAFileKeepTheirRowsAndOptionsWin(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("s.dat"), "4\n# x z\n0 0\n0 0\n2 0\n3 0\n3\n# a b m n\n1 0 1 3\n1 0 2 3\n4 0 3 1\n");
        Model model = Models.read(
                "accuracy: 0.05\nthreads: 3\nsolver: {name: one, options: {Tol: 1e-3}}",
                new Overrides(
                        Optional.of(file),
                        Optional.empty(),
                        OptionalDouble.of(0.002),
                        Optional.of("two"),
                        OptionalInt.of(1)));
        assertThat(model.survey().observations())
                .extracting(o -> o.flag())
                .containsExactly("repeated-electrode", "repeated-electrode", "");
        assertThat(model.survey().readings()).extracting(model::canSimulate).containsExactly(false, false, true);
        assertThat(model.fields()).containsExactly(new Injection(4, 0));
        assertThat(model.numerics())
                .isEqualTo(new Numerics(
                        0.002,
                        "two",
                        Map.of(),
                        OptionalInt.of(1),
                        Numerics.DEFAULT.memory(),
                        Numerics.DEFAULT.mesh(),
                        MeshChoice.AUTO.namingSolver()));
        assertThatThrownBy(() -> Models.read(
                        "",
                        new Overrides(
                                Optional.empty(),
                                Optional.empty(),
                                OptionalDouble.of(1),
                                Optional.empty(),
                                OptionalInt.empty())))
                .hasMessageStartingWith("--accuracy: expected a fraction from 0.0001 to 0.2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            electrodes: {line: {from: [0, 0], spacing: 1, count: 4}}, array: wenner
            sounding: {type: wenner, spacings: [1]}
            array: wenner
            """)
    void theUserHearsHowATableOfPositionsWasRead(String keys, @TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("e.txt"), "0 5\n2 5\n4 6\n6 6\n");
        Model model = Models.read("survey: {" + keys + "}", Overrides.ofElectrodes(Optional.of(table)));
        assertThat(model.survey().electrode(4)).isEqualTo(new Point(6, 0, 6));
        assertThat(model.notes())
                .filteredOn(note -> note.contains("read as 'x z'"))
                .hasSize(1);
    }

    @Test
    void aTableMovesGeneratedElectrodesByLabelAndKeepsTheirDepths(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("e.csv"), "label,x,y\n4,9,1\n1,0,0\n3,6,1\n2,3,0\n");
        Model model = Models.read("""
                survey:
                  electrodes:
                    - points: [[0, 0], [2, 0]]
                    - borehole: {at: [5, 0], to: [8, 0], depth: [2, 7], count: 2}
                  readings: [[1, 4, 2, 3]]
                """, Overrides.ofElectrodes(Optional.of(table)));
        assertThat(model.survey().electrodes())
                .containsExactly(new Point(0, 0, 0), new Point(3, 0, 0), new Point(6, 1, -2), new Point(9, 1, -7));
    }

    @ParameterizedTest
    @CsvSource({"1 2 3 4, 0", "a b c d, 0", "1 2 4 3, 1", "2 3 4 5, 1"})
    void labelsThatAreNotTheElectrodesNumbersGetAWarning(String labels, int warnings, @TempDir Path folder)
            throws IOException {
        Path table = Files.writeString(folder.resolve("e.csv"), "label,x\n%s,0\n%s,1\n%s,2\n%s,3\n".formatted((Object[])
                        labels.split(" ", -1)));
        Model model = Models.read("survey: {readings: [[1, 4, 2, 3]]}", Overrides.ofElectrodes(Optional.of(table)));
        assertThat(model.notes()).filteredOn(note -> note.contains("labelled")).hasSize(warnings);
    }

    @Test
    void readsHowToSolveAndWhatToWrite() {
        Model model = Models.read("""
                solver: {name: one, options: {Tol: 1e-3}}
                memory: 1.5 GB
                mesh: {cell: 1, growth: 2, padding: 3, azimuth: 4, min-grids: 5, max-grids: 6}
                design: {current: 0.1, noise: {relative: 0.02, absolute: 1e-4, seed: 12345678901}}
                output: {fields: [3, [1, 2]], export: UBC}
                """);
        assertThat(model.numerics().solverOptions()).isEqualTo(Map.of("Tol", "1e-3"));
        assertThat(model.numerics().memory()).hasValue(3L << 29);
        assertThat(model.numerics().mesh())
                .isEqualTo(new Numerics.MeshOptions(
                        OptionalDouble.of(1), OptionalDouble.of(2), OptionalDouble.of(3), OptionalDouble.of(4), 5, 6));
        assertThat(model.design())
                .isEqualTo(new Design(
                        Set.of(), OptionalDouble.of(0.1), Optional.of(new Design.Noise(0.02, 1e-4, 12345678901L))));
        assertThat(model.fields()).containsExactly(new Injection(3, 0), new Injection(1, 2));
        assertThat(model.exports()).containsExactly("ubc");
        assertThat(Models.read("output: {fields: none}").fields()).isEmpty();
        assertThat(Models.read("output: {fields: all}").fields()).hasSize(84);
    }

    @Test
    void layersFollowTheGroundUntilOneLiesLevel() {
        Material one = Material.of(1);
        assertThat(Models.read("""
                        earth:
                          resistivity: 5
                          layers: [&a {thickness: 2, resistivity: 1}, *a, {bottom: -9, resistivity: 1}, *a]
                        """).earth().layers())
                .containsExactly(
                        new Layer(2, true, one),
                        new Layer(4, true, one),
                        new Layer(-9, false, one),
                        new Layer(-11, false, one));
    }

    @Test
    void bedsDipToTheRightOfTheirStrike() {
        Tensor t = Models.read("earth: {resistivity: {along: 10, across: 40, dip: 30, strike: 90}}")
                .earth()
                .background()
                .resistivity();
        double cos = Math.sqrt(3) / 2;
        assertThat(t.times(new Point(0, -cos, -0.5)).distance(new Point(0, -10 * cos, -5)))
                .isLessThan(1e-12);
        assertThat(t.times(new Point(0, -0.5, cos)).distance(new Point(0, -20, 40 * cos)))
                .isLessThan(1e-12);
        assertThat(t.xx()).isEqualTo(10);
    }

    /** A point inside each shape and one outside, on ground at z = 10. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            box: {x: [5, 1], depth: [1, 3]}                                    | 2 99 8    | 2 0 -2
            sphere: {center: [1, 2], depth: 4, radius: 1}                      | 1 2 6.5   | 1 2 -4
            ellipsoid: {center: [0, 0, 0], radii: [9, 1, 1], azimuth: 0, plunge: 45} | 0 5 -5 | 0 5 5
            ellipsoid: {center: [0, 0, 0], radii: [1, 9, 1], azimuth: 0, roll: 45}   | 5 0 -5 | 5 0 5
            cylinder: {from: [0, 0, 0], to: [4, 4, 4], radius: 1}              | 3 3 3.5   | 4.1 4.1 4.1
            slab: {top: [0, 0, 0], dip: 45, thickness: 2}                      | -5 70 4   | 5 0 -4
            slab: {top: [0, 0, 0], dip: 45, thickness: 2, width: 9, length: 4} | 5 1.9 -6  | -5 0 4
            polygon: {points: [[0, 0], [4, 0], [1, 1], [0, 4], [0, 0]], depth: [0, 2]} | 0.5 2 9 | 1.5 1.5 9
            polygon: {section: [[0, 0], [4, 0], [0, -4]], y: [0, .inf]}        | 1 50 -1   | 1 -1 -1
            """)
    void shapesLieWhereTheManualSays(String keys, String inside, String outside) {
        Shape shape = Models.read(
                        "earth: {resistivity: 1, topography: {flat: 10}, bodies: [{resistivity: 2, " + keys + "}]}")
                .earth()
                .bodies()
                .get(0)
                .shape();
        assertThat(distance(shape, inside)).isNegative();
        assertThat(distance(shape, outside)).isPositive();
    }

    private static double distance(Shape shape, String point) {
        double[] p =
                Arrays.stream(point.split(" ")).mapToDouble(Double::parseDouble).toArray();
        return shape.distance(p[0], p[1], p[2], 10 - p[2]);
    }

    @Test
    void warnsOfWhatTheSurveyCannotSee() {
        assertThat(Models.read("""
                        earth:
                          resistivity: 1
                          topography: {profile: [[0, 0], [50, 9], [100, 0]]}
                          bodies:
                          - {resistivity: 2, box: {x: [0, 10], z: [5, 8]}}
                          - {resistivity: 2, box: {z: [5, 8]}}
                          - {resistivity: 2, sphere: {center: [5000, 0, -5], radius: 1}}
                        """).notes())
                .filteredOn(note -> note.startsWith("warning"))
                .satisfiesExactly(
                        note -> assertThat(note).contains(":3: earth.topography does not reach 3 electrodes"),
                        note -> assertThat(note).contains(":5: earth.bodies[1] lies wholly in the air"),
                        note -> assertThat(note).contains(":7: earth.bodies[3] is out of the survey's reach"));
    }
}
