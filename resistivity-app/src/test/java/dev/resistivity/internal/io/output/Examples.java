package dev.resistivity.internal.io.output;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.model.Design;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.model.Numerics;
import dev.resistivity.internal.domain.result.MeshRun;
import dev.resistivity.internal.domain.result.MeshSize;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.result.SimulatedReading;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Results for the writers' tests: potentials of a 100 ohm m half-space, with made-up variations to draw. */
public final class Examples {
    public static final Terrain FLAT = new Terrain.Flat(0);
    private static final double NONE = Double.NaN;

    private Examples() {}

    /** Dipole-dipole readings up to n = 8 on parallel lines along the frame's x, with 2 m between all neighbours. */
    public static SurveyData lines(Frame frame, Terrain terrain, int lines, int perLine) {
        List<Point> electrodes = new ArrayList<>();
        List<Reading> readings = new ArrayList<>();
        for (int e = 0; e < lines * perLine; e++) {
            int line = e / perLine;
            Point p = frame.toMap(new Point(2 * (e % perLine), 2 * line, 0));
            electrodes.add(new Point(p.x(), p.y(), terrain.elevation(p.x(), p.y())));
            for (int n = 1; n <= 8 && e % perLine + n + 2 < perLine; n++) {
                readings.add(new Reading(e + 2, e + 1, e + n + 2, e + n + 3));
            }
        }
        return SurveyData.planned(electrodes, readings);
    }

    /** Schlumberger readings about the origin, with AB/2 from 2 m to 1 km. */
    public static SurveyData sounding() {
        List<Point> electrodes = new ArrayList<>(List.of(new Point(-0.5, 0, 0), new Point(0.5, 0, 0)));
        List<Reading> readings = new ArrayList<>();
        for (double half = 2; half < 1100; half *= Math.sqrt(2)) {
            electrodes.addAll(List.of(new Point(-half, 0, 0), new Point(half, 0, 0)));
            readings.add(new Reading(electrodes.size() - 1, electrodes.size(), 1, 2));
        }
        return SurveyData.planned(electrodes, readings);
    }

    /** Two holes 10 m apart with 12 electrodes each, and dipoles that span them. */
    public static SurveyData crossHole() {
        List<Point> electrodes = IntStream.range(0, 24)
                .mapToObj(e -> new Point(e < 12 ? 0 : 10, 0, -1 - e % 12))
                .toList();
        List<Reading> readings = IntStream.range(0, 144)
                .filter(i -> i / 12 < i % 12)
                .mapToObj(i -> new Reading(1 + i / 12, 13 + i / 12, 1 + i % 12, 13 + i % 12))
                .toList();
        return SurveyData.planned(electrodes, readings);
    }

    public static SurveyData scattered(int electrodes, int readings, long seed) {
        Random random = new Random(seed);
        return SurveyData.planned(
                IntStream.range(0, electrodes)
                        .mapToObj(e -> new Point(60 * random.nextDouble(), 40 * random.nextDouble(), 0))
                        .toList(),
                IntStream.range(0, readings)
                        .mapToObj(i -> random.ints(4, 0, electrodes + 1).toArray())
                        .map(e -> new Reading(e[0], e[1], e[2], e[3]))
                        .toList());
    }

    /** The survey as measured over the plain half-space. */
    public static SurveyData measured(SurveyData survey) {
        return new SurveyData(
                survey.electrodes(),
                survey.readings(),
                survey.readings().stream()
                        .map(r -> new Observation(100 / factor(survey, r), 0.03, ""))
                        .toList());
    }

    public static Result result(SurveyData survey) {
        return result(survey, FLAT, volume(survey, Frame.MAP, FLAT, 12, 1), List.of());
    }

    public static Result result(SurveyData survey, Terrain terrain, Volume volume, List<String> notes) {
        return result(
                survey,
                terrain,
                volume,
                notes,
                survey.readings().stream().map(r -> simulated(survey, r)).toList());
    }

