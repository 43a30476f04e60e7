package dev.resistivity.internal.forward.section;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.model.Injection;
import dev.resistivity.internal.domain.result.FittedMesh;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.MaterialArrays;
import dev.resistivity.internal.forward.Measurements;
import dev.resistivity.internal.forward.section.mesh.Outline;
import dev.resistivity.internal.forward.section.mesh.SectionMesh;
import dev.resistivity.internal.forward.section.mesh.SectionPlane;
import dev.resistivity.internal.forward.simplex.Locations;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.internal.simplex.CellPoints;
import dev.resistivity.solver.internal.simplex.SimplexSolution;
import dev.resistivity.solver.internal.simplex.SimplexSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A section's earth and fields, for viewing. The fields have a mesh and wavenumbers of their own, since they need only a
 * few sources but are wanted off the line too.
 */
final class SectionVolume {
    /** In ln k. Interpolation then leaves about exp(−π² / 2 step) of a potential. */
    private static final double STEP = 0.6;

    private final SectionJob task;
    private final SectionMesh mesh;
    private final SectionPlane plane;
    private final List<Outline> outlines;
    private final ViewGrid view;
    private final double lowest;

    /** The view's nodes along the section, along the strike and upwards. */
    private final int ni;

    private final int nj;
    private final int nk;

    /** Places in the section, in the user's coordinates: the view's nodes, its cells' centres, and the mesh's vertices. */
    private final List<Point> places = new ArrayList<>();

    private final int centres;
    private final int vertices;
    private final int[] shownCells;
    private final int[] triangles;

    SectionVolume(SectionJob task, SectionMesh mesh, Wavenumbers ofReadings) {
        this.task = task;
        this.mesh = mesh;
        plane = mesh.plane();
        outlines = mesh.outlines(task.earth());
        view = new ViewGrid(task, outlines);
        lowest = ofReadings.values()[1];
        ni = view.grid.nodes(view.along);
        nj = view.grid.nodes(1 - view.along);
        nk = view.grid.nodes(2);
        for (int n = 0; n < ni * nk; n++) {
            places.add(view.node(n % ni, nj / 2, n / ni));
        }
        centres = places.size();
        for (int c = 0; c < (ni - 1) * (nk - 1); c++) {
            Point corner = places.get(c + c / (ni - 1));
            places.add(corner.plus(0.5, places.get(c + c / (ni - 1) + ni + 1).minus(corner)));
        }
        vertices = places.size();
        shownCells = cellsInView();
        triangles = renumbered();
    }

