package dev.resistivity.internal.io.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.IpValue;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class ReadersTest {
    private static final String LINE = "4\n# x z\n0 0\n1 0\n2 0\n3 0\n";
    private static final double REMOTE = Double.NaN;

    @TempDir
    Path folder;

    private SurveyFile read(String text) throws IOException {
        return Samples.read(folder, text);
    }

    @ParameterizedTest
    @FieldSource({
        "dev.resistivity.internal.io.survey.Samples#SAME_SURVEY",
        "dev.resistivity.internal.io.survey.Samples#INSTRUMENTS"
    })
    void everyFormatGivesTheSameSurvey(String name) {
        SurveyFile file = Samples.readAs(name, Samples.path(name));
        assertThat(file.survey().electrodes()).extracting(Point::x).containsExactly(0.0, 2.5, 5.0, 7.5, 10.0, 12.5);
        assertThat(file.survey().readings())
                .containsExactly(
                        new Reading(1, 4, 2, 3),
                        new Reading(2, 5, 3, 4),
                        new Reading(2, 1, 3, 4),
                        new Reading(3, 4, 5, 6));
        assertThat(Samples.resistances(file)).containsExactly(new double[] {6.25, 7.125, 2.5, -1.875}, within(1e-6));
    }

    @Test
    void aPlottingDepthIsNoElevationOfM() throws IOException {
        SurveyFile file = read("xa,xb,xm,xn,x,z,rhoa\n0,3,1,2,1.5,-0.5,100\n");
        assertThat(file.survey().electrodes()).extracting(Point::z).containsOnly(0.0);
        assertThat(Samples.resistances(file)[0]).isCloseTo(100 / (2 * Math.PI), within(1e-12));
        assertThat(file.notes()).contains("columns not used: 'x', 'z'");

        file = read("x_a,z_a,x_b,z_b,x_m,z_m,x_n,z_n\n0,5,3,8,1,6,2,7\n");
        assertThat(file.survey().electrodes()).extracting(Point::z).containsExactly(5.0, 6.0, 7.0, 8.0);
    }

    @Test
    void theFlagsOfASimulationAreNoFlaws() throws IOException {
        SurveyFile file = read("""
                xa,xb,xm,xn,r,flag
                0,3,1,2,1,inaccurate
                0,3,1,2,1,near-null inaccurate
                0,3,1,2,1,zero-current near-null
                0,3,1,2,1,bad contact
                """);
        assertThat(file.survey().observations())
                .extracting(Observation::flag)
                .containsExactly("", "", "zero-current", "marked-invalid");
        assertThat(file.notes()).filteredOn(note -> note.contains("inaccurate")).hasSize(1);
    }

    /** k is the textbook's for each array, in units of π, with a = 2 and n = 3. */
    @ParameterizedTest
    @CsvSource({
        "1, 0, 10 2, 10, 16, 12, 14, 4", "1, 1, 13 2, 10, 16, 12, 14, 4",
        "2, 0, 10 2, 10, NaN, 12, NaN, 4", "2, 1, 11 2, 10, NaN, 12, NaN, 4",
        "3, 0, 10 2 3, 12, 10, 18, 20, 120", "3, 1, 15 2 3, 12, 10, 18, 20, 120",
        "4, 0, 10 2, 12, 10, 14, 16, 12", "5, 1, 13 2, 10, 14, 12, 16, 6",
        "6, 0, 10 2 3, 10, NaN, 16, 18, 48", "6, 0, 10 2 -3, 18, NaN, 12, 10, 48",
        "7, 0, 10 2 3, 10, 24, 16, 18, 24", "7, 1, 17 2 3, 10, 24, 16, 18, 24"
    })
    void indexedArrays(int code, int midpoint, String row, double a, double b, double m, double n, double k)
            throws IOException {
        SurveyFile file = read("2021\n2\n" + code + "\n1\n" + midpoint + "\n0\n" + row + " 100\n0\n0\n");
        assertThat(Samples.xs(file.survey(), 0)).containsExactly(a, b, m, n);
        assertThat(Samples.resistances(file)[0]).isCloseTo(100 / (k * Math.PI), within(1e-12));
    }

    @Test
    void roundedSeparationsAndMidpointsFindTheSameElectrodes() throws IOException {
        SurveyData thirds =
                read("t\n1\n3\n2\n0\n0\n0 3 1.33 10\n0 3 1.333333 10\n0\n").survey();
        assertThat(thirds.electrodes()).extracting(Point::x).containsExactly(0.0, 3.0, 7.0, 10.0);
        SurveyData quarters =
                read("t\n0.25\n1\n2\n1\n0\n0.38 0.25 10\n0.62 0.25 10\n0\n").survey();
        assertThat(quarters.electrodes()).extracting(Point::x).containsExactly(0.0, 0.25, 0.5, 0.75, 1.0);
    }

    @Test
    void resistancesAreRecoveredBeforeTheSlopeShortensTheLine() throws IOException {
        String text = Samples.text("res2dinv-slope.dat");
        for (String variant : List.of(text, text.replace("2\n3\n0.0", "2\nNumber of points\n3\nx, z\n0.0"))) {
            SurveyFile file = read(variant);
            assertThat(Samples.resistances(file)[0]).isCloseTo(100.5 / (10 * Math.PI), within(1e-12));
            assertThat(file.survey().electrodes())
                    .extracting(Point::x)
                    .containsExactly(0.0, 4.0, 8.0, 13.0, 18.0, 23.0);
            assertThat(file.survey().electrode(2).z()).isEqualTo(53);
            assertThat(file.terrain()).hasSize(3);
        }
        assertThat(read(text.replace("list\n2", "list\n1")).survey().electrode(2))
                .isEqualTo(new Point(5, 0, 53));
    }

    @Test
    void statedRemotesAreUsedOnlyWithExactFactors() throws IOException {
        String text =
                "t\n1\n6\nRemote electrodes included\nC2 location\n-50,20,0\n%s geometric factor used\n1\n0\n0\n0 1 1 10\n0\n";
        SurveyData exact = read(text.replace("%s", "Exact")).survey();
        assertThat(exact.electrode(exact.readings().get(0).b())).isEqualTo(new Point(-50, 20, 0));
        assertThat(read(text.replace("%s", "Approximate")).survey().readings())
                .containsExactly(new Reading(1, 0, 2, 3));
    }

    @Test
    void res3dInvTakesUnevenGridsAndElevations() throws IOException {
        String rows = "2\n2\n0 0 5 0 10\n5 0 15 2 10\nTopography\n";
        String uneven = "t\n3\n2\nNonuniform grid\nx-location\n0 5\n15\ny-location\n0 2\n" + rows;
        assertThat(read(uneven + "1\n7 10 10\n8 11 11\n0\n0\n").survey().electrodes())
                .containsExactly(new Point(0, 0, 7), new Point(5, 0, 10), new Point(15, 2, 11));
        SurveyFile sloping = read(uneven + "2\n7 10 10\n7 10 10\n0\n0\n");
        assertThat(sloping.survey().electrode(3)).isEqualTo(new Point(14, 2, 10));
        assertThat(Samples.resistances(sloping)[0]).isCloseTo(1 / Math.PI, within(1e-12));
        SurveyFile listed = read("t\n4 2\n5 2\n" + rows + "1\nTopography in unstructured list\nCount\n1\n1 0 0 9\n0\n");
        assertThat(listed.terrain()).containsExactly(new Point(0, 0, 9));
        assertThat(listed.hasElevations()).isFalse();
    }

    @Test
    void aGridThatOpensLikeAGeneralArrayIsStillAGrid() throws IOException {
        SurveyFile file = read("t\n7\n11\n1\n1\n1\n1\n0 1 3 1 1 1 2 1 10\n0\n0\n");
        assertThat(file.format()).isEqualTo("Res3DInv");
        assertThat(Samples.xs(file.survey(), 0)).containsExactly(0, 3, 1, 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        '#C1 C2 P1 P2 Rho'|1 4 2 3 5
        '#a b m n U/mV I/mA'|1 4 2 3 500 100
        '#rhoa k n m b a'|50 10 3 2 4 1
        '#a b m n err i ip k r rhoa u valid'|1 4 2 3 0 0 0 0 0 31.41592654 0 1
        a b m n R (Ohm)|1 4 2 3 0.5D+01
        '# a Wenner line, 1 m apart'|1 4 2 3 31.41592654
        """)
    void unifiedColumns(String names, String row) throws IOException {
        SurveyFile file = read(LINE + "1\n" + names + "\n" + row + "\n");
        assertThat(file.survey().readings()).containsExactly(new Reading(1, 4, 2, 3));
        assertThat(Samples.resistances(file)[0]).isCloseTo(5, within(1e-8));
        assertThat(file.survey().observations().get(0).flag()).isEmpty();
    }

    @Test
    void boreholeResistivitiesUseTheMirrorSource() throws IOException {
        SurveyFile file = read("2\n0 -1\n0 -3\n1\n1 0 2 0 100\n");
        assertThat(Samples.resistances(file)[0]).isCloseTo(100 / (4 * Math.PI) * (0.5 + 0.25), within(1e-12));
    }

    @Test
    void flawedReadingsKeepTheirRowsAndAreCounted() throws IOException {
        SurveyFile file = read(LINE + "5\n#a b m n u i valid\n1 4 2 3 1 2 1\n1 4 1 3 1 2 1\n1 4 2 3 1 0 1\n"
                + "1 4 2 3 nan 2 1\n1 4 2 3 1 2 0\n");
        assertThat(file.survey().observations())
                .extracting(Observation::flag)
                .containsExactly("", "repeated-electrode", "zero-current", "missing-value", "marked-invalid");
        assertThat(file.notes())
                .contains("1 of 5 readings flagged zero-current")
                .hasSize(4);
    }

    @Test
    void ninesAreRemoteOnlyWhenFarAway() throws IOException {
        String names = "Spa.1,Spa.2,Spa.3,Spa.4,Vp,In\n";
        assertThat(Samples.xs(read(names + "0,9999999,1,9999999,5,1\n").survey(), 0))
                .containsExactly(0, REMOTE, 1, REMOTE);
        assertThat(Samples.xs(read(names + "996,999,997,998,5,1\n").survey(), 0))
                .containsExactly(996, 999, 997, 998);
    }

    @Test
    void instrumentQuirks() throws IOException {
        SurveyFile spaced =
                read(" El-array Spa.1 Spa.2 Spa.3 Spa.4 Vp In Date\n Wenner VES 0 3 1 2 50 10 1/2/2020 9:00\n");
        assertThat(Samples.resistances(spaced)).containsExactly(5);
        SurveyFile feet = read(Samples.text("sting.stg").replace("Unit: meter", "Unit: feet"));
        assertThat(feet.survey().electrode(2).x()).isCloseTo(0.762, within(1e-12));
        assertThat(feet.survey().observations().get(0))
                .extracting(Observation::resistance, Observation::relativeError, Observation::stackError)
                .containsExactly(6.25, 0.005, 0.005);
        SurveyFile surface = read("0 0 0 0 1\n10 5 10 5 0.5\n");
        assertThat(surface.survey().readings()).containsExactly(new Reading(1, 0, 2, 0));
        assertThat(surface.hasElevations()).isFalse();
        assertThat(read("IPTYPE=1\n0 0 0 0 1\n10 5 10 5 0.5\n").survey().isMeasured())
                .isFalse();
    }

    @Test
    void tablesTakeUnitsFromASecondRowAndPercentSigns() throws IOException {
        SurveyFile file = read("x_A,x_B,x_M,x_N,U,I,err\nm,m,m,m,mV,A,-\n0,3,1,2,500,0.25,3 %\n");
        assertThat(file.survey().observations())
                .containsExactly(new Observation(2, 0.03, "", Double.NaN, 0.5, IpValue.NONE));
    }

    @Test
    void ourOwnResultsReadAsASurvey() throws IOException {
        String data = """
                a,b,m,n,k_m,resistance_ohm,rhoa_ohm_m,relative_error,flag
                1,0,2,3,12.6,2,25.2,0.001,
                1,2,3,0,,1e-9,,0.5,near-null
                1,2,2,3,,,,,repeated-electrode
                """;
        assertThat(Samples.read(folder, data, "x\n0\n1\n2\n").survey().observations())
                .containsExactly(
                        new Observation(2, Double.NaN, ""),
                        new Observation(1e-9, Double.NaN, ""),
                        new Observation(Double.NaN, Double.NaN, "repeated-electrode"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        2~0 0~1 0~1~1 0 3 0 5|:5: M is electrode 3, but the file lists only 2
        2~0 0~1 0~2~1 0 2 0 5|:5: the file ends before reading 2 of 2
        2~0 0~1 0~1~1 0 2 0 5~2 0 1 0 5|:6: more rows follow than the 1 announced
        2~0 0~1 0~1~#a b m n u/kV i~1 0 2 0 5 1|:5: the unit of 'u/kV' is not known
        2~#x/mm z/mm~0 0 0~1 0 0~0|:3: expected 2 values
        xa;xm;r~0;1.5;2~0;1;1,250|:3: '1,250' is ambiguous
        xa,xm,r~0,1,2,5|:2: the row has 4 cells under 3 names
        xa,xm,rho~0,1,2|:1: 'rho' is ambiguous
        xa,xm,r,R~0,1,2,3|:1: the column 'r' appears twice
        id,xa,xm,r~1,0,1,2~Total,0,1,2|:3: 'Total' starts a summary
        a,b,m,n~1,2,3,4|:2: this table names electrodes but has no positions
        x,y,z~0,0,0|:1: this looks like a table of electrodes
        t~1~1~1~0~0~0 1 5~2~2~0 0~1 3~1|:11: at 1 m the elevation changes by as much
        t~1~13~1~0~0|:3: Res2DInv array 13 cannot be read
        """)
    void faultsAreNamedWithTheirLine(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('~', '\n') + "\n"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("survey.dat" + message);
    }
}