    /** With notes, the first is also the shortfall. */
    public static Result result(
            SurveyData survey, Terrain terrain, Volume volume, List<String> notes, List<SimulatedReading> readings) {
        Earth earth = Earth.uniform(terrain, Material.of(100));
        Model model = new Model(earth, survey, Numerics.DEFAULT, Design.NONE, List.of(), notes, List.of());
        Outcome outcome = new Outcome(Outcome.Status.CONVERGED, 3, 1e-5);
        List<MeshRun> grids = List.of(
                new MeshRun(new MeshSize(List.of(20, 8, 6), 1323), outcome, 0.1, NONE, NONE),
                new MeshRun(new MeshSize(List.of(40, 16, 12), 9061), outcome, 0.2, 0.03, 0.008),
                new MeshRun(new MeshSize(List.of(80, 32, 24), 66825), outcome, 0.4, 0.006, 0.002));
        return new Result(
                model, readings, grids, List.of(), volume, 0.006, notes.stream().findFirst(), List.of(), 2, 0.7);
    }

    private static SimulatedReading simulated(SurveyData survey, Reading r) {
        if (!r.isSound()) {
            return SimulatedReading.plain(NONE, NONE, NONE, "repeated-electrode");
        }
        double k = factor(survey, r);
        double apparent = 100 * Math.exp(Math.sin(0.1 * (r.a() + r.m())) * Math.abs(r.m() - r.a()) / (8.0 + r.m()));
        return SimulatedReading.plain(k, apparent / k, 1e-4 + 4e-5 * apparent / 3, "");
    }

    private static double factor(SurveyData survey, Reading r) {
        double sum = 0;
        for (int e : new int[] {r.m(), -r.n()}) {
            sum += e == 0 ? 0 : Math.signum(e) * volts(survey, r, survey.electrode(Math.abs(e)));
        }
        return 100 / sum;
    }

    public static double volts(SurveyData survey, Reading r, Point at) {
        double sum = 0;
        for (int e : new int[] {r.a(), -r.b()}) {
            sum += e == 0 ? 0 : Math.signum(e) / Math.max(at.distance(survey.electrode(Math.abs(e))), 0.1);
        }
        return 100 / (2 * Math.PI) * sum;
    }

    /**
     * 2n × n × n/2 cells from 10 m beyond the electrodes down to 20 m, with the fields of the first readings. Cells
     * have 10 ohm m in the second quarter along x and z, and in the middle half along y; others have 100.
     */
    public static Volume volume(SurveyData survey, Frame frame, Terrain terrain, int n, int injections) {
        Bounds box =
                Bounds.around(survey.electrodes().stream().map(frame::toLocal).toList());
        double[] x = even(box.low().x() - 10, box.high().x() + 10, 2 * n);
        double[] y = even(box.low().y() - 10, box.high().y() + 10, n);
        Grid level = Grid.of(x, y, even(-20, 0, n / 2));
        Grid grid = terrain instanceof Terrain.Flat
                ? level
                : level.shifted(IntStream.range(0, x.length * y.length)
                        .mapToObj(c -> frame.toMap(new Point(x[c % x.length], y[c / x.length], 0)))
                        .mapToDouble(p -> terrain.elevation(p.x(), p.y()))
                        .toArray());
        double[] resistivity = IntStream.range(0, grid.cellCount())
                .mapToDouble(c -> c % (2 * n) * 2 / n == 1
                                && (c / (2 * n) % n * 4 / n + 1) / 2 == 1
                                && c / (2 * n * n) * 8 / n == 2
                        ? 10
                        : 100)
                .toArray();
        Volume bare = new Volume(frame, grid, resistivity, List.of(), List.of());
        List<Volume.Potential> fields = new ArrayList<>();
        for (Reading r : survey.readings()
                .subList(0, Math.min(injections, survey.readings().size()))) {
            double[] volts = IntStream.range(0, grid.nodeCount())
                    .mapToObj(i -> bare.node(i % x.length, i / x.length % y.length, i / (x.length * y.length)))
                    .mapToDouble(p -> volts(survey, r, p))
                    .toArray();
            double[] density = new Random(r.m()).doubles(3L * grid.cellCount()).toArray();
            fields.add(new Volume.Potential(r.a(), r.b(), volts, density));
        }
        return new Volume(frame, grid, resistivity, List.of(), fields);
    }

    private static double[] even(double from, double to, int cells) {
        return IntStream.rangeClosed(0, cells)
                .mapToDouble(i -> from + (to - from) * i / cells)
                .toArray();
    }
}
