package dev.resistivity.internal.io.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.internal.Outside;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.HalfSpace;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyFile;
import dev.resistivity.internal.io.text.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other people's files, against the facts that were recorded with them. */
class FieldDataTest {
    @TempDir
    Path folder;

    private static Path path(String name) {
        return Outside.shared("field-data/" + name);
    }

    private static SurveyFile read(String name) {
        return SurveyFiles.read(path(name), Optional.empty());
    }

    /** Where the file holds apparent resistivities, R is that over k as worked out by hand. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        unified/wetlands-3d.dat|399|3175|30 1 46 54|0.100632|0.04
        unified/slagdump-2d-topo.ohm|38|222|1 4 2 3|1.18411|NaN
        unified/mulda-2d-topo.data|50|784|1 2 4 3|70.553|0.0200101
        unified/alert-crosshole-2d.dat|144|1256|16 32 15 31|65.31|0.0301531
        unified/borehole-3d.dat|47|304|2 3 18 19|-9.53789e-05|NaN
        protocol/boreholes-3d-protocol.dat|72|3108|7 25 1 19|2.41757|NaN
        protocol/crosshole-2d-protocol.dat|32|407|17 25 24 32|-5.70|NaN
        e4d/two-blocks.srv|48|2070|1 2 3 4|-23.41689|0.0502133
        res2dinv/dipole-dipole.dat|61|591|4 1 22 25|0.133148|NaN
        res2dinv/general-array-topo.dat|47|540|1 4 2 3|117.2463|NaN
        """)
    void numberedFilesGiveTheirFirstReading(
            String name, int electrodes, int readings, String first, double r, double error) {
        SurveyData survey = check(name, electrodes, readings, r);
        assertThat(Samples.numbers(survey.readings().get(0)))
                .containsExactly(Arrays.stream(first.split(" "))
                        .mapToInt(Integer::parseInt)
                        .toArray());
        assertThat(survey.observations().get(0).relativeError()).isCloseTo(error, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        res2dinv/pole-dipole.dat|19|162|0,0 - 63,0 126,0|0.00104550
        res3dinv/gallery-3d.dat|126|753|2.5,0 0,0 5,0 7.5,0|3.84433
        ubc/century-dc3d.dat|177|942|46200,26700 46200,26800 46200,27100 46200,27000|0.00846175
        ubc/mtisa-dc3d.dat|30|216|510,12151 - 550,12151 590,12151|0.313469
        syscal/prosys2-topo.csv|24|636|0,0 0.25,0 0.5,0 0.75,0|-44.6333
        syscal/prosys3.csv|16|68|0,0 3,0 1,0 2,0|2.93395
        stg/supersting-2d.stg|32|712|3,0 0,0 6,0 9,0|1.96439
        abem/luneplate-ls.txt|61|815|120,0 165,0 145,0 150,0|0.0412971
        """)
    void positionedFilesGiveTheirFirstReading(String name, int electrodes, int readings, String first, double r) {
        SurveyData survey = check(name, electrodes, readings, r);
        assertThat(Arrays.stream(Samples.numbers(survey.readings().get(0)))
                        .mapToObj(e -> e == 0
                                ? "-"
                                : Numbers.text(survey.electrode(e).x()) + ","
                                        + Numbers.text(survey.electrode(e).y())))
                .containsExactly(first.split(" "));
    }

    private SurveyData check(String name, int electrodes, int readings, double resistance) {
        SurveyFile file = read(name);
        SurveyData survey = file.survey();
        assertThat(survey.electrodes()).hasSize(electrodes);
        assertThat(survey.readings()).hasSize(readings);
        assertThat(survey.observations().get(0).resistance()).isCloseTo(resistance, withinPercentage(1e-3));
        assertThat(survey.observations()).allMatch(o -> o.flag().isEmpty());
        boolean surfaceLine = !name.matches(".*(3d|crosshole|e4d).*") || name.contains("mtisa");
        for (OutputFormat format : OutputFormat.values()) {
            Path out = folder.resolve(format.key() + ".dat");
            if (format == OutputFormat.RES2DINV && !surfaceLine) {
                assertThatThrownBy(() -> SurveyFiles.write(file, out, format)).hasMessageContaining("cannot hold");
                assertThat(out).doesNotExist();
            } else {
                SurveyFiles.write(file, out, format);
                assertSame(survey, SurveyFiles.read(out, Optional.empty()).survey(), format != OutputFormat.RES2DINV);
            }
        }
        return survey;
    }

    private static void assertSame(SurveyData survey, SurveyData back, boolean withY) {
        UnaryOperator<Point> kept = p -> withY ? p : new Point(p.x(), 0, p.z());
        assertThat(back.readings()).hasSameSizeAs(survey.readings());
        for (int i = 0; i < survey.readings().size(); i++) {
            assertThat(positions(back, i, p -> p)).isEqualTo(positions(survey, i, kept));
            Observation seen = survey.observations().get(i);
            assertThat(back.observations().get(i).resistance()).isEqualTo(seen.resistance());
            if (seen.relativeError() == 0) {
                assertThat(back.observations().get(i).relativeError()).isPositive();
            } else {
                assertThat(back.observations().get(i).relativeError()).isCloseTo(seen.relativeError(), within(1e-12));
            }
        }
    }

    private static List<Optional<Point>> positions(SurveyData survey, int reading, UnaryOperator<Point> kept) {
        return Arrays.stream(Samples.numbers(survey.readings().get(reading)))
                .mapToObj(e -> e == 0 ? Optional.<Point>empty() : Optional.of(kept.apply(survey.electrode(e))))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            syscal/prosys3.bin|16|68|2.93399
            syscal/xochimilco-dd.bin|48|992|-0.0739828
            syscal/xochimilco-dd.txt|48|992|-0.0739826
            das1/time-domain.Data|32|513|2.51858
            das1/ip-3d.data|112|1428|1795.3
            lippmann/line.tx0|40|808|1.12972
            lippmann/decimal-commas.tx0|100|1617|45.0607
            geotom/dipole-dipole.dd|100|567|10.8514
            ubc/century-dc2d.obs|28|133|0.00846174
            ares/line.2dm|24|247|4.33959
            unified/reciprocals-3d.ohm|516|16476|1.71108
            unified/schleiz-ip.dat|42|835|16.37
            unified/mulda-2008-07-01.data|50|784|109.313
            unified/mulda-2008-09-16.data|50|784|105.864
            unified/mulda-2008-12-02.data|50|784|69.359
            """)
    void furtherFilesGiveTheirCountsAndFirstValue(String name, int electrodes, int readings, double r) {
        SurveyFile file = read(name);
        assertThat(file.survey().electrodes()).hasSize(electrodes);
        assertThat(file.survey().readings()).hasSize(readings);
        assertThat(Samples.resistances(file)[0]).isCloseTo(r, withinPercentage(5e-4));
        assertThat(file.notes()).noneMatch(note -> note.startsWith("warning"));
    }

    /** The text has three decimals of mV and mA, and two of mV/V and of per cent. */
    @ParameterizedTest
    @CsvSource({"prosys3.bin, prosys3.csv", "xochimilco-dd.bin, xochimilco-dd.txt"})
    void aBinaryAgreesWithItsTextTwin(String binary, String text) {
        SurveyData exact = read("syscal/" + binary).survey();
        SurveyData rounded = read("syscal/" + text).survey();
        assertThat(exact.electrodes()).isEqualTo(rounded.electrodes());
        assertThat(exact.readings()).isEqualTo(rounded.readings());
        for (int i = 0; i < exact.readings().size(); i++) {
            Observation one = exact.observations().get(i);
            Observation other = rounded.observations().get(i);
            assertThat(one.voltage()).isCloseTo(other.voltage(), within(5.1e-7));
            assertThat(one.flag()).isEqualTo(other.flag());
            if (Math.abs(one.resistance()) > 0) {
                double amperes = one.voltage() / one.resistance();
                assertThat(one.resistance())
                        .isCloseTo(other.resistance(), within(5.1e-7 * (1 + Math.abs(one.resistance())) / amperes));
            } else {
                assertThat(one.resistance()).isCloseTo(other.resistance(), within(0.0));
            }
            assertThat(one.stackError()).isCloseTo(other.stackError(), within(5.1e-5));
            assertThat(one.ip().value()).isCloseTo(other.ip().value(), within(0.0051));
        }
    }

