package dev.resistivity.internal.io.report;

import static dev.resistivity.internal.io.output.Examples.FLAT;
import static dev.resistivity.internal.io.report.Picture.all;
import static dev.resistivity.internal.io.report.Picture.page;
import static dev.resistivity.internal.io.report.Picture.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.result.SimulatedReading;
import dev.resistivity.internal.domain.result.SimulatedReading.Estimated;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.io.output.Examples;
import dev.resistivity.internal.io.output.RunOutput;
import dev.resistivity.internal.io.plot.Figure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

class ReportTest {
    private static final int DARKEST = 0xff440154;
    private static final int LIGHTEST = 0xfffde725;
    private static final double NONE = Double.NaN;

    private static List<String> names(SurveyData survey) {
        return page(Examples.result(survey)).figures().stream()
                .map(Figure::name)
                .toList();
    }

    @Test
    void eachLayoutGetsThePicturesThatSuitIt() {
        assertThat(names(Examples.measured(Examples.lines(Frame.MAP, FLAT, 1, 20))))
                .containsExactly(
                        "pseudosection-simulated",
                        "pseudosection-observed",
                        "pseudosection-misfit",
                        "fit",
                        "resistivity-section",
                        "electrodes",
                        "errors",
                        "convergence");
        assertThat(names(Examples.sounding())).contains("sounding").doesNotContain("pseudosection-simulated");
        assertThat(names(Examples.crossHole()))
                .contains("side-simulated", "buried-matrix-simulated", "electrodes-side");
        assertThat(names(Examples.scattered(40, 300, 1))).contains("plan1-simulated", "matrix-simulated");
        assertThat(names(Examples.lines(Frame.turned(5e5, 6e6, 1), FLAT, 4, 12)))
                .contains("line1-simulated", "line4-simulated", "resistivity-cross-section")
                .doesNotContain("line5-simulated");
    }

    @Test
    void aLineUnderWaterGetsAPseudosection() {
        SurveyData land = Examples.lines(Frame.MAP, FLAT, 1, 20);
        List<Point> bed =
                land.electrodes().stream().map(p -> p.with(2, -3 - 0.1 * p.x())).toList();
        assertThat(names(SurveyData.planned(bed, land.readings())))
                .contains("pseudosection-simulated")
                .doesNotContain("side-simulated");
    }

    @Test
    void aPlanOfReadingsHoldsOneLevel() {
        assertThat(page(Examples.result(Examples.lines(Frame.MAP, FLAT, 4, 20))).figures())
                .filteredOn(figure -> figure.name().startsWith("plan"))
                .hasSize(3)
                .allSatisfy(plan ->
                        assertThat(plan.caption()).matches("Readings at a pseudo-depth of [0-9.]+ m, from above."));
    }

    @Test
    void aPseudosectionShowsEachReadingAtItsPlace() throws Exception {
        SurveyData survey = Examples.lines(Frame.MAP, FLAT, 1, 12);
        List<SimulatedReading> readings = survey.readings().stream()
                .map(r -> r.equals(new Reading(3, 2, 6, 7)) ? 500 : r.equals(new Reading(9, 8, 10, 11)) ? -5 : 50)
                .map(rho -> new SimulatedReading(
                        1,
                        NONE,
                        rho,
                        0.001,
                        new Estimated(0.02, 1e-4),
                        new Estimated(-20, 0.1),
                        new Estimated(0.1, 1e-3),
                        NONE,
                        NONE,
                        ""))
                .toList();
        Result result =
                Examples.result(survey, FLAT, Examples.volume(survey, Frame.MAP, FLAT, 4, 0), List.of(), readings);
        Picture picture = Picture.of(result, "pseudosection-simulated");
        assertThat(picture.colour(7, 2 * 0.962)).isEqualTo(LIGHTEST);
        assertThat(picture.colour(9, 2 * 0.962)).isEqualTo(DARKEST);
        assertThat(picture.colour(7, 2 * 0.416)).isEqualTo(DARKEST);
        assertThat(picture.colour(17, 2 * 0.416)).isEqualTo(0xffa0a0a0);
        assertThat(picture.colour(1, 4) >>> 24).isZero();
        assertThat(page(result).figures())
                .extracting(Figure::name)
                .contains("pseudosection-anomaly", "pseudosection-chargeability", "pseudosection-phase");
    }

    /** The body lies from 9.5 to 29 m along the line, within 5 m of it, and from 5 to 10 m down. */
    @Test
    void slicesShowTheBodyUnderAnObliqueSlope() throws Exception {
        Frame frame = Frame.turned(500_000, 6_000_000, 2.5);
        Terrain slope = new Terrain.Profile(frame, new double[] {-100, 100}, new double[] {80, 120});
        SurveyData survey = Examples.lines(frame, slope, 1, 30);
        Result result = Examples.result(survey, slope, Examples.volume(survey, frame, slope, 16, 1), List.of());

        Picture section = Picture.of(result, "resistivity-section");
        int body = section.colour(20, 104 - 7);
        int host = section.colour(50, 110 - 7);
        assertThat(body & 0xff00).as("green, which rises with resistivity").isLessThan(host & 0xff00);
        assertThat(section.colour(28, 105.6 - 5.5)).isEqualTo(body);
        assertThat(section.colour(28, 105.6 - 4.5)).isEqualTo(host);
        assertThat(section.colour(30, 106 - 7)).isEqualTo(host);
        assertThat(section.colour(30, 106.5) >>> 24).isZero();

        SurveyData area = Examples.lines(frame, slope, 3, 30);
        Result wide = Examples.result(area, slope, result.volume(), List.of());
        Picture plan = Picture.of(wide, "resistivity-plan");
        for (double across : new double[] {-6, -4, 4, 6}) {
            Point p = frame.toMap(new Point(12, across, 0));
            assertThat(plan.colour(p.x(), p.y())).isEqualTo(Math.abs(across) < 5 ? body : host);
        }
    }

