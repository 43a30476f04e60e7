package dev.resistivity.internal.forward.fitted;

import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Box;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.earth.Shape;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.model.Injection;
import dev.resistivity.internal.domain.result.FittedMesh;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.MaterialArrays;
import dev.resistivity.internal.forward.Orientation;
import dev.resistivity.internal.forward.Surroundings;
import dev.resistivity.internal.forward.fitted.mesh.Tetrahedra;
import dev.resistivity.internal.forward.simplex.Locations;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.internal.simplex.CellPoints;
import dev.resistivity.solver.internal.simplex.SimplexSolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The earth and the fields of a mesh of tetrahedra round the survey, on the mesh itself and sampled on a grid. */
final class FittedVolume {
    /** The grid's cells over the electrodes: along one axis, and in plan. */
    private static final int MOST_ALONG = 200;

    private static final int MOST_IN_PLAN = 1500;
    private static final double GROWTH = 1.3;

    private final Job job;
    private final Earth earth;
    private final Tetrahedra mesh;
    private final Frame frame;
    private final Bounds window;
    private final Grid grid;

    /** On the map: the grid's nodes, and its cells' centres. */
    private final List<Point> nodes = new ArrayList<>();

    private final List<Point> centres = new ArrayList<>();

    FittedVolume(Job job, Tetrahedra mesh) {
        this.job = job;
        this.mesh = mesh;
        earth = job.earth().earth();
        frame = earth.container().isPresent()
                ? Frame.MAP
                : Orientation.choose(earth, job.measurements(), OptionalDouble.empty(), Optional.empty());
        SurveyLayout layout = job.measurements().layout();
        window = Surroundings.of(earth, layout, frame);
        Bounds core = earth.container().isPresent() ? window : layout.bounds(frame);
        double cell = Math.max(
                Math.max(
                        layout.spacing() / (earth.container().isPresent() ? 8 : 2),
                        Math.max(layout.size(), core.extent(0) + core.extent(1)) / MOST_ALONG),
                Math.sqrt(core.extent(0) * core.extent(1) / MOST_IN_PLAN));
        double deepest = earth.container().isPresent() ? window.extent(2) : layout.deepest();
        double[] heights = Surroundings.heights(Math.max(cell, deepest / 60), deepest, window.extent(2), faces(2));
        grid = new ParameterCells(frame, axis(0, core, cell), axis(1, core, cell), heights, true).grid(earth.terrain());
        for (int n = 0; n < grid.nodeCount(); n++) {
            int i = n % grid.nodes(0);
            int j = n / grid.nodes(0) % grid.nodes(1);
            int k = n / grid.nodes(0) / grid.nodes(1);
            nodes.add(frame.toMap(
                    new Point(grid.coordinate(0, i), grid.coordinate(1, j), grid.coordinate(2, k) + grid.shift(i, j))));
            if (i > 0 && j > 0 && k > 0) {
                centres.add(nodes.get(n)
                        .plus(0.5, nodes.get(grid.node(i - 1, j - 1, k - 1)).minus(nodes.get(n))));
            }
        }
    }

    private double[] axis(int k, Bounds core, double cell) {
        return Surroundings.through(
                Surroundings.nodes(
                        core.low().along(k),
                        core.high().along(k),
                        cell,
                        window.low().along(k),
                        window.high().along(k),
                        GROWTH),
                faces(k));
    }

    /** Where layers and boxes end along one of the grid's axes; along the third, as depths. */
    private List<Double> faces(int axis) {
        List<Double> places = new ArrayList<>();
        List<Shape> shapes = new ArrayList<>();
        earth.layers().forEach(layer -> shapes.add(layer.above()));
        earth.bodies().stream().map(Body::shape).filter(Box.class::isInstance).forEach(shapes::add);
        for (Shape shape : shapes) {
            for (Point corner : List.of(shape.bounds().low(), shape.bounds().high())) {
                if (axis < 2 && !frame.isTurned()) {
                    places.add(corner.along(axis) - (axis == 0 ? frame.east() : frame.north()));
                } else if (axis == 2 && (shape.followsGround() || earth.isFlat())) {
                    places.add((shape.followsGround() ? 0 : earth.terrain().elevation(0, 0)) - corner.z());
                }
            }
        }
        return places;
    }