    @ParameterizedTest
    @CsvSource({"syscal/prosys2-topo.csv, 300", "unified/reciprocals-3d.ohm, 6141", "abem/luneplate-ls.txt, 0"})
    void reciprocalPairsAreCounted(String name, int pairs) {
        assertThat(SurveyFiles.read(path(name), Optional.empty(), ReadOptions.DEFAULT)
                        .cleaning()
                        .pairs())
                .hasSize(pairs);
    }

    @Test
    void buriedFactorsAreThoseOfTheBoreholeFile() throws IOException {
        SurveyData survey = read("unified/borehole-3d.dat").survey();
        List<String> rows = Files.readAllLines(path("unified/borehole-3d.dat")).subList(51, 51 + 304);
        int compared = 0;
        for (int i = 0; i < rows.size(); i++) {
            String[] cells = rows.get(i).strip().split("\\s+", -1);
            double k = Double.parseDouble(cells[4]) / Double.parseDouble(cells[5]);
            if (!Double.isNaN(k)) {
                assertThat(HalfSpace.factor(
                                survey.electrodes(),
                                survey.readings().get(i),
                                e -> -survey.electrode(e).z()))
                        .isCloseTo(k, withinPercentage(1e-3));
                compared++;
            }
        }
        assertThat(compared).isEqualTo(298);
    }

