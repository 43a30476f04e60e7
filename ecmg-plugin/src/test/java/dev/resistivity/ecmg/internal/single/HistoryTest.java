package dev.resistivity.ecmg.internal.single;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.ecmg.internal.single.rows.RowLayout;
import dev.resistivity.ecmg.internal.single.rows.Rows;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;
import java.util.Set;
import org.junit.jupiter.api.Test;

class HistoryTest {
    private static final Grid COARSEST = Samples.stretched(2, 1, 2);
    private static final RowLayout MIDDLE = new RowLayout(COARSEST.halved(), Set.of());
    private static final RowLayout FINE = MIDDLE.on(MIDDLE.grid().halved());

    private static History history(Field.Function first, Field.Function second) {
        RowLayout coarsest = MIDDLE.on(COARSEST);
        return new History(coarsest, Samples.laidOut(coarsest, Samples.atNodes(COARSEST, first)), null)
                .then(MIDDLE, Samples.laidOut(MIDDLE, Samples.atNodes(MIDDLE.grid(), second)), Samples.SERIAL);
    }

    /** u + h² e, with a trilinear e and with h = 1 on the fine grid. */
    private static Field.Function withError(Field.Function u, double h) {
        return (x, y, z) -> u.at(x, y, z) + h * h * (1 + x * y * z - 2 * y);
    }

    @Test
    void lagrangeGuessIsExactForTriquadratics() {
        Field.Function u = (x, y, z) -> (1 + x * x) * (y - 3 * y * y) * (2 + z * z);
        Rows guess = history(withError(u, 4), withError(u, 2)).guess(FINE, true, Samples.SERIAL);
        assertThat(Samples.distance(Samples.values(FINE, guess), Samples.atNodes(FINE.grid(), withError(u, 1))))
                .isBetween(0.0, 1e-13);
    }

    @Test
    void extrapolationRemovesTheSecondOrderError() {
        Field.Function u = (x, y, z) -> Math.sin(3 * x + y * z);
        Rows extrapolated = history(withError(u, 4), withError(u, 2)).extrapolated();
        assertThat(Samples.distance(Samples.values(MIDDLE, extrapolated), Samples.atNodes(MIDDLE.grid(), u)))
                .isBetween(0.0, 1e-13);
    }

    @Test
    void serendipityGuessFollowsTheTwentyShapeFunctions() {
        Field.Function u = (x, y, z) -> Math.sin(9 * x + 20 * y * z) * Math.exp(5 * x * y);
        double[] guess = Samples.values(FINE, history(u, u).guess(FINE, false, Samples.SERIAL));
        double[] nodal = Samples.atNodes(FINE.grid(), u);
        for (int n = 0; n < 125; n++) {
            double[] local = {n % 5 / 2.0 - 1, (n / 5 % 5) * 0.5 - 1, Math.floor(n / 25.0) / 2 - 1};
            double expected = 0;
            for (int m = 0; m < 27; m++) {
                int[] node = {m % 3 - 1, m / 3 % 3 - 1, m / 9 - 1};
                expected +=
                        shape(node, local) * nodal[FINE.grid().node(6 + 2 * node[0], 2 + 2 * node[1], 6 + 2 * node[2])];
            }
            assertThat(guess[FINE.grid().node(4 + n % 5, n / 5 % 5, 4 + n / 25)])
                    .isCloseTo(expected, within(1e-13));
        }
    }

    private static double shape(int[] node, double[] local) {
        double product = 1;
        double sum = 0;
        int middles = 0;
        for (int axis = 0; axis < 3; axis++) {
            product *= node[axis] == 0 ? 1 - local[axis] * local[axis] : 1 + node[axis] * local[axis];
            sum += node[axis] * local[axis];
            middles += node[axis] == 0 ? 1 : 0;
        }
        return middles == 0 ? product * (sum - 2) / 8 : middles == 1 ? product / 4 : 0;
    }
}
