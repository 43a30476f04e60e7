package dev.resistivity.internal.io.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.survey.IpValue;
import dev.resistivity.internal.domain.survey.SurveyFile;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables as people type them, whose units and columns can be taken in two ways. */
class TypedTablesTest {
    @TempDir
    Path folder;

    private SurveyFile read(String rows) throws IOException {
        return Samples.read(folder, rows.replace(" // ", "\n") + "\n");
    }

    /** The second table is the first with its mistake mended. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            times k R            | a,K,V,I,rhoa // 1,6.283,500,0.1,31.42       | a,K,V,I,rhoa // 1,6.283,0.5,0.1,31.42
            factors are typically | AB/2,MN/2,K,rhoa // 8,1,200.3,100           | AB/2,MN,K,rhoa // 8,1,200.3,100
            but not 'MN/2'        | AB/2 (ft),MN/2,rhoa // 10,2,100             | AB/2 (m),MN/2,rhoa // 10,2,100
            but not 'I'           | a,V (mV),I // 1,500,100                     | a,V (mV),I (mA) // 1,500,100
            of the resistances    | a,rhoa,sd // 1,100,3                        | a,r,sd // 1,100,3
            only 1 different      | site,a,rhoa // 1,2,100 // 2,2,300           | site,a,rhoa // 1,2,100 // 1,4,300
            group thousands       | a;rhoa // 1;850 // 2;1,250                  | a;rhoa // 1;0,850 // 2;1,250
            line 3 of survey.dat  | a k r time // 1 6.28 5 12 // 2 4 13         | a k r remark // 1 6.28 5 wet // 2 12.57 4
            cannot be in V/V      | a,r,chargeability // 1,5,12                 | a,r,chargeability // 1,5,0.012
            """)
    void aDoubtGetsAWarning(String words, String doubtful, String mended) throws IOException {
        assertThat(read(doubtful).notes()).anyMatch(note -> note.startsWith("warning") && note.contains(words));
        assertThat(read(mended).notes()).noneMatch(note -> note.startsWith("warning"));
    }

    @ParameterizedTest
    @CsvSource({"phase (degrees), 17.4533", "phi [radians], 1000", "phase_rad, 1000", "ip (milliradians), 1", "phase, 1"
    })
    void anglesMayBeSpeltOut(String name, double milliradians) throws IOException {
        IpValue ip =
                read("a,r," + name + " // 1,5,1").survey().observations().get(0).ip();
        assertThat(ip.kind().isPhase()).isTrue();
        assertThat(ip.value()).isCloseTo(milliradians, within(1e-4));
    }

    @Test
    void aPhaseIsNoChargeability() {
        assertThatThrownBy(() -> read("a,r,phase (gon) // 1,5,1")).hasMessageContaining("deg, mrad, rad");
    }

    @Test
    void chargeabilitiesAboveOneHaveNoKnownUnit() throws IOException {
        IpValue ip = read("a,r,chargeability // 1,5,12")
                .survey()
                .observations()
                .get(0)
                .ip();
        assertThat(ip.kind().scale()).isNaN();
        assertThat(ip.value()).isEqualTo(12);
    }

    @ParameterizedTest
    @CsvSource({"R (MOhm), 2e6", "R/MΩ, 2e6", "R (mOhm), 2e-3"})
    void megaIsNotMilli(String name, double ohms) throws IOException {
        assertThat(Samples.resistances(read("a," + name + " // 1,2"))).containsExactly(ohms);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '4.06250   2.000' | '4.062501360.120'
            '4.06250   2.000' | '4.06250        '
            '200.0000  1250.000' | '200.000001250.0000'
            """)
    void lippmannValuesKeepTheirColumns(String clean, String written) throws IOException {
        String text = Samples.text("lippmann.tx0");
        assertThat(text).contains(clean);
        SurveyFile file = Samples.read(folder, text.replace(clean, written));
        assertThat(Samples.resistances(file)[0]).isCloseTo(6.25, within(1e-9));
        assertThat(file.survey().observations().get(0).ip().value()).isEqualTo(3.25);
    }

    @Test
    void aShiftedLippmannRowIsRefused() throws IOException {
        String text = Samples.text("lippmann.tx0").replace("4.06250   2.000", "4.06250");
        assertThatThrownBy(() -> Samples.read(folder, text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("do not stand under the names");
    }
}
