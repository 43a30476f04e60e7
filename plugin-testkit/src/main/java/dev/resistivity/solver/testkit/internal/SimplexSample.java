package dev.resistivity.solver.testkit.internal;

import dev.resistivity.solver.Measurement;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.internal.simplex.CellPoints;
import dev.resistivity.solver.internal.simplex.SimplexMesh;
import dev.resistivity.solver.internal.simplex.SimplexProblem;
import dev.resistivity.solver.internal.simplex.Wires;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A small, lopsided problem on simplices, with rough anisotropic coefficients and cells of both orientations. */
record SimplexSample(SimplexProblem problem, double[] beta, double[] gamma) {
    static final int SOURCES = 11;

    private static final int[][] TRIANGLES = {{0, 1}, {1, 0}};
    private static final int[][] TETRAHEDRA = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};

    static SimplexSample of(int dimension, boolean grounded, double... wavenumbers) {
        Random random = new Random(dimension);
        SimplexMesh mesh = mesh(dimension == 2 ? new int[] {7, 5} : new int[] {4, 3, 3}, grounded, random);
        CellPoints sources = points(mesh, SOURCES, random);
        sources.cells()[1] = sources.cells()[0];
        sources.cells()[2] = 0;
        List<Measurement> measurements = new ArrayList<>();
        for (int a = 0; a + 3 < SOURCES; a++) {
            measurements.add(new Measurement(a, a + 3, a + 1, a + 2));
        }
        measurements.add(Measurement.of(4, 4));
        measurements.add(new Measurement(9, Measurement.NONE, 0, 1));
        measurements.add(Measurement.of(1, 0));
        return withCoefficients(new SimplexProblem(mesh, wavenumbers, sources, Pairs.of(measurements)), random);
    }

    static SimplexSample withCoefficients(SimplexProblem problem, Random random) {
        int d = problem.mesh().dimension();
        int components = d * (d + 1) / 2;
        double[] gamma = new double[problem.mesh().cellCount()];
        double[] beta = new double[components * gamma.length];
        for (int cell = 0; cell < gamma.length; cell++) {
            double size = Math.exp(random.nextDouble(-1, 1));
            gamma[cell] = size * random.nextDouble(0.5, 2);
            for (int i = 0; i < components; i++) {
                beta[components * cell + i] = size * (i < d ? random.nextDouble(1, 2) : random.nextDouble(-0.4, 0.4));
            }
        }
        return new SimplexSample(problem, beta, gamma);
    }

    /** Kuhn's simplices on a shaken lattice, whose first face along x may be grounded. The last vertex is unused. */
    private static SimplexMesh mesh(int[] nodes, boolean grounded, Random random) {
        int d = nodes.length;
        int[] steps = {1, nodes[0], nodes[0] * nodes[1]};
        int count = steps[d - 1] * nodes[d - 1];
        double[] coordinates = new double[d * (count + 1)];
        boolean[] held = new boolean[count + 1];
        List<Integer> cells = new ArrayList<>();
        for (int vertex = 0; vertex < count; vertex++) {
            boolean startsBox = true;
            for (int axis = 0; axis < d; axis++) {
                int place = vertex / steps[axis] % nodes[axis];
                coordinates[d * vertex + axis] = (1 + 0.3 * axis) * (place + random.nextDouble(-0.15, 0.15));
                startsBox &= place + 1 < nodes[axis];
            }
            held[vertex] = grounded && vertex % nodes[0] == 0;
            for (int[] axes : !startsBox ? new int[0][] : d == 2 ? TRIANGLES : TETRAHEDRA) {
                List<Integer> corners = new ArrayList<>(List.of(vertex));
                for (int axis : axes) {
                    corners.add(corners.get(corners.size() - 1) + steps[axis]);
                }
                Collections.shuffle(corners, random);
                cells.addAll(corners);
            }
        }
        return new SimplexMesh(d, coordinates, cells.stream().mapToInt(i -> i).toArray(), held);
    }

    /** With a forked wire that has three contacts, and takes the current of one source. */
    SimplexSample wired() {
        int[] sourceNodes = new int[SOURCES];
        Arrays.fill(sourceNodes, -1);
        sourceNodes[4] = 3;
        var wires = new Wires(
                4,
                new int[] {0, 1, 2, 1, 1, 3},
                new double[] {30, 2, 500},
                new int[] {0, 2, 2},
                new int[] {0, 5, 6, 13},
                points(problem.mesh(), 13, new Random(11)),
                sourceNodes);
        return new SimplexSample(
                new SimplexProblem(problem.mesh(), problem.wavenumbers(), problem.sources(), problem.pairs(), wires),
                beta,
                gamma);
    }

    /** Each point's is a multiple of its cell's γ, and so scales with the cell. */
    double[] leakances() {
        return Arrays.stream(problem.wires().points().cells())
                .mapToDouble(cell -> 0.7 * gamma[cell])
                .toArray();
    }

    /** With each cell's coefficients multiplied by a factor. */
    SimplexSample scaled(IntToDoubleFunction factor) {
        int components = beta.length / gamma.length;
        return new SimplexSample(
                problem,
                IntStream.range(0, beta.length)
                        .mapToDouble(i -> beta[i] * factor.applyAsDouble(i / components))
                        .toArray(),
                IntStream.range(0, gamma.length)
                        .mapToDouble(cell -> gamma[cell] * factor.applyAsDouble(cell))
                        .toArray());
    }

    static CellPoints points(SimplexMesh mesh, int count, Random random) {
        int corners = mesh.dimension() + 1;
        double[] barycentric = new double[corners * count];
        for (int point = 0; point < count; point++) {
            double left = 1;
            for (int a = 0; a < corners; a++) {
                barycentric[corners * point + a] = a + 1 < corners ? left * random.nextDouble(0.6) : left;
                left -= barycentric[corners * point + a];
            }
        }
        return new CellPoints(random.ints(count, 0, mesh.cellCount()).toArray(), barycentric);
    }
}
