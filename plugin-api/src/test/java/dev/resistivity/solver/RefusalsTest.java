package dev.resistivity.solver;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the types refuse, so that no solver has to. */
class RefusalsTest {
    private static final Grid GRID = Grid.unitCube(2, 1, 1);
    private static final Coefficient ONE = new Coefficient.Scalar(new Field.Constant(1));

    @Test
    void aGridNamesItsBadAxis() {
        double[] good = {0, 1};
        assertRefused(() -> Grid.of(good, new double[] {0, 0}, good), "y needs");
        assertRefused(() -> Grid.of(good, good, new double[] {0, Double.NaN}), "z needs");
        assertRefused(() -> GRID.shifted(good), "per column");
    }

    @Test
    void aProblemNamesItsBadPart() {
        assertRefused(() -> problem(scalars(1), Map.of()), "β needs 2 values");
        assertRefused(() -> problem(scalars(1, 0), Map.of()), "β cannot be 0.0 (entry 1)");
        Coefficient indefinite = new Coefficient.Tensor(new double[] {1, 1, 1, 0, 0, 0, 1, 1, 1, 0.8, 0.8, 0});
        assertRefused(() -> problem(indefinite, Map.of()), "not positive definite in cell 1");
        Boundary negative = new Boundary.Robin(new Field.Constant(-1), Field.ZERO);
        assertRefused(() -> problem(ONE, Map.of(Face.Z_LOW, negative)), "α on Z_LOW");
        Load outside = new Load.Nodal(new int[] {12}, new double[] {1});
        assertRefused(() -> problem(ONE, Map.of(), outside), "load 0 names node 12");
    }

    @Test
    void aRequestNamesNoNegativeLoad() {
        assertRefused(() -> Request.field(1e-6, 1).withFields(List.of(Measurement.NONE), 1e-6), "counted from 0");
        assertRefused(() -> Measurement.of(0, Measurement.NONE), "receiver");
    }

    private static Coefficient scalars(double... cells) {
        return new Coefficient.Scalar(new Field.Cells(cells));
    }

    private static Problem problem(Coefficient beta, Map<Face, Boundary> faces, Load... loads) {
        return new Problem(GRID, beta, Element.CONSISTENT, faces, List.of(loads));
    }

    private static void assertRefused(Runnable making, String message) {
        assertThatIllegalArgumentException().isThrownBy(making::run).withMessageContaining(message);
    }
}
