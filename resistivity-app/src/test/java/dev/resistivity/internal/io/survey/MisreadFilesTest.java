package dev.resistivity.internal.io.survey;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.HalfSpace;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyFile;
import dev.resistivity.internal.domain.survey.quality.Filters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Small files that are easily misread, against the results that were worked out for them. */
class MisreadFilesTest {
    @TempDir
    Path folder;

    private static SurveyFile read(String name) {
        return SurveyFiles.read(Samples.fault(name), Optional.empty());
    }

    private static SurveyFile read(String name, PositionAxes axes, int firstElectrode, boolean signs) {
        return SurveyFiles.read(
                        Samples.fault(name),
                        Optional.empty(),
                        new ReadOptions(axes, firstElectrode, signs, Optional.empty(), false, false, Filters.NONE))
                .flagged();
    }

    private static double[] numbers(String list) {
        return Arrays.stream(list.split(" +")).mapToDouble(Double::parseDouble).toArray();
    }

    private static double[] column(SurveyFile file, ToDoubleFunction<Observation> quantity) {
        return file.survey().observations().stream().mapToDouble(quantity).toArray();
    }

    private String written(String name, OutputFormat format) {
        return new String(
                SurveyFiles.render(read(name), "out.dat", format).files().get("out.dat"), UTF_8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            unified-depth-column/in.dat               | 4 | 0.0974808 11.342           | NaN     | NaN
            unified-std/in.dat                        | 4 | 0.1                        | 0.03    | NaN
            unified-std/percent.dat                   | 4 | 0.1                        | 0.03    | NaN
            unified-remark-after-data-names/in.dat    | 4 | 5                          | 0.02    | NaN
            ubc-predicted/data_dc.txt                 | 4 | 1.5915                     | NaN     | NaN
            res2dinv-towed-positions-merged/in.dat    |12 | 0.530516 0.530516 0.530516 | NaN     | NaN
            res2dinv-global-coordinates/in.dat        | 5 | 3.1831 3.1831              | NaN     | NaN
            res2dinv-ip-windows/in.dat                | 5 | 5 4                        | NaN     | 6.33333
            res2dinv-relative-errors/in.dat           | 5 | 4.7746 3.9789              | 0.03    | NaN
            res2dinv-trailing-comments/in.dat         | 6 | 4.7746 3.9789 NaN          | 0.001   | NaN
            syscal-prosys3-dev-m/in.csv               | 5 | 5 4                        | 0.001   | 1.5
            syscal-spaces-cole-columns/in.txt         | 5 | 5 4                        | 0.001   | 1.5
            protocol-complex-with-errors/protocol.dat | 5 | 5 4                        | 0.02    | 3.5
            protocol-without-count/protocol.dat       | 5 | 5 4                        | NaN     | NaN
            electrodes-empty-z/protocol.dat           | 5 | 5 4                        | NaN     | NaN
            sounding-table/in.csv                     |10 | 8.4883 1.1575 0.35368      | NaN     | NaN
            """)
    void theValuesAreRight(String name, int electrodes, String resistances, double firstError, double firstIp) {
        SurveyFile file = read(name);
        assertThat(file.survey().electrodes()).hasSize(electrodes);
        assertThat(Samples.resistances(file)).containsExactly(numbers(resistances), within(6e-5));
        assertThat(column(file, Observation::relativeError)[0]).isCloseTo(firstError, within(1e-9));
        assertThat(column(file, seen -> seen.ip().value())[0]).isCloseTo(firstIp, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            unified-xy-crosshole/in.dat         | --axes xz
            unified-y-is-elevation/in.dat       | --axes xz
            unified-counted-from-zero/in.dat    | --first-electrode 0
            invert-unsigned-resistances/in.dat  | --signs geometry
            invert-prosys-res2dinv-signs/in.dat | --signs geometry
            res2dinv-global-coordinates/in.dat  | map coordinates
            ubc-predicted/data_dc.txt           | apparent resistivity
            """)
    void aDoubtIsNamed(String name, String words) {
        assertThat(read(name).notes()).anyMatch(note -> note.contains(words));
    }

    @Test
    void depthsAndElevationsGoIntoZ() {
        assertThat(read("unified-depth-column/in.dat").survey().electrodes())
                .extracting(Point::z)
                .containsExactly(-1.0, -2.0, -1.0, -2.0);
        assertThat(read("ubc-dcip2d/general.obs").survey().electrodes())
                .startsWith(new Point(0, 0, 100), new Point(10, 0, 104.4411));
        assertThat(read("unified-y-is-elevation/in.dat", PositionAxes.XZ, 1, false)
                        .survey()
                        .electrodes())
                .startsWith(new Point(0, 0, 50), new Point(2, 0, 50.5));
        // Mirror sources, with A and M at depths of 2 and 4 m, and B and N likewise 5 m away.
        double sum = 1 / 2.0 + 1 / 6.0 - 1 / Math.hypot(5, 2) - 1 / Math.hypot(5, 6);
        assertThat(Samples.resistances(read("unified-xy-crosshole/in.dat", PositionAxes.XZ, 1, false))[0])
                .isCloseTo(100 * sum / (2 * Math.PI), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "invert-unsigned-resistances, 1, true",
        "invert-prosys-res2dinv-signs, 1, true",
        "unified-counted-from-zero, 0, false"
    })
    void theOptionMendsTheMistake(String name, int firstElectrode, boolean signs) {
        SurveyFile file = read(name + "/in.dat", PositionAxes.XYZ, firstElectrode, signs);
        SurveyData survey = file.survey();
        for (int i = 0; i < survey.readings().size(); i++) {
            assertThat(HalfSpace.factor(survey.electrodes(), survey.readings().get(i), e -> 0) * survey.observed()[i])
                    .isCloseTo(100, within(0.01));
        }
        assertThat(file.notes()).noneMatch(note -> note.startsWith("warning"));
    }

    @Test
    void labelsMayStartWithAHash() {
        assertThat(SurveyFiles.read(
                                Samples.fault("hash-labels/syscal.csv"),
                                Optional.of(Samples.fault("hash-labels/ref3.csv")))
                        .labels())
                .startsWith("#1", "#2")
                .hasSize(6);
    }

    /** On zone 32's middle at 45° N the northing is 0.9996 times the meridian arc of 4,984,944.378 m. */
    @Test
    void namedDegreesAreProjectedAndUnnamedOnesDoubted() throws IOException {
        Path table =
                Files.writeString(folder.resolve("gps.csv"), "Latitude,Longitude,Elevation\n45,9,410\n45.0001,9,411\n");
        assertThat(SurveyFiles.readElectrodes(table)
                        .survey()
                        .electrode(1)
                        .distance(new Point(500_000, 0.9996 * 4_984_944.378, 410)))
                .isLessThan(0.005);

        Path survey = Samples.fault("degrees-as-metres/syscal.csv");
        Optional<Path> degrees = Optional.of(Samples.fault("degrees-as-metres/ll2.csv"));
        assertThat(SurveyFiles.read(survey, degrees).notes()).anyMatch(note -> note.contains("look like degrees"));
        ReadOptions lonLat =
                new ReadOptions(PositionAxes.LONLAT, 1, false, Optional.empty(), false, false, Filters.NONE);
        SurveyData projected =
                SurveyFiles.read(survey, degrees, lonLat).flagged().survey();
        assertThat(projected.electrode(1).distance(projected.electrode(2))).isCloseTo(2.265, within(0.002));
    }

    @Test
    void exportsAvoidWhatOtherProgramsMisread() {
        assertThat(written("res2dinv-exponent/in.csv", OutputFormat.RES2DINV))
                .contains("\n4 -10.0 0.0 -20.0 0.0 50.0 0.0 60.0 0.0 0.00047\n");
        assertThat(written("unified-nan-ip/in.csv", OutputFormat.UNIFIED)).doesNotContain("nan");
        assertThat(written("unified-valid/in.dat", OutputFormat.UNIFIED)).contains("\n1 2 3 4 nan 0\n");
    }

    @Test
    void aMissingIpValueIsStillMissingWhenReadBack() throws IOException {
        SurveyFile back = Samples.read(folder, written("unified-nan-ip/in.csv", OutputFormat.UNIFIED));
        assertThat(column(back, seen -> seen.ip().value())).containsExactly(5, Double.NaN, 4);
    }

    @ParameterizedTest
    @EnumSource
    void anErrorOfZeroIsNeverWritten(OutputFormat format) {
        Path out = folder.resolve("out.dat");
        assertThat(SurveyFiles.write(read("zero-sd/in.csv"), out, format))
                .anyMatch(note -> note.contains("error of 0"));
        assertThat(column(SurveyFiles.read(out, Optional.empty()), Observation::relativeError))
                .containsExactly(new double[] {0.001, 0.001}, within(1e-12));
    }
}
