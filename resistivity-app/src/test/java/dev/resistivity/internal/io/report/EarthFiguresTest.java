package dev.resistivity.internal.io.report;

import static dev.resistivity.internal.io.output.Examples.FLAT;
import static dev.resistivity.internal.io.report.Picture.all;
import static dev.resistivity.internal.io.report.Picture.page;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.earth.Pipe;
import dev.resistivity.internal.domain.earth.Shape;
import dev.resistivity.internal.domain.earth.Sphere;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.model.ColourMap;
import dev.resistivity.internal.domain.model.Design;
import dev.resistivity.internal.domain.model.FigureStyle;
import dev.resistivity.internal.domain.model.Interval;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.model.Numerics;
import dev.resistivity.internal.domain.result.FittedMesh;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.io.output.Examples;
import dev.resistivity.internal.io.output.RunOutput;
import dev.resistivity.internal.io.plot.Figure;
import dev.resistivity.internal.io.vtk.RealVtk;
import dev.resistivity.solver.Grid;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class EarthFiguresTest {
    /** From x = 0 to 58 m. */
    private static final SurveyData LINE = Examples.lines(Frame.MAP, FLAT, 1, 30);

    private static final Earth HOST = Earth.uniform(FLAT, Material.of(100));
    private static final Grid GRID =
            Examples.volume(LINE, Frame.MAP, FLAT, 40, 0).grid();

    private static Result result(Earth earth, SurveyData survey, Volume volume, FigureStyle style) {
        Result plain = Examples.result(survey, FLAT, volume, List.of());
        Model model = new Model(earth, survey, Numerics.DEFAULT, Design.NONE, List.of(), List.of(), List.of());
        return new Result(
                model.with(style),
                plain.readings(),
                plain.grids(),
                List.of(),
                volume,
                0.006,
                Optional.empty(),
                List.of(),
                2,
                0.7);
    }

    private static double[] sampled(ToDoubleFunction<Point> value) {
        double[] values = new double[GRID.cellCount()];
        Arrays.setAll(
                values,
                c -> value.applyAsDouble(new Point(middle(0, c % 80), middle(1, c / 80 % 40), middle(2, c / 3200))));
        return values;
    }

    private static double middle(int axis, int cell) {
        return GRID.coordinate(axis, cell) + GRID.width(axis, cell) / 2;
    }

    private static Volume volume(ToDoubleFunction<Point> resistivity, Volume.CellArray... more) {
        return new Volume(Frame.MAP, GRID, sampled(resistivity), List.of(more), List.of());
    }

    private static Earth with(Shape body) {
        return new Earth(FLAT, Material.of(100), List.of(), Optional.empty(), List.of(new Body(body, Material.of(10))));
    }

    /** The places on the paths of a stroke, in metres. */
    private static List<Point> drawn(Picture picture, String width) {
        double perMetre = picture.pixel("x", 1) - picture.pixel("x", 0);
        return all(picture.svg(), "path").stream()
                .filter(path -> path.getAttribute("stroke-width").equals(width))
                .flatMap(path -> Pattern.compile("[ML]([0-9.]+) ([0-9.]+)")
                        .matcher(path.getAttribute("d"))
                        .results())
                .map(p -> new Point(
                        (Double.parseDouble(p.group(1)) - picture.pixel("x", 0)) / perMetre,
                        0,
                        (picture.pixel("y", 0) - Double.parseDouble(p.group(2))) / perMetre))
                .toList();
    }

    private static int green(int colour) {
        return (colour >> 8) & 0xff;
    }

    @Test
    void aVoidDoesNotFlattenTheRest() throws Exception {
        Volume volume =
                volume(p -> p.z() > -4 || p.z() < -8 ? 100 : Math.abs(p.x() - 10) < 3 ? 1e12 : p.x() > 50 ? 50 : 100);
        Picture section = Picture.of(result(HOST, LINE, volume, FigureStyle.DEFAULT), "resistivity-section");
        assertThat(green(section.colour(30, -6)) - green(section.colour(55, -6)))
                .isGreaterThan(25);
        assertThat(section.colour(10, -6)).isEqualTo(0xfffde725);
        assertThat(all(section.svg(), "desc").get(0).getTextContent()).contains("beyond the colour bar");
    }

    @Test
    void theStyleSetsRangeMapTitleDepthAndOutlines() throws Exception {
        Point centre = new Point(30, 3, -6);
        FigureStyle style = new FigureStyle(
                Optional.of("Line <3>"),
                Optional.of(new Interval(10, 1000)),
                ColourMap.GREY,
                Optional.of(12.0),
                Optional.of(with(new Sphere(centre, 5))));
        Picture section = Picture.of(result(HOST, LINE, volume(p -> 100), style), "resistivity-section");
        assertThat(section.colour(30, -6)).isEqualTo(0xff808080);
        assertThat(all(section.svg(), "title").get(0).getTextContent()).startsWith("Line <3>: ");
        assertThat(Double.parseDouble(all(section.svg(), "image").get(0).getAttribute("height")))
                .isCloseTo(section.pixel("y", -12), within(1.0));
        assertThat(drawn(section, "1.3"))
                .hasSizeGreaterThan(100)
                .allSatisfy(p -> assertThat(p.distance(centre)).isCloseTo(5, within(0.05)));
    }

    @Test
    void anInvertedSectionIsShownOnceAndFadesWithTheCoverage() throws Exception {
        Volume volume = volume(p -> 100, new Volume.CellArray("coverage", 1, sampled(p -> 0.9 * Math.exp(2 * p.z()))));
        Result result = result(
                HOST,
                LINE,
                volume,
                new FigureStyle(
                        Optional.empty(), Optional.empty(), ColourMap.VIRIDIS, Optional.of(19.0), Optional.empty()));
        assertThat(page(result).figures()).extracting(Figure::name).noneMatch(name -> name.startsWith("resistivity"));
        assertThat(InversionFigures.slices(result)).hasSize(1);
        Picture section =
                new Picture(Picture.parse(InversionFigures.slices(result).get(0).svg()));
        assertThat(section.colour(2, 30, -2) >>> 24).isZero();
        assertThat(section.colour(2, 30, -18) >>> 24).isGreaterThan(200);
    }

    /** Three dipping plates of six tetrahedra each. The middle one is a tenth of a pixel thick, and not in the grid. */
    @Test
    void aThinLinerIsCutFromTheTetrahedra() throws Exception {
        List<Point> vertices = new ArrayList<>();
        for (int v = 0; v < 16; v++) {
            double x = v % 2 == 0 ? -10 : 70;
            double[] levels = {-20, -5.01 - 0.1 * x, -5 - 0.1 * x, 0};
            vertices.add(new Point(x, v / 2 % 2 == 0 ? -7 : 11, levels[v / 4]));
        }
        int[] box = {0, 1, 3, 7, 0, 1, 5, 7, 0, 2, 3, 7, 0, 2, 6, 7, 0, 4, 5, 7, 0, 4, 6, 7};
        FittedMesh mesh = new FittedMesh(
                4,
                IntStream.range(0, 48)
                        .mapToDouble(at -> vertices.get(at / 3).along(at % 3))
                        .toArray(),
                IntStream.range(0, 72).map(at -> box[at % 24] + 4 * (at / 24)).toArray(),
                new double[0],
                List.of(new Volume.CellArray(
                        "resistivity_ohm_m",
                        1,
                        IntStream.range(0, 18)
                                .mapToDouble(cell -> new double[] {10, 1000, 100}[cell / 6])
                                .toArray())),
                List.of());
        Volume volume = new Volume(Frame.MAP, GRID, sampled(p -> 100), List.of(), List.of(), Optional.of(mesh));
        Picture section = Picture.of(result(HOST, LINE, volume, FigureStyle.DEFAULT), "resistivity-section");
        for (double x = 1.3; x < 58; x += 4) {
            assertThat(section.colour(x, -4.7 - 0.1 * x)).isEqualTo(section.colour(30, -1));
            assertThat(section.colour(x, -5.3 - 0.1 * x))
                    .isEqualTo(section.colour(30, -15))
                    .isNotEqualTo(section.colour(30, -1));
        }
        List<Point> liner = drawn(section, "1.4");
        assertThat(liner).allSatisfy(p -> assertThat(p.z()).isCloseTo(-5 - 0.1 * p.x(), within(0.05)));
        assertThat(liner).anyMatch(p -> p.x() < 0).anyMatch(p -> p.x() > 58);
        assertThat(all(section.svg(), "path").stream()
                        .filter(path -> path.getAttribute("stroke-width").equals("1.4")))
                .singleElement()
                .satisfies(path -> assertThat(green(Integer.decode(path.getAttribute("stroke"))))
                        .isGreaterThan(200));
    }

    @Test
    void everyPropertyIsCutAtTheSamePlaces() {
        Shape ball = new Sphere(new Point(20, 6, -5), 2);
        Volume volume = volume(
                p -> 100,
                new Volume.CellArray("chargeability", 1, sampled(p -> p.x() > 40 ? 0.1 : 0)),
                new Volume.CellArray("phase_mrad", 1, sampled(Point::z)));
        List<Figure> figures =
                page(result(with(ball), LINE, volume, FigureStyle.DEFAULT)).figures();
        for (String name : List.of("resistivity", "chargeability", "phase")) {
            assertThat(figures.stream()
                            .filter(figure -> figure.name().startsWith(name))
                            .map(Figure::caption))
                    .containsExactly("Along y = 0 m.", "Along x = 20 m.");
        }
    }

    @Test
    void pipesAreDrawnAndWrittenAsLines(@TempDir Path folder) throws Exception {
        Pipe pipe = new Pipe(List.of(new Point(20, 0, 0), new Point(20, 0, -8), new Point(35, 0, -8)), 0.1, 1e4);
        Result result = result(HOST.with(List.of(pipe), Optional.empty()), LINE, volume(p -> 100), FigureStyle.DEFAULT);
        assertThat(drawn(Picture.of(result, "resistivity-section"), "4.0"))
                .hasSize(4)
                .allSatisfy(p -> assertThat(pipe.nearest(p).distance(p)).isLessThan(0.05));
        new RunOutput(result).writeTo(folder);
        assertThat(Files.readString(folder.resolve("pipes.vtp"))).contains("NumberOfLines=\"2\"");
        assertThat(RealVtk.read(folder.resolve("pipes.vtp")).toString()).contains("radius_m");
    }

    @Test
    void whatLiesOutsideAContainerIsBlank() throws Exception {
        Point centre = new Point(29, 0, 0);
        Earth bowl = HOST.with(List.of(), Optional.of(new Sphere(centre, 18)));
        Volume volume = volume(
                p -> p.distance(centre) < 18 ? 100 : Double.NaN,
                new Volume.CellArray("chargeability", 1, sampled(p -> 0.1)));
        Result result = result(bowl, LINE, volume, FigureStyle.DEFAULT);
        for (String name : List.of("resistivity-section", "chargeability-section")) {
            assertThat(Picture.of(result, name).colour(29, -15) >>> 24).isEqualTo(255);
            assertThat(Picture.of(result, name).colour(44, -15) >>> 24).isZero();
        }
        assertThat(page(result).html().replaceAll("base64,[^\"]*", "")).doesNotContain("NaN");
    }

    @Test
    void labelsKeepApart() throws Exception {
        Volume volume = Examples.volume(LINE, Frame.MAP, FLAT, 40, 1);
        Picture section = Picture.of(result(HOST, LINE, volume, FigureStyle.DEFAULT), "resistivity-section");
        List<Element> labels = all(section.svg(), "text").stream()
                .filter(text -> text.getTextContent().endsWith(" V"))
                .toList();
        assertThat(labels).hasSizeGreaterThan(2);
        for (int i = 0; i < labels.size(); i++) {
            for (Element other : labels.subList(0, i)) {
                assertThat(apart(labels.get(i), other, "x") > 40 || apart(labels.get(i), other, "y") > 15)
                        .isTrue();
            }
        }
    }

    private static double apart(Element first, Element second, String axis) {
        return Math.abs(Double.parseDouble(first.getAttribute(axis)) - Double.parseDouble(second.getAttribute(axis)));
    }
}