    /** @param solution of the job's earth, if its potentials are to be shown */
    Volume build(Optional<SimplexSolution> solution) {
        Material[] ofMesh = mesh.materials(earth);
        Locations inCells = mesh.locate(centres);
        Material[] ofGrid =
                Arrays.stream(inCells.cells()).mapToObj(cell -> ofMesh[cell]).toArray(Material[]::new);
        int[] shown = IntStream.range(0, mesh.cellCount()).filter(this::isShown).toArray();
        int[] numbers = new int[mesh.coordinates().length / 3];
        Arrays.fill(numbers, -1);
        int[] corners = new int[4 * shown.length];
        List<Point> vertices = new ArrayList<>();
        for (int at = 0; at < corners.length; at++) {
            int vertex = mesh.cells()[4 * shown[at / 4] + at % 4];
            if (numbers[vertex] < 0) {
                numbers[vertex] = vertices.size();
                vertices.add(mesh.origin().toMap(mesh.coordinates(), 3 * vertex));
            }
            corners[at] = numbers[vertex];
        }
        List<Volume.Potential> potentials = new ArrayList<>();
        double[] onMesh = solution.map(solved -> fields(solved, vertices, inCells, ofGrid, potentials))
                .orElse(new double[0]);
        Material[] ofShown = Arrays.stream(shown).mapToObj(cell -> ofMesh[cell]).toArray(Material[]::new);
        List<Volume.CellArray> arrays = new ArrayList<>(MaterialArrays.of(earth, ofShown));
        arrays.add(0, new Volume.CellArray("resistivity_ohm_m", 1, MaterialArrays.resistivities(ofShown)));
        double[] points = new double[3 * vertices.size()];
        Arrays.setAll(points, at -> vertices.get(at / 3).along(at % 3));
        double[] resistivities = MaterialArrays.resistivities(ofGrid);
        Arrays.setAll(resistivities, cell -> conducts(cell) ? resistivities[cell] : Double.NaN);
        return new Volume(
                frame,
                grid,
                resistivities,
                MaterialArrays.of(earth, ofGrid),
                potentials,
                Optional.of(new FittedMesh(4, points, corners, onMesh, arrays, List.of())));
    }

    private boolean conducts(int cell) {
        return earth.encloses(centres.get(cell), 0);
    }

    /** Whether the box round a cell meets the window. */
    private boolean isShown(int cell) {
        int below = 0b111;
        int above = 0b111;
        for (int at = 4 * cell; at < 4 * cell + 4; at++) {
            Point p = mesh.origin().toMap(mesh.coordinates(), 3 * mesh.cells()[at]);
            Point local = frame.toLocal(p).with(2, p.z() - earth.terrain().elevation(p.x(), p.y()));
            for (int k = 0; k < 3; k++) {
                below &= local.along(k) <= window.low().along(k) ? ~0 : ~(1 << k);
                above &= k < 2 && local.along(k) >= window.high().along(k) ? ~0 : ~(1 << k);
            }
        }
        return below == 0 && above == 0;
    }

    /** Adds each injection's field on the grid, and returns the first one's potential at the vertices. */
    private double[] fields(
            SimplexSolution solved,
            List<Point> vertices,
            Locations inCells,
            Material[] ofGrid,
            List<Volume.Potential> potentials) {
        Locations atNodes =
                mesh.locate(Stream.concat(nodes.stream(), vertices.stream()).toList());
        var places = new CellPoints(
                IntStream.concat(Arrays.stream(inCells.cells()), Arrays.stream(atNodes.cells()))
                        .toArray(),
                DoubleStream.concat(Arrays.stream(inCells.weights()), Arrays.stream(atNodes.weights()))
                        .toArray());
        Frame turn = mesh.origin().frame().rotation();
        double[] onMesh = new double[vertices.size()];
        for (Injection injection : job.fields()) {
            double[] u = sample(solved, injection.a(), places);
            double[] sink = sample(solved, injection.b(), places);
            Arrays.setAll(u, at -> u[at] - sink[at]);
            double[] volts = new double[nodes.size()];
            Arrays.setAll(volts, n -> u[4 * (centres.size() + n)]);
            // A container has no ground at infinity, so its potentials are counted from their median.
            double zero = earth.container().isPresent() ? SurveyLayout.median(volts) : 0;
            Arrays.setAll(volts, n -> volts[n] - zero);
            if (potentials.isEmpty()) {
                Arrays.setAll(onMesh, v -> u[4 * (centres.size() + nodes.size() + v)] - zero);
            }
            double[] density = new double[3 * centres.size()];
            for (int cell = 0; cell < ofGrid.length; cell++) {
                Point field = turn.toMap(new Point(-u[4 * cell + 1], -u[4 * cell + 2], -u[4 * cell + 3]));
                Point flow = ofGrid[cell].resistivity().inverse().times(field);
                for (int k = 0; k < 3 && conducts(cell); k++) {
                    density[3 * cell + k] = flow.along(k);
                }
            }
            potentials.add(new Volume.Potential(injection.a(), injection.b(), volts, density));
        }
        return onMesh;
    }

    /** For each place, the potential of 1 A at an electrode and then its gradient. */
    private double[] sample(SimplexSolution solved, int electrode, CellPoints places) {
        return electrode == 0
                ? new double[4 * places.size()]
                : solved.sample(job.measurements().load(electrode), places)[0];
    }
}