    private int[] cellsInView() {
        Point first = plane.toLocal(places.get(0));
        Point last = plane.toLocal(places.get(ni - 1));
        double[] xz = mesh.coordinates();
        int[] corners = mesh.triangles();
        IntStream.Builder shown = IntStream.builder();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            boolean isInside = false;
            for (int at = 3 * cell; at < 3 * cell + 3; at++) {
                double x = xz[2 * corners[at]];
                isInside |= (x - first.x()) * (x - last.x()) <= 0
                        && xz[2 * corners[at] + 1] >= Math.min(first.z(), last.z());
            }
            if (isInside) {
                shown.add(cell);
            }
        }
        return shown.build().toArray();
    }

    /** The shown cells' corners among their own vertices, which join the places. */
    private int[] renumbered() {
        int[] numbers = new int[mesh.vertexCount()];
        Arrays.fill(numbers, -1);
        int[] corners = new int[3 * shownCells.length];
        for (int at = 0; at < corners.length; at++) {
            int vertex = mesh.triangles()[3 * shownCells[at / 3] + at % 3];
            if (numbers[vertex] < 0) {
                numbers[vertex] = places.size() - vertices;
                places.add(plane.toMap(mesh.coordinates()[2 * vertex], mesh.coordinates()[2 * vertex + 1]));
            }
            corners[at] = numbers[vertex];
        }
        return corners;
    }

    Volume build() {
        Earth earth = task.earth();
        Material[] ofMesh = mesh.materials(earth);
        int[] holders = locate(mesh, places.subList(centres, vertices)).cells();
        Material[] ofView = new Material[view.grid.cellCount()];
        for (int c = 0; c < holders.length; c++) {
            for (int j = 0; j < nj - 1; j++) {
                ofView[view.cellIndex(c % (ni - 1), j, c / (ni - 1))] = ofMesh[holders[c]];
            }
        }
        Material[] shown = new Material[shownCells.length];
        Arrays.setAll(shown, c -> ofMesh[shownCells[c]]);
        List<Volume.CellArray> arrays = new ArrayList<>(MaterialArrays.of(earth, shown));
        arrays.add(0, new Volume.CellArray("resistivity_ohm_m", 1, MaterialArrays.resistivities(shown)));
        double[] points = new double[3 * (places.size() - vertices)];
        Arrays.setAll(points, at -> places.get(vertices + at / 3).along(at % 3));

        List<Volume.Potential> potentials = new ArrayList<>();
        double[] onMesh = task.job().fields().isEmpty() ? new double[0] : fields(ofView, potentials);
        return new Volume(
                view.frame,
                view.grid,
                MaterialArrays.resistivities(ofView),
                MaterialArrays.of(earth, ofView),
                potentials,
                Optional.of(new FittedMesh(3, points, triangles, onMesh, arrays, outlinesOnMap())));
    }

    private List<List<Point>> outlinesOnMap() {
        List<List<Point>> lines = new ArrayList<>();
        for (Outline outline : outlines) {
            List<Point> line = new ArrayList<>();
            for (int i = 0; i < outline.x().length && outline.kind() != Outline.Kind.GROUND; i++) {
                line.add(plane.frame()
                        .toMap(new Point(outline.x()[i], plane.origin().y(), outline.z()[i])));
            }
            lines.add(line);
        }
        lines.removeIf(List::isEmpty);
        return lines;
    }

    /** A place that the view's straight edges leave in the air is taken on the ground. */
    private static CellPoints locate(SectionMesh in, List<Point> onMap) {
        double[] xz = new double[2 * onMap.size()];
        for (int p = 0; p < onMap.size(); p++) {
            Point local = in.plane().toLocal(onMap.get(p));
            xz[2 * p] = Math.max(-in.halfWidth(), Math.min(local.x(), in.halfWidth()));
            xz[2 * p + 1] = Math.max(-in.halfWidth(), Math.min(local.z(), in.ground(xz[2 * p])));
        }
        Locations found = in.locate(xz);
        return new CellPoints(found.cells(), found.weights());
    }

    /** Adds each injection's field on the view, and returns the first one's potential at the mesh's vertices. */
    private double[] fields(Material[] ofView, List<Volume.Potential> potentials) {
        Job job = task.job();
        List<Integer> sources = job.fields().stream()
                .flatMap(injection -> Stream.of(injection.a(), injection.b()))
                .filter(electrode -> electrode > 0)
                .distinct()
                .toList();
        Measurements measurements = job.measurements();
        List<Point> positions = sources.stream()
                .map(e -> measurements.position(measurements.load(e)))
                .toList();
        double spacing = measurements.layout().spacing();
        double[] spacings = new double[sources.size()];
        Arrays.fill(spacings, spacing);
        double near = task.distances().stretch() * spacing / 2;
        Wavenumbers wavenumbers = new Wavenumbers(
                Math.min(lowest, 0.03 / measurements.layout().size()),
                Wavenumbers.highest(0, 2 * near, task.job().accuracy()),
                STEP);
        SectionMesh own = task.mesh(positions, spacings, wavenumbers);
        double[] onMesh = new double[places.size() - vertices];
        try (SectionSystem system =
                new SectionSystem(task.solver(), job.settings(), own, wavenumbers, Pairs.of(List.of()))) {
            if (system.memory(SimplexSystem.Use.SAMPLES) > job.settings().memory()) {
                job.listener().note("warning: the potentials do not fit in memory, so the VTK files have none");
                return new double[0];
            }
            SimplexSolution solution = system.solve(job.earth());
            if (solution.outcome().status() != Outcome.Status.CONVERGED) {
                return new double[0];
            }
            CellPoints points = locate(own, places);
            for (Injection injection : job.fields()) {
                double[] volts = new double[view.grid.nodeCount()];
                double[] gradients = new double[3 * view.grid.cellCount()];
                for (int electrode : new int[] {injection.a(), injection.b()}) {
                    if (electrode > 0) {
                        int source = sources.indexOf(electrode);
                        Pole pole = new Pole(
                                solution.sample(source, points),
                                wavenumbers,
                                positions.get(source),
                                electrode == injection.a() ? 1 : -1);
                        add(pole, volts, gradients);
                        double[] inPlane = pole.sum(pole.weights(plane.toMap(0, 0)), vertices, places.size(), 0);
                        Arrays.setAll(onMesh, v -> onMesh[v] + (potentials.isEmpty() ? inPlane[v] : 0));
                    }
                }
                potentials.add(
                        new Volume.Potential(injection.a(), injection.b(), volts, currentDensity(gradients, ofView)));
            }
        }
        return onMesh;
    }

    /** One electrode's U and its gradient at the places, by wavenumber. */
    private final class Pole {
        private final double[][] samples;
        private final Wavenumbers wavenumbers;
        private final double y;
        private final int sign;

        Pole(double[][] samples, Wavenumbers wavenumbers, Point source, int sign) {
            this.samples = samples;
            this.wavenumbers = wavenumbers;
            this.sign = sign;
            y = plane.toLocal(source).y();
        }

        /** For the plane through a place. */
        double[] weights(Point place) {
            double along = plane.toLocal(place).y() - y;
            return Math.abs(along) < 1e-6 ? wavenumbers.direct(0) : wavenumbers.interpolating(along, 1);
        }

        /** At a range of places: u for component 0, and its derivatives along the section and upwards for 1 and 2. */
        double[] sum(double[] weights, int from, int to, int component) {
            double[] sums = new double[to - from];
            for (int j = 1; j < weights.length; j++) {
                addEveryThird(sign * weights[j], samples[j], 3 * from + component, sums);
            }
            return sums;
        }
    }

    private static void addEveryThird(double weight, double[] values, int first, double[] sums) {
        for (int p = 0; p < sums.length; p++) {
            sums[p] += weight * values[first + 3 * p];
        }
    }

    /** Adds a pole's potential at the nodes, and its gradient in the cells along the section's axes. */
    private void add(Pole pole, double[] volts, double[] gradients) {
        double[] before = new double[0];
        for (int j = 0; j < nj; j++) {
            double[] weights = pole.weights(view.node(0, j, 0));
            double[] u = pole.sum(weights, 0, centres, 0);
            for (int n = 0; n < u.length; n++) {
                volts[view.nodeIndex(n % ni, j, n / ni)] += u[n];
            }
            if (j > 0) {
                double width = plane.toLocal(view.node(0, j, 0)).y()
                        - plane.toLocal(view.node(0, j - 1, 0)).y();
                addGradient(pole, before, weights, width, j - 1, gradients);
            }
            before = weights;
        }
    }

    private void addGradient(Pole pole, double[] low, double[] high, double width, int j, double[] gradients) {
        double[] mean = new double[low.length];
        double[] slope = new double[low.length];
        for (int w = 0; w < mean.length; w++) {
            mean[w] = (low[w] + high[w]) / 2;
            slope[w] = (high[w] - low[w]) / width;
        }
        double[] x = pole.sum(mean, centres, vertices, 1);
        double[] y = pole.sum(slope, centres, vertices, 0);
        double[] z = pole.sum(mean, centres, vertices, 2);
        for (int c = 0; c < x.length; c++) {
            int at = 3 * view.cellIndex(c % (ni - 1), j, c / (ni - 1));
            gradients[at] += x[c];
            gradients[at + 1] += y[c];
            gradients[at + 2] += z[c];
        }
    }

    /** J = −σ∇u along the user's axes, in place of the gradients. */
    private double[] currentDensity(double[] values, Material[] ofView) {
        Frame turn = plane.frame().rotation();
        for (int cell = 0; cell < ofView.length; cell++) {
            Point field = turn.toMap(new Point(-values[3 * cell], -values[3 * cell + 1], -values[3 * cell + 2]));
            Point flow = ofView[cell].resistivity().inverse().times(field);
            values[3 * cell] = flow.x();
            values[3 * cell + 1] = flow.y();
            values[3 * cell + 2] = flow.z();
        }
        return values;
    }
}
