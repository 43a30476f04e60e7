package dev.resistivity.ecmg.internal.batch;

import static dev.resistivity.ecmg.internal.batch.Examples.SERIAL;
import static dev.resistivity.ecmg.internal.batch.Examples.dot;
import static dev.resistivity.ecmg.internal.batch.Examples.lane;
import static dev.resistivity.ecmg.internal.batch.Examples.random;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.ecmg.internal.common.Coarsening;
import dev.resistivity.ecmg.internal.common.Interpolation;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Problem;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The operator, the transfers and the cycle, against explicit matrices and their own symmetry. */
class AlgebraTest {
    private final Team team = new Team(Kernels.best(), SERIAL);
    private final int lanes = team.kernels().lanes();
    private final Grid grid = Examples.grid(9, 6, 5);
    private final Problem problem = Examples.problem(grid, 0, 20, 1);
    private final Stencil a = Examples.assembled(problem, lanes);
    private final Lattice fine = a.lattice();
    private final Lattice coarse = new Lattice(4, 7, 3, lanes);
    private final Interpolation[] axes = {keeping(0, 0, 1, 5, 9), keeping(1, 0, 1, 2, 3, 4, 5, 6), keeping(2, 0, 3, 5)};

    private Interpolation keeping(int axis, int... nodes) {
        return Interpolation.lagrange(
                Arrays.stream(nodes).mapToDouble(i -> grid.coordinate(axis, i)).toArray(), grid.coordinates(axis), 1);
    }

    private DMatrixRMaj prolongation() {
        DMatrixRMaj product = CommonOps_DDRM.identity(1);
        for (Interpolation axis : axes) {
            DMatrixRMaj p = new DMatrixRMaj(axis.rows(), axis.columns());
            Arrays.setAll(p.data, n -> axis.weight(n / axis.columns(), n % axis.columns()));
            product = CommonOps_DDRM.kron(p, product, null);
        }
        return product;
    }

    private float[] applied(Stencil matrix, float[] x) {
        float[] y = matrix.lattice().newVector();
        team.apply(matrix, 1, x, y);
        return y;
    }

    private static DMatrixRMaj column(Lattice lattice, float[] vector) {
        return new DMatrixRMaj(lane(lattice, vector, 1));
    }

    @Test
    void theOperatorIsTheSymmetricSumOfItsCells() {
        float[] x = random(fine, 1);
        float[] y = random(fine, 2);
        DMatrixRMaj expected = CommonOps_DSCC.mult(Examples.exactMatrix(problem), column(fine, x), null);

        assertThat(lane(fine, applied(a, x), 1)).containsExactly(expected.data, within(1e-4));
        assertThat(dot(y, applied(a, x))).isCloseTo(dot(x, applied(a, y)), within(1e-2));
    }

    @Test
    void transfersAreTheKroneckerProductAndItsTranspose() {
        float[] x = random(coarse, 1);
        float[] y = random(fine, 2);
        float[] expanded = y.clone();
        float[] shrunk = random(coarse, 3);
        new Transfer(axes, lanes).expand(team, x, 1, expanded);
        Transfer.transposeOf(axes, lanes).shrink(team, y, shrunk);

        DMatrixRMaj sum = column(fine, y);
        CommonOps_DDRM.multAdd(prolongation(), column(coarse, x), sum);
        assertThat(lane(fine, expanded, 1)).containsExactly(sum.data, within(1e-5));
        assertThat(lane(coarse, shrunk, 1))
                .containsExactly(CommonOps_DDRM.multTransA(prolongation(), column(fine, y), null).data, within(1e-5));
    }

    @Test
    void theCoarseMatrixIsTheGalerkinProduct() {
        Stencil product = Stencil.zero(coarse);
        Galerkin.coarsen(a, axes, product, new float[2][a.entries().length], SERIAL);
        float[] x = random(coarse, 1);

        DMatrixRMaj px = CommonOps_DDRM.mult(prolongation(), column(coarse, x), null);
        DMatrixRMaj apx = CommonOps_DSCC.mult(Examples.exactMatrix(problem), px, null);
        assertThat(lane(coarse, applied(product, x), 1))
                .containsExactly(CommonOps_DDRM.multTransA(prolongation(), apx, null).data, within(5e-4));
    }

    @Test
    void theCycleIsSymmetricAndShrinksTheError() {
        List<Grid> coarser = new Coarsening(new double[] {1, 1, 1}).below(grid, 20);
        Preconditioner cycle = new Multigrid(a, grid, coarser, new float[2][a.entries().length], SERIAL).newCycle();
        float[] error = random(fine, 1);
        float[] x = applied(a, error);
        float[] y = random(fine, 2);
        float[] mx = random(fine, 3);
        float[] my = random(fine, 4);
        double[] sums = cycle.apply(team, x, mx);
        cycle.apply(team, y, my);

        assertThat(coarser).hasSizeGreaterThan(1);
        assertThat(dot(y, mx)).isCloseTo(dot(x, my), within(1e-3));
        assertThat(Arrays.stream(sums).sum()).isCloseTo(dot(x, mx), within(1e-5 * dot(x, mx)));
        double energy = dot(error, x);
        for (int i = 0; i < error.length; i++) {
            error[i] -= mx[i];
        }
        assertThat(dot(error, applied(a, error))).isLessThan(0.05 * energy);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theFirstGuessIsExactForQuadraticsWithASecondOrderError(boolean serendipity) {
        Field.Function u = (x, y, z) -> 1 + x * x - 2 * y * z + z * z * x + 0.5 * y * y;
        Field.Function error = (x, y, z) -> 0.1 + 0.2 * x * y * z - 0.1 * y;
        Lattice lattice = new Lattice(13, 9, 5, lanes);
        FirstGuess guess = new FirstGuess(List.of(new Lattice(4, 3, 2, lanes), new Lattice(7, 5, 3, lanes)), lattice);
        float[] u0 = sampled(new Lattice(4, 3, 2, lanes), (x, y, z) -> u.at(x, y, z) + 16 * error.at(x, y, z));
        float[] u1 = sampled(guess.middle(), (x, y, z) -> u.at(x, y, z) + 4 * error.at(x, y, z));
        float[] seed = guess.middle().newVector();
        float[] found = lattice.newVector();
        guess.extrapolate(team, u1, u0, serendipity, seed);
        guess.interpolate(team, seed, found);

        assertThat(found)
                .containsExactly(sampled(lattice, (x, y, z) -> u.at(x, y, z) + error.at(x, y, z)), within(1e-5f));
    }

    /** A function on the unit cube, in every lane. */
    private static float[] sampled(Lattice on, Field.Function function) {
        float[] vector = on.newVector();
        for (int n = 0; n < on.plane() * on.nz(); n++) {
            int[] index = {n % on.nx(), n / on.nx() % on.ny(), n / on.plane()};
            double value =
                    function.at(index[0] / (on.nx() - 1.0), index[1] / (on.ny() - 1.0), index[2] / (on.nz() - 1.0));
            Arrays.fill(vector, on.at(on.margin() + n), on.at(on.margin() + n + 1), (float) value);
        }
        return vector;
    }
}
