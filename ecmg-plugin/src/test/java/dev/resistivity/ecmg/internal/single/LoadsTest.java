package dev.resistivity.ecmg.internal.single;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.ecmg.internal.single.load.Loads;
import dev.resistivity.ecmg.internal.single.rows.RowLayout;
import dev.resistivity.solver.Boundary;
import dev.resistivity.solver.Coefficient;
import dev.resistivity.solver.Element;
import dev.resistivity.solver.Face;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Load;
import dev.resistivity.solver.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LoadsTest {
    private static final Grid GRID = Samples.stretched(9, 3, 4);

    private static double[] vector(Grid grid, Field f, Map<Face, Boundary> faces) {
        Problem problem = new Problem(
                grid,
                new Coefficient.Scalar(new Field.Constant(1)),
                Element.CONSISTENT,
                faces,
                List.of(new Load.Density(f)));
        RowLayout layout = new RowLayout(grid, Set.of());
        return Samples.values(layout, new Loads(problem, layout, Samples.SERIAL).source(0));
    }

    private static double side(int axis) {
        return GRID.coordinate(axis, GRID.cells(axis));
    }

    @Test
    void gaussRuleIsExactForCubics() {
        double[] f = vector(GRID, (Field.Function) (x, y, z) -> x * x * y * z * z, Map.of());
        double exact = Math.pow(side(0), 4) / 4 * Math.pow(side(1), 3) / 3 * Math.pow(side(2), 4) / 4;
        assertThat(Samples.dot(f, Samples.atNodes(GRID, (x, y, z) -> x * y * z)))
                .isCloseTo(exact, withinPercentage(1e-11));
    }

    @Test
    void separableFieldsGiveWhatTheSameFunctionGives() {
        Field.Separable.Term first = new Field.Separable.Term(Math::sin, Math::exp, Math::cos);
        Field.Separable separable =
                new Field.Separable(List.of(first, new Field.Separable.Term(x -> x, Math::cos, Math::exp), first));
        Field.Function plain = (x, y, z) -> 2 * Math.sin(x) * Math.exp(y) * Math.cos(z) + x * Math.cos(y) * Math.exp(z);
        for (Face face : Face.values()) {
            assertThat(Samples.distance(
                            vector(GRID, separable, Map.of(face, new Boundary.Neumann(separable))),
                            vector(GRID, plain, Map.of(face, new Boundary.Neumann(plain)))))
                    .isBetween(0.0, 1e-14);
        }
    }

    @Test
    void cellValuesGoInEqualSharesToTheCorners() {
        double[] cells = new double[GRID.cellCount()];
        cells[GRID.cell(2, 1, 3)] = 8;
        double[] onFace = new double[GRID.cells(1) * GRID.cells(2)];
        onFace[2 + GRID.cells(1)] = 4;
        double[] f = vector(
                GRID, new Field.Cells(cells), Map.of(Face.X_HIGH, new Boundary.Neumann(new Field.Cells(onFace))));
        double volume = GRID.width(0, 2) * GRID.width(1, 1) * GRID.width(2, 3);
        double area = GRID.width(1, 2) * GRID.width(2, 1);
        assertThat(f[GRID.node(3, 1, 4)]).isCloseTo(volume, within(1e-15));
        assertThat(f[GRID.node(9, 3, 1)]).isCloseTo(area, within(1e-15));
        assertThat(Arrays.stream(f).sum()).isCloseTo(8 * volume + 4 * area, within(1e-14));
    }
}
