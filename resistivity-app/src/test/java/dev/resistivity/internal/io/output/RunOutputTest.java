package dev.resistivity.internal.io.output;

import static dev.resistivity.internal.io.output.Examples.FLAT;
import static dev.resistivity.internal.io.vtk.RealVtk.numbers;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.result.SimulatedReading;
import dev.resistivity.internal.domain.result.SimulatedReading.Estimated;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.io.text.WholeFile;
import dev.resistivity.internal.io.vtk.RealVtk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class RunOutputTest {
    private static final SurveyData LINE = Examples.lines(Frame.MAP, FLAT, 1, 11);

    @TempDir
    Path folder;

    @Test
    void aPlainRunHasTheFixedColumnsOnly() throws IOException {
        new RunOutput(Examples.result(LINE)).writeTo(folder);
        List<String> rows = Files.readAllLines(folder.resolve("data.csv"));
        assertThat(rows).hasSize(37).startsWith("a,b,m,n,k_m,resistance_ohm,rhoa_ohm_m,relative_error,flag");
        assertThat(rows.get(1)).startsWith("2,1,3,4,37.6991118,"); // k = 6πa
    }

    @Test
    void everyReadingKeepsItsRowAndFlagsStayText() throws IOException {
        SurveyData survey = new SurveyData(
                LINE.electrodes(),
                List.of(new Reading(1, 4, 2, 3), new Reading(1, 0, 2, 0), new Reading(1, 1, 2, 3)),
                List.of(
                        new Observation(-2, NaN, ""),
                        new Observation(0, NaN, "zero-current"),
                        new Observation(5, NaN, "=1+1,\"x\"")));
        List<SimulatedReading> readings = List.of(
                new SimulatedReading(
                        -10,
                        NaN,
                        -2.5,
                        0.00123,
                        new Estimated(0.05, NaN),
                        Estimated.NONE,
                        Estimated.NONE,
                        NaN,
                        NaN,
                        ""),
                new SimulatedReading(
                        1 / 0.0,
                        NaN,
                        1.234567891e-7,
                        0.5,
                        new Estimated(0, NaN),
                        Estimated.NONE,
                        Estimated.NONE,
                        NaN,
                        NaN,
                        "near-null zero-current"),
                SimulatedReading.plain(NaN, NaN, NaN, ""));
        String note = "\"quoted\" \\ ρ\n";
        Volume volume = Examples.volume(survey, Frame.MAP, FLAT, 4, 0);
        new RunOutput(Examples.result(survey, FLAT, volume, List.of(note), readings))
                .summary("steps", List.of(1.5, NaN))
                .file("survey.dat", WholeFile.text("extra"))
                .writeTo(folder);

        assertThat(Files.readString(folder.resolve("data.csv"))).isEqualTo("""
                a,b,m,n,k_m,resistance_ohm,rhoa_ohm_m,relative_error,flag,chargeability,observed_ohm,misfit
                1,4,2,3,-10,-2.5,25,0.00123,,0.05,-2,0.25
                1,0,2,0,,1.23456789e-7,,0.5,near-null zero-current,0,0,
                1,1,2,3,,,,,"'=1+1,""x\"\"\",,5,
                """);
        assertThat(folder.resolve("survey.dat")).hasContent("extra");
        JsonNode summary = JsonMapper.shared().readTree(folder.resolve("summary.json"));
        assertThat(summary.get("shortfall").asString()).isEqualTo(note);
        assertThat(summary.get("accuracy_reached").asBoolean()).isFalse();
        assertThat(summary.at("/flags/zero-current").asInt()).isEqualTo(1);
        assertThat(summary.get("rms_misfit").asDouble()).isEqualTo(0.25);
        assertThat(summary.at("/grids/0/worst_estimated_error").isNull()).isTrue();
        assertThat(summary.at("/grids/1/nodes").asInt()).isEqualTo(41 * 17 * 13);
        assertThat(summary.get("peak_memory_bytes").asLong()).isBetween(10_000_000L, 100_000_000_000L);
        assertThat(numbers(summary.get("steps"))[0]).isEqualTo(1.5);
        JsonNode points = RealVtk.read(folder.resolve("pseudosection.vtp"), "--values");
        assertThat(numbers(points.at("/point_arrays/reading/values"))).containsExactly(1, 2);
        assertThat(numbers(points.get("coordinates")))
                .containsExactly(new double[] {3, 0, -2 * 0.519, 1, 0, -2 * 0.866}, within(0.002));
        assertThat(RealVtk.read(folder.resolve("fields.vtr")).get("cell_arrays").propertyNames())
                .containsExactly("resistivity_ohm_m");
    }

    @ParameterizedTest
    @CsvSource({"0, 0, fields.vtr", "0.5, 0, fields.vts", "0, 0.25, fields.vts", "2, 0.25, fields.vts"})
    void vtkFindsTheBodyAndThePotentialInMapCoordinates(double angle, double slope, String name) {
        Frame frame = Frame.turned(500_000, 6_000_000, angle);
        Terrain terrain =
                slope == 0 ? FLAT : new Terrain.Profile(frame, new double[] {-100, 100}, new double[] {0, 200 * slope});
        SurveyData survey = Examples.lines(frame, terrain, 1, 11);
        new RunOutput(Examples.result(survey, terrain, Examples.volume(survey, frame, terrain, 40, 1), List.of()))
                .writeTo(folder);

        Point inside = frame.toMap(new Point(8.3, 4.2, 108.3 * slope - 7.4));
        Point outside = frame.toMap(new Point(8.3, 4.2, 108.3 * slope - 4.4));
        JsonNode probes = RealVtk.read(folder.resolve(name), "--probe", text(inside), text(outside))
                .get("probes");
        assertThat(probes.at("/0/resistivity_ohm_m").asDouble()).isEqualTo(10);
        assertThat(probes.at("/1/resistivity_ohm_m").asDouble()).isEqualTo(100);
        assertThat(probes.at("/0/potential_V").asDouble())
                .isCloseTo(Examples.volts(survey, survey.readings().get(0), inside), withinPercentage(1));
        assertThat(probes.at("/0/current_density_A_m2")).hasSize(3);
    }

    private static String text(Point p) {
        return p.x() + "," + p.y() + "," + p.z();
    }

    @Test
    void severalInjectionsMakeASeriesThatTheNextRunClears() {
        SurveyData survey = Examples.sounding();
        Volume turned = Examples.volume(survey, Frame.turned(0, 0, 1), FLAT, 4, 3);
        new RunOutput(Examples.result(survey, FLAT, turned, List.of())).writeTo(folder);
        JsonNode steps = RealVtk.read(folder.resolve("fields.pvd"), "--values");
        assertThat(steps).hasSize(3);
        for (int i = 0; i < 3; i++) {
            assertThat(numbers(steps.get(i).at("/point_arrays/potential_V/values")))
                    .containsExactly(turned.potentials().get(i).volts(), within(1e-4));
        }

        new RunOutput(Examples.result(LINE)).writeTo(folder);
        assertThat(folder).isDirectoryContaining("glob:**/fields.vtr");
        assertThat(folder).isDirectoryNotContaining("glob:**/fields{,.vts,.pvd}");
        JsonNode electrodes = RealVtk.read(folder.resolve("electrodes.vtp"));
        assertThat(numbers(electrodes.at("/point_arrays/electrode/range"))).containsExactly(1, 11);
        assertThat(numbers(electrodes.get("bounds"))).containsExactly(0, 20, 0, 0, 0, 0);
    }
}
