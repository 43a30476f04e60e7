package dev.resistivity.ecmg.internal.single;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.ecmg.internal.common.CellMatrix;
import dev.resistivity.ecmg.internal.common.Neighbours;
import dev.resistivity.ecmg.internal.single.operator.Operator;
import dev.resistivity.ecmg.internal.single.operator.RowStencil;
import dev.resistivity.ecmg.internal.single.rows.RowLayout;
import dev.resistivity.ecmg.internal.single.rows.RowTransfer;
import dev.resistivity.solver.Boundary;
import dev.resistivity.solver.Coefficient;
import dev.resistivity.solver.Element;
import dev.resistivity.solver.Face;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Problem;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OperatorTest {
    private static final Grid GRID = Samples.stretched(8, 4, 6);
    private static final Element ELEMENT = Element.BLENDED.lumpedBeyond(0.3);

    static Stream<Problem> problems() {
        int cells = GRID.cellCount();
        double[] tensor = Samples.random(6 * cells, -0.4, 0.4);
        Arrays.setAll(tensor, n -> tensor[n] + (n % 6 < 3 ? 2 : 0));
        Coefficient uniform = new Coefficient.Scalar(new Field.Constant(3));
        Coefficient jumping = new Coefficient.Scalar(new Field.Cells(Samples.random(cells, 0.01, 10)));
        Grid shifted = GRID.shifted(Samples.random(GRID.nodes(0) * GRID.nodes(1), 0, 0.1));
        return Stream.of(
                problem(GRID, uniform),
                problem(Grid.unitCube(10, 4, 6), uniform),
                problem(GRID, jumping),
                problem(Grid.unitCube(8, 4, 6), jumping),
                problem(shifted, jumping),
                problem(shifted, new Coefficient.Tensor(tensor)));
    }

    private static Problem problem(Grid grid, Coefficient beta) {
        Map<Face, Boundary> faces = new EnumMap<>(Face.class);
        for (Face face : Face.values()) {
            faces.put(face, new Boundary.Absorbing(1 + 2 * face.axis() + (face.isHigh() ? 1 : 0)));
        }
        return new Problem(grid, beta, ELEMENT, faces, List.of());
    }

    private static Operator operator(Problem problem) {
        return Operator.of(problem, new RowLayout(problem.grid(), Set.of()), Samples.SERIAL);
    }

    private static double[] times(Operator a, double[] u) {
        return Samples.values(a.layout(), a.times(Samples.laidOut(a.layout(), u)));
    }

    @ParameterizedTest
    @MethodSource("problems")
    void productIsTheSumOverCells(Problem problem) {
        double[] u = Samples.random(problem.grid().nodeCount(), -1, 1);
        assertThat(Samples.distance(times(operator(problem), u), cellByCell(problem, u)))
                .isBetween(0.0, 1e-12);
    }

    private static double[] cellByCell(Problem problem, double[] u) {
        Grid grid = problem.grid();
        CellMatrix matrix = new CellMatrix(grid, ELEMENT);
        double[] product = new double[u.length];
        for (int cell = 0; cell < grid.cellCount(); cell++) {
            int[] at = {cell % grid.cells(0), cell / grid.cells(0) % grid.cells(1), cell / grid.cells(0) / grid.cells(1)
            };
            double[] beta = tensor(problem.beta(), cell);
            matrix.set(at[0], at[1], at[2], beta, 0);
            for (int a = 0; a < 8; a++) {
                for (int b = 0; b < 8; b++) {
                    product[corner(grid, at, a)] +=
                            (matrix.entry(a, b) + absorbed(grid, at, beta, a, b)) * u[corner(grid, at, b)];
                }
            }
        }
        return product;
    }

    private static double[] tensor(Coefficient beta, int cell) {
        if (beta instanceof Coefficient.Tensor tensor) {
            return Arrays.copyOfRange(tensor.cells(), 6 * cell, 6 * cell + 6);
        }
        Field field = ((Coefficient.Scalar) beta).field();
        double value = field instanceof Field.Cells cells ? cells.values()[cell] : ((Field.Constant) field).value();
        return new double[] {value, value, value, 0, 0, 0};
    }

    private static int corner(Grid grid, int[] at, int a) {
        return grid.node(at[0] + (a & 1), at[1] + (a >> 1 & 1), at[2] + (a >> 2));
    }

    private static double absorbed(Grid grid, int[] at, double[] beta, int a, int b) {
        double sum = 0;
        for (Face face : Face.values()) {
            double entry = (1 + 2 * face.axis() + (face.isHigh() ? 1 : 0)) * beta[face.axis()];
            for (int axis = 0; axis < 3; axis++) {
                int nodeA = at[axis] + (a >> axis & 1);
                int nodeB = at[axis] + (b >> axis & 1);
                double h = grid.width(axis, at[axis]);
                if (axis == face.axis()) {
                    entry *= nodeA == nodeB && nodeA == (face.isHigh() ? grid.cells(axis) : 0) ? 1 : 0;
                } else {
                    entry *= h * (nodeA == nodeB ? 0.5 - ELEMENT.massAt(h) : ELEMENT.massAt(h));
                }
            }
            sum += entry;
        }
        return sum;
    }

    @ParameterizedTest
    @MethodSource("problems")
    void entriesMakeUpTheProduct(Problem problem) {
        Grid grid = problem.grid();
        Operator a = operator(problem);
        double[] u = Samples.random(grid.nodeCount(), -1, 1);
        double[] product = new double[u.length];
        for (int neighbour = 0; neighbour < RowStencil.SIZE; neighbour++) {
            double[] entries = Samples.values(a.layout(), a.entries(neighbour));
            int distance = grid.node(
                    Neighbours.step(neighbour, 0), Neighbours.step(neighbour, 1), Neighbours.step(neighbour, 2));
            for (int n = 0; n < u.length; n++) {
                product[n] += entries[n] * u[Math.floorMod(n + distance, u.length)];
            }
        }
        assertThat(Samples.distance(product, times(a, u))).isBetween(0.0, 1e-12);
    }

    @ParameterizedTest
    @MethodSource("problems")
    void majorantBoundsTheMatrixClosely(Problem problem) {
        Operator a = operator(problem);
        double[] d = Samples.values(a.layout(), a.majorant());
        double[] u = Samples.random(d.length, -1, 1);
        double largest = 0;
        for (int step = 0; step < 40; step++) {
            double[] next = times(a, u);
            Arrays.setAll(next, n -> next[n] / d[n]);
            largest = Math.sqrt(Samples.dot(next, next) / Samples.dot(u, u));
            u = next;
        }
        assertThat(largest).isBetween(0.7, 1 + 1e-3);
    }

    @ParameterizedTest
    @MethodSource("problems")
    void coarseMatrixIsTheGalerkinProduct(Problem problem) {
        Operator a = operator(problem);
        Grid grid = problem.grid();
        RowLayout coarse =
                a.layout().on(Grid.of(pick(grid, 0, 0, 1, 5, 6), pick(grid, 1, 0, 3), pick(grid, 2, 0, 2, 3)));
        RowTransfer transfer = RowTransfer.linear(coarse, a.layout());
        double[] v = Samples.random(coarse.grid().nodeCount(), -1, 1);
        double[] fine = Samples.values(a.layout(), transfer.prolonged(Samples.laidOut(coarse, v)));
        double[] restricted = coarse.vector();
        transfer.restrict(Samples.SERIAL, a.times(Samples.laidOut(a.layout(), fine)), restricted);
        double[] expected = Samples.values(coarse, coarse.rows(restricted));
        assertThat(Samples.distance(times(a.coarsened(transfer), v), expected)).isBetween(0.0, 1e-11);
        assertThat(Samples.dot(v, expected)).isCloseTo(Samples.dot(fine, times(a, fine)), withinPercentage(1e-10));
    }

    /** Some nodes of an axis, and its last. */
    private static double[] pick(Grid grid, int axis, int... nodes) {
        return IntStream.concat(Arrays.stream(nodes), IntStream.of(grid.cells(axis)))
                .mapToDouble(i -> grid.coordinate(axis, i))
                .toArray();
    }
}