    @Test
    void aPolesEquipotentialsAreCirclesAtRoundValues() throws Exception {
        SurveyData line = Examples.lines(Frame.MAP, FLAT, 1, 30);
        SurveyData survey = SurveyData.planned(line.electrodes(), List.of(new Reading(16, 0, 1, 2)));
        Result result = Examples.result(survey, FLAT, Examples.volume(survey, Frame.MAP, FLAT, 60, 1), List.of());
        Picture section = Picture.of(result, "resistivity-section");
        double perMetre = section.pixel("x", 1) - section.pixel("x", 0);
        String path = all(section.svg(), "path").stream()
                .filter(p -> p.getAttribute("stroke-width").equals("1.1"))
                .findFirst()
                .orElseThrow()
                .getAttribute("d");
        List<Double> volts = Pattern.compile("L([0-9.]+) ([0-9.]+)")
                .matcher(path)
                .results()
                .map(p -> Math.hypot(
                        Double.parseDouble(p.group(1)) - section.pixel("x", 30),
                        Double.parseDouble(p.group(2)) - section.pixel("y", 0)))
                .map(pixels -> 100 / (2 * Math.PI * pixels / perMetre))
                .filter(v -> v < 3)
                .toList();
        assertThat(volts)
                .hasSizeGreaterThan(100)
                .allSatisfy(
                        v -> assertThat(v / (v < 0.7 ? 0.5 : v < 1.4 ? 1 : 2)).isCloseTo(1, within(0.02)));
    }

    @Test
    void usersTextStaysTextAndThePageNeedsNoNetwork(@TempDir Path folder) throws Exception {
        String note = "<script>alert('x')</script> & \"ρ\" ]]>";
        SurveyData survey = Examples.crossHole();
        Volume volume = Examples.volume(survey, Frame.MAP, FLAT, 8, 1);
        new RunOutput(Examples.result(survey, FLAT, volume, List.of(note, "bell \007")))
                .title(note)
                .fact(note, note)
                .writeTo(folder);
        String html = Files.readString(folder.resolve("report.html"));
        Document page = parse(html);
        assertThat(all(page, "script")).isEmpty();
        for (String tag : List.of("title", "h1", "li", "dt", "dd")) {
            assertThat(all(page, tag)).extracting(Element::getTextContent).contains(note);
        }
        assertThat(html.replace("=\"http://www.w3.org/", "")).doesNotContain("http:", "https:", "src=", "url(");
        assertThat(all(page, "a")).hasSameSizeAs(all(page, "svg")).isNotEmpty();
        for (Element link : all(page, "a")) {
            assertThat(all(parse(Files.readString(folder.resolve(link.getAttribute("href")))), "svg"))
                    .hasSize(1);
        }
    }

    @Test
    void oddSurveysAndValuesGiveWellFormedPictures() throws Exception {
        double[] odd = {NONE, 0, -3, 1e-12, 1e12, 7, 7, Double.POSITIVE_INFINITY};
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            SurveyData scattered = Examples.scattered(2 + random.nextInt(8), seed % 3 == 0 ? 90 : seed % 4, seed);
            double[] stretch =
                    random.ints(3, 0, 3).mapToDouble(i -> i * i / 2.0).toArray();
            SurveyData survey = Examples.measured(SurveyData.planned(
                    scattered.electrodes().stream()
                            .map(p -> new Point(stretch[0] * p.x(), stretch[1] * p.y(), -stretch[2] * p.y()))
                            .toList(),
                    scattered.readings()));
            List<SimulatedReading> readings = new ArrayList<>();
            for (int i = 0; i < survey.readings().size(); i++) {
                double[] v =
                        random.ints(8, 0, odd.length).mapToDouble(n -> odd[n]).toArray();
                readings.add(new SimulatedReading(
                        v[0],
                        v[1],
                        v[2],
                        Math.abs(v[3]),
                        new Estimated(v[4], 0),
                        Estimated.NONE,
                        new Estimated(v[5], 0),
                        v[6],
                        v[7],
                        ""));
            }
            Volume volume = Examples.volume(survey, Frame.MAP, FLAT, 2, seed % 2);
            String html = page(Examples.result(survey, FLAT, volume, List.of(), readings))
                    .html();
            assertThat(all(parse(html), "svg").size()).as("seed " + seed).isGreaterThan(3);
            assertThat(html.replaceAll("base64,[^\"]*", "")).as("seed " + seed).doesNotContain("NaN", "214748364");
        }
    }

    @Test
    void thePageStaysSmallForAHugeSurvey() {
        Page page = page(Examples.result(Examples.measured(Examples.scattered(3000, 100_000, 5))));
        assertThat(page.html().length()).isLessThan(2_000_000);
    }
}
