package dev.resistivity.internal.io.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.IpKind;
import dev.resistivity.internal.domain.survey.IpValue;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyFile;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What instruments' files hold besides resistances, and the forms that they come in. */
class InstrumentsTest {
    @TempDir
    Path folder;

    private SurveyFile read(String text) throws IOException {
        return Samples.read(folder, text);
    }

    private static Observation first(SurveyFile file) {
        return file.survey().observations().get(0);
    }

    /** Windows of 20 and 60 ms hold 7 and 2 mV/V. */
    @ParameterizedTest
    @CsvSource({"das1.Data, mV/V", "ares.2dm, mV/V", "syscal.csv, mV/V", "lippmann.tx0, mrad"})
    void ipValuesStackErrorsAndVoltagesAreKept(String name, String unit) throws IOException {
        Observation seen = first(read(Samples.text(name)));
        assertThat(seen.ip().kind().unit()).isEqualTo(unit);
        assertThat(new double[] {seen.ip().value(), seen.stackError(), seen.voltage()})
                .containsExactly(new double[] {3.25, 0.005, 1.25}, within(1e-12));
    }

    @Test
    void superStingAndTerrameterWindowsBecomeOneChargeability() throws IOException {
        String decay = ",IP:,100,1000,0.001,0.0008,0.0006,0.0003,0.0002,0.0001,0.003,Cmd=";
        assertThat(first(read(Samples.text("sting.stg").replace(",Cmd=", decay)))
                        .ip()
                        .value())
                .isCloseTo(5, within(1e-12));
        SurveyFile abem = read(
                "- IP_WindowSecList: 0.01 0.02 0.06\nMeasID,A(x),B(x),M(x),N(x),R(Ohm),IP #1(mV/V),IP #2(mV/V)\n1,0,3,1,2,5,7,2\n"
                        .replace(',', '\t'));
        assertThat(first(abem).ip().value()).isCloseTo(3.25, within(1e-12));
        assertThat(first(abem).ip().kind()).isEqualTo(IpKind.CHARGEABILITY);
    }

    @Test
    void das1WindowsInOhmsAreDividedByTheResistance() throws IOException {
        assertThat(first(read(Samples.text("das1.Data").replace("#TChrg", "")))
                        .ip()
                        .value())
                .isCloseTo(1000 * 3.25 / 6.25, within(1e-9));
    }

    @Test
    void aFailedFrequencyLeavesTheNextInItsColumns() throws IOException {
        String head = Samples.text("das1.Data").replaceFirst("(?s)#data_res_col.*", "");
        String failed = " * * TX Resist. out of range * * ";
        SurveyFile file = read(head + "#data_res_col= 15\n#data_Num_Freq= 2\n#data_ip_wind_col= 12, 17\n#data_start\n"
                + "1 1,1 2,1 1,2 1,3 +9.0 +.1 -30.0 +1.0 +50.0 +8.0 +.4 -12.0 +1.0 +50.0 +900.0 CH 01\n"
                + "2 1,1 2,1 1,2 1,3" + failed + "+7.0 +.1 -11.0 +1.0 +50.0 +900.0 CH 01\n"
                + "3 1,1 2,1 1,2 1,3 +9.0 +.1 -30.0 +1.0 +50.0" + failed + "+900.0 CH 01\n#data_end\n");
        assertThat(Samples.resistances(file)).containsExactly(8, 7, Double.NaN);
        assertThat(first(file).ip()).isEqualTo(new IpValue(IpKind.PHASE, 12, 1));
        assertThat(first(file).stackError()).isEqualTo(0.05);
    }

    @Test
    void lippmannFilesMayHaveDecimalCommasAndNoPositions() throws IOException {
        String text = Samples.text("lippmann.tx0");
        SurveyData clean = read(text).survey();
        assertThat(read(text.replace('.', ',')).survey()).isEqualTo(clean);
        assertThat(read(text.replaceAll(".*Electrode \\[.*\n", "")).survey()).isEqualTo(clean);
    }

    @Test
    void geoTomGivesVoltagesAndMarksFailures() throws IOException {
        SurveyFile file = read(Samples.text("geotom.dd"));
        assertThat(Samples.resistances(file)).containsExactly(new double[] {10, 8, Double.NaN}, within(1e-3));
        assertThat(first(file).voltage()).isEqualTo(0.05);
    }

    /** AB/2 = 15 and MN/2 = 5 is Wenner's a = 10, with k = 20π. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "AB/2,MN/2,rhoa~15,5,62.831853",
                "VES 3, by the well~~No;AB/2 [m];MN/2 [m];Rho_a [Ohm.m]~1;15;5;62,831853",
                "AB MN R~30 10 1",
                "AB/2 (m)\tMN (m)\tV (mV)\tI (A)~15\t10\t500\t0.5",
                "L/2,l/2,Apparent Resistivity~15,5,62.831853",
                "a (m),Resistance (ohm)~10,1",
                "Spacing (ft),rhoa (ohm-ft)~32.808399,206.141250"
            })
    void soundingsComeUnderManyHeadings(String text) throws IOException {
        SurveyFile file = read(text.replace('~', '\n') + "\n");
        assertThat(Samples.xs(file.survey(), 0)).containsExactly(new double[] {-15, 15, -5, 5}, within(1e-6));
        assertThat(Samples.resistances(file)[0]).isCloseTo(1, within(1e-6));
    }

    @Test
    void rowsThatASpreadsheetQuotedWholeKeepTheirColumns() throws IOException {
        String text = Samples.text("abem.txt");
        assertThat(read(text.replaceAll("(?m)^.*\t.*$", "\"$0\"")).survey())
                .isEqualTo(read(text).survey());
    }

    @Test
    void fixedWidthNumbersMayTouch() throws IOException {
        assertThat(read("2\n  0.000-10.500\n  1.000-11.250\n1\n#a b m n r\n1 0 2 0-5.5\n")
                        .survey()
                        .electrodes())
                .extracting(Point::z)
                .containsExactly(-10.5, -11.25);
        SurveyFile wide = read("t\n2\n1\n2\n0\n0\n 0.000 2.000 9835.70\n 2.000 2.00010835.70\n0\n0\n");
        assertThat(Samples.resistances(wide)[1]).isCloseTo(10835.7 / (4 * Math.PI), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Line 4~0.0~2020-01-01 10:00 ERIC 1.0~2.0~~WEN32.ORG 1~2 1~0.0~4~0 6 2 4 5.1 0.1 2 2~2 8 4 6 4.9 0.1 2 2",
                "{\"readings\": [1, 2, 3]}",
                "time;depth;temperature~1;2.5;11~2;3.5;12",
                "\0\1\2\3\0\0\7binary"
            })
    void aForeignFileIsToldSoWithTheKnownFormats(String text) {
        assertThatThrownBy(() -> read(text.replace('~', '\n') + "\n"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("of an unknown format", "Syscal .bin", "Lippmann", "unified");
    }
}
