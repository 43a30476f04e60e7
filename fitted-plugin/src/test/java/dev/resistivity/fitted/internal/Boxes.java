package dev.resistivity.fitted.internal;

import dev.resistivity.solver.Measurement;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.internal.simplex.CellPoints;
import dev.resistivity.solver.internal.simplex.SimplexMesh;
import dev.resistivity.solver.internal.simplex.SimplexProblem;
import dev.resistivity.solver.internal.simplex.SimplexSolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Kuhn's simplices in the boxes of a tensor grid. */
final class Boxes {
    private static final int[][] TRIANGLES = {{0, 1}, {1, 0}};
    private static final int[][] TETRAHEDRA = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};

    final SimplexMesh mesh;
    private final double[][] lines;
    private final int[][] paths;
    private final int d;

    Boxes(Predicate<double[]> grounded, double[]... lines) {
        this.lines = lines;
        d = lines.length;
        paths = d == 2 ? TRIANGLES : TETRAHEDRA;
        int[] steps = {1, lines[0].length, lines[0].length * lines[1].length};
        boolean[] held = new boolean[steps[d - 1] * lines[d - 1].length];
        double[] coordinates = new double[d * held.length];
        IntStream.Builder cells = IntStream.builder();
        for (int vertex = 0; vertex < held.length; vertex++) {
            boolean startsBox = true;
            for (int axis = 0; axis < d; axis++) {
                int place = vertex / steps[axis] % lines[axis].length;
                coordinates[d * vertex + axis] = lines[axis][place];
                startsBox &= place + 1 < lines[axis].length;
            }
            held[vertex] = grounded.test(Arrays.copyOfRange(coordinates, d * vertex, d * (vertex + 1)));
            for (int[] path : startsBox ? paths : new int[0][]) {
                int corner = vertex;
                cells.add(corner);
                for (int axis : path) {
                    corner += steps[axis];
                    cells.add(corner);
                }
            }
        }
        mesh = new SimplexMesh(d, coordinates, cells.build().toArray(), held);
    }

    static double[] even(double from, double to, int cells) {
        return IntStream.rangeClosed(0, cells)
                .mapToDouble(i -> from + (to - from) * i / cells)
                .toArray();
    }

    /** Lines at size · sinh(i · step), for i from first to last. */
    static double[] graded(double size, double step, int first, int last) {
        return IntStream.rangeClosed(first, last)
                .mapToDouble(i -> size * Math.sinh(i * step))
                .toArray();
    }

    CellPoints locate(double[]... points) {
        int[] cells = new int[points.length];
        double[] barycentric = new double[(d + 1) * points.length];
        for (int p = 0; p < points.length; p++) {
            double[] t = new double[d];
            int box = 0;
            for (int axis = d - 1; axis >= 0; axis--) {
                double[] line = lines[axis];
                int i = 0;
                while (i + 2 < line.length && line[i + 1] <= points[p][axis]) {
                    i++;
                }
                t[axis] = (points[p][axis] - line[i]) / (line[i + 1] - line[i]);
                box = box * (line.length - 1) + i;
            }
            int[] path = IntStream.range(0, d)
                    .boxed()
                    .sorted(Comparator.comparingDouble(a -> -t[a]))
                    .mapToInt(a -> a)
                    .toArray();
            cells[p] = box * paths.length
                    + IntStream.range(0, paths.length)
                            .filter(i -> Arrays.equals(paths[i], path))
                            .sum();
            for (int a = 0; a <= d; a++) {
                barycentric[(d + 1) * p + a] = (a == 0 ? 1 : t[path[a - 1]]) - (a == d ? 0 : t[path[a]]);
            }
        }
        return new CellPoints(cells, barycentric);
    }

    /** Every source at every source, so pair s · count + r is source s at r. */
    SimplexProblem problem(double[] wavenumbers, double[]... sources) {
        List<Measurement> all = new ArrayList<>();
        for (int i = 0; i < sources.length * sources.length; i++) {
            all.add(Measurement.of(i / sources.length, i % sources.length));
        }
        return new SimplexProblem(mesh, wavenumbers, locate(sources), Pairs.of(all));
    }

    double[] atCentres(ToDoubleFunction<double[]> function) {
        double[] values = new double[mesh.cellCount()];
        for (int cell = 0; cell < values.length; cell++) {
            double[] centre = new double[d];
            for (int i = 0; i < d * (d + 1); i++) {
                centre[i % d] += mesh.coordinates()[d * mesh.cells()[(d + 1) * cell + i / d] + i % d] / (d + 1);
            }
            values[cell] = function.applyAsDouble(centre);
        }
        return values;
    }

    /** The tensor times each cell's factor. */
    static double[] scaled(double[] factors, double... tensor) {
        double[] beta = new double[tensor.length * factors.length];
        Arrays.setAll(beta, i -> factors[i / tensor.length] * tensor[i % tensor.length]);
        return beta;
    }

    double[] isotropic(double[] factors) {
        return d == 2 ? scaled(factors, 1, 1, 0) : scaled(factors, 1, 1, 1, 0, 0, 0);
    }

    /** On one thread, which leaves nothing to close. */
    static SimplexSolution solve(SimplexProblem problem, double[] beta, double[] gamma) {
        return new FittedSolver()
                .prepare(problem, Settings.defaults().withThreads(1))
                .solve(beta, gamma);
    }
}
