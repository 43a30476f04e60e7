package dev.resistivity.internal.io.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ElectrodesTest {
    private static final String WENNER = "xa,xb,xm,xn,rhoa\n0,3,1,2,6.283185307179586\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y,z\n5,0,7.5\n6,0,8\n",
                "5 7.5\n6 8\n",
                "5,0,7.5\n6,0,8\n",
                "5;0;7,5\n6;0;8\n",
                "1 5 0 7.5\n2 6 0 8\n",
                "5 0 7.5 0\n6 0 8 0\n",
                "E1 5 0 7.5\nE2 6 0 8\n",
                "Line 4\n\nElevation (m)\tEasting [m]\n7.5\t5\n8\t6\n",
                "# x z\n5 7.5\n6 8\n",
                "x/cm,z\n500,7.5\n600,8\n",
                "x,z,remote\n5,7.5,False\n6,8,False\n,,True\n",
                "x,y,z\n-99999,0,0\n5,0,7.5\n6,0,8\n"
            })
    void tablesWithAndWithoutNames(String text) throws IOException {
        SurveyFile table = SurveyFiles.readElectrodes(Files.writeString(folder.resolve("e.csv"), text));
        assertThat(table.survey().electrodes()).containsExactly(new Point(5, 0, 7.5), new Point(6, 0, 8));
        assertThat(table.survey().readings()).isEmpty();
    }

    @Test
    void labelsMatchInAnyOrderAndRemoteRowsBecomeZero() throws IOException {
        SurveyFile file = Samples.read(
                folder,
                "1\n1 1 1 2 1 1 2 9 9 0.5\n",
                "label,x,y,z,buried,remote\n9 9,0,0,0,0,1\n2 1,4,0,-2,1,0\n1 2,0,0,-1,1,0\n1 1,0,0,0,0,0\n");
        assertThat(file.survey().readings()).containsExactly(new Reading(2, 0, 3, 1));
        assertThat(file.labels()).containsExactly("2 1", "1 2", "1 1");
        assertThat(file.buried()).containsExactly(true, true, false);
    }

    @Test
    void truePositionsComeAfterTheResistances() throws IOException {
        SurveyFile file = Samples.read(folder, WENNER, "x,y,z\n50,9,1\n50,7,2\n50,5,3\n50,3,4\n");
        assertThat(Samples.resistances(file)[0]).isCloseTo(1, within(1e-12));
        assertThat(file.survey().electrode(file.survey().readings().get(0).b())).isEqualTo(new Point(50, 3, 4));
        assertThat(file.hasElevations()).isTrue();
    }

    @Test
    void rowsFollowTheLineAndItsGaps() throws IOException {
        SurveyData shuffled = Samples.read(folder, "3\n0 0\n2 0\n1 0\n0\n", "x,z\n10,1\n11,2\n12,3\n")
                .survey();
        assertThat(shuffled.electrodes()).extracting(Point::x).containsExactly(10.0, 12.0, 11.0);
        SurveyData gaps = Samples.read(folder, "xa,xb,xm,xn\n0,1,3,4\n", "x\n10\n11\n12\n13\n14\n")
                .survey();
        assertThat(Samples.xs(gaps, 0)).containsExactly(10, 11, 13, 14);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        xa,xm~0,1|x~0~1~2|has 3 electrodes, but
        a,m~1,3|x~0~1|survey.dat:2: electrode '3' has no row
        a,m~1,3|id,x~1,0~2,1~4,2|survey.dat:2: electrode '3' has no row
        a,m~1,2|id,x~1,0~01,1|table.csv:3: the label '1' is also on line 2
        a,b,m~1,0,2|id,x~0,0~1,1~2,2|labelled 0
        a,m~1,2|latitude,longitude~50.1,8.1~50.2,28.1|outside UTM zone 32N
        a,m~1,2|Hoch,Rechts~50.1,8.1~50.2,8.1|table.csv:1: these names do not say
        a,m~1,2|x,depth~0,1~0,2|depths
        """)
    void mismatchesAreRefused(String survey, String table, String message) {
        assertThatThrownBy(() -> Samples.read(folder, survey.replace('~', '\n'), table.replace('~', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