    @Test
    void distancesAlongTheGroundShrinkToHorizontalOnes() {
        List<Point> line = read("res2dinv/dipole-dipole.dat").survey().electrodes();
        assertThat(line.get(0)).isEqualTo(new Point(0, 0, 175));
        assertThat(line.get(60).z()).isEqualTo(114.488);
        for (int i = 1; i < line.size(); i++) {
            assertThat(line.get(i).distance(line.get(i - 1))).isCloseTo(3, within(1e-9));
        }
    }

    @Test
    void tablesSupplyElevationsAndFlags() {
        SurveyFile syscal =
                SurveyFiles.read(path("syscal/prosys2-topo.csv"), Optional.of(path("syscal/prosys2-topo-elec.csv")));
        assertThat(syscal.survey().electrode(24)).isEqualTo(new Point(5.75, 0, 28.412));
        assertThat(Samples.resistances(syscal)).isEqualTo(Samples.resistances(read("syscal/prosys2-topo.csv")));
        SurveyFile holes = read("protocol/boreholes-3d-protocol.dat");
        assertThat(holes.buried()).filteredOn(buried -> buried).hasSize(64);
        assertThat(holes.labels().get(6)).isEqualTo("1 7");
        assertThat(Arrays.stream(Samples.resistances(holes)).filter(r -> r < 0)).hasSize(1239);
    }

    @Test
    void conversionKeepsIpValues() throws IOException {
        Path out = folder.resolve("gallery.dat");
        SurveyFiles.convert(
                path("res3dinv/gallery-3d.dat"), Optional.empty(), ReadOptions.DEFAULT, out, OutputFormat.UNIFIED);
        assertThat(Files.readString(out))
                .contains("in Promille\n")
                .containsPattern("# a b m n r ip\n2 1 3 4 \\S+ 4.37\n");
    }
}
