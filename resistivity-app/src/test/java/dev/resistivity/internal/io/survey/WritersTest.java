package dev.resistivity.internal.io.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.HalfSpace;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WritersTest {
    private static final List<Point> LINE =
            List.of(new Point(0, 0, 5), new Point(2, 0, 6), new Point(5, 0, 7), new Point(9, 0, 7));

    @TempDir
    Path folder;

    private static double overUniformEarth(SurveyData survey, Reading reading) {
        return 100
                / HalfSpace.factor(
                        survey, reading, new double[survey.electrodes().size()]);
    }

    private static SurveyFile simulated(List<Point> electrodes, Reading... readings) {
        SurveyData planned = SurveyData.planned(electrodes, List.of(readings));
        List<Observation> values = Arrays.stream(readings)
                .map(r -> new Observation(overUniformEarth(planned, r), 0.02, ""))
                .toList();
        return new SurveyFile(
                new SurveyData(electrodes, List.of(readings), values),
                "",
                List.of(),
                true,
                List.of(),
                List.of(),
                List.of());
    }

    private SurveyFile roundTrip(SurveyFile file, OutputFormat format) {
        SurveyFiles.write(file, folder.resolve("out.dat"), format);
        return SurveyFiles.read(folder.resolve("out.dat"), Optional.empty());
    }

    /** A format may turn a pair round or swap the pairs, but the earth behind the values must stay the same. */
    @ParameterizedTest
    @EnumSource
    void remoteElectrodesInAnyPlaceKeepTheirPhysics(OutputFormat format) {
        SurveyData back = roundTrip(
                        simulated(
                                LINE,
                                new Reading(1, 0, 2, 3),
                                new Reading(0, 1, 2, 3),
                                new Reading(1, 2, 4, 0),
                                new Reading(1, 2, 0, 4),
                                new Reading(0, 1, 0, 3),
                                new Reading(0, 1, 3, 0),
                                new Reading(1, 2, 3, 4)),
                        format)
                .survey();
        assertThat(back.electrodes()).isEqualTo(LINE);
        assertThat(back.readings()).hasSize(7);
        for (int i = 0; i < 7; i++) {
            assertThat(back.observations().get(i).resistance())
                    .isCloseTo(overUniformEarth(back, back.readings().get(i)), within(1e-12));
            assertThat(back.observations().get(i).relativeError()).isCloseTo(0.02, within(1e-12));
        }
    }

    @ParameterizedTest
    @EnumSource
    void flawedReadingsAreMarkedOrNamed(OutputFormat format) throws IOException {
        SurveyFile file = Samples.read(folder, "xa,xb,xm,xn,u,i\n0,3,1,2,1,2\n0,3,1,2,1,0\n");
        List<String> notes = SurveyFiles.write(file, folder.resolve("flawed.dat"), format);
        List<Observation> back = roundTrip(file, format).survey().observations();
        if (format == OutputFormat.UNIFIED) {
            assertThat(back).extracting(Observation::flag).containsExactly("", "marked-invalid");
        } else {
            assertThat(back).hasSize(1);
            assertThat(notes).anyMatch(note -> note.endsWith("1 flagged readings (2)"));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSchemeIsWrittenWhereTheFormatHasOne(OutputFormat format) throws IOException {
        SurveyFile scheme = Samples.read(folder, "xa,xb,xm,xn\n0,3,1,2\n");
        if (format == OutputFormat.RES2DINV) {
            assertThatThrownBy(() -> roundTrip(scheme, format))
                    .hasMessageContaining("without measured or simulated values");
        } else {
            assertThat(roundTrip(scheme, format).survey()).isEqualTo(scheme.survey());
        }
    }

    @Test
    void aResistanceOfZeroGetsTheLeastWeight() throws IOException {
        SurveyFile file = Samples.read(folder, "xa,xb,xm,xn,r,err\n0,3,1,2,1,0.25\n0,3,1,2,8,0.25\n0,3,1,2,0,0.25\n");
        SurveyFiles.write(file, folder.resolve("zero.dat"), OutputFormat.UBC);
        assertThat(folder.resolve("zero.dat")).content().endsWith(" 0 2\n");
    }

    @Test
    void anObliqueLineIsMeasuredAlongItself() {
        List<Point> oblique = LINE.stream()
                .map(p -> new Point(556440 + 0.6 * p.x(), 5394932 + 0.8 * p.x(), p.z()))
                .toList();
        SurveyData back = roundTrip(simulated(oblique, new Reading(1, 4, 2, 3)), OutputFormat.RES2DINV)
                .survey();
        assertThat(Samples.xs(back, 0)).containsExactly(new double[] {0, 9, 2, 5}, within(1e-8));
    }

    @Test
    void buriedFlagsBecomeTerrainWherePositionsWouldMislead() throws IOException {
        SurveyFile file = Samples.read(folder, "a,m,r\n1,2,1\n", "x,z,buried\n0,10,0\n1,7,1\n2,11,0\n");
        assertThat(roundTrip(file, OutputFormat.UNIFIED).terrain())
                .containsExactly(new Point(0, 0, 10), new Point(2, 0, 11));
        assertThat(roundTrip(file, OutputFormat.PROTOCOL).buried()).containsExactly(false, true, false);
    }

    @Test
    void ipValuesTravelBetweenTheFormatsThatHoldThem() throws IOException {
        Path unified = folder.resolve("unified.dat");
        Path general = folder.resolve("general.dat");
        SurveyFiles.convert(
                Samples.path("syscal.csv"), Optional.empty(), ReadOptions.DEFAULT, unified, OutputFormat.UNIFIED);
        SurveyFiles.convert(unified, Optional.empty(), ReadOptions.DEFAULT, general, OutputFormat.RES2DINV);
        assertThat(Files.readString(general))
                .contains("1\nChargeability\nmV/V\n", "\n4 0.0 0.0 7.5 0.0 2.5 0.0 5.0 0.0 6.25 0.03125 3.25 0.325\n");
        SurveyFiles.convert(general, Optional.empty(), ReadOptions.DEFAULT, unified, OutputFormat.UNIFIED);
        assertThat(Files.readString(unified)).contains("# a b m n r err ip iperr\n1 4 2 3 6.25 0.005 3.25 0.325\n");
        assertThat(SurveyFiles.convert(unified, Optional.empty(), ReadOptions.DEFAULT, general, OutputFormat.UBC)
                        .notes())
                .anyMatch(note -> note.contains("general-ip.dat"));
        SurveyData charged = SurveyFiles.read(folder.resolve("general-ip.dat"), Optional.empty())
                .survey();
        assertThat(charged.observations().get(0).ip().value()).isCloseTo(0.00325, within(1e-12));
    }

    @Test
    void theNoteOnAProtocolsTableHoldsWhereverThePairIsMoved() {
        SurveyFile file = Samples.readAs("unified.dat", Samples.path("unified.dat"));
        assertThat(SurveyFiles.write(file, folder.resolve("p.dat"), OutputFormat.PROTOCOL))
                .contains("the electrodes are in p-elec.csv");
    }
}
