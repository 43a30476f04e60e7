package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.ecmg.internal.common.Cycle;
import dev.resistivity.ecmg.internal.common.Interpolation;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.internal.Workers;
import java.util.ArrayList;
import java.util.List;

/**
 * A V-cycle: a Gauss-Seidel sweep up on the way down, a direct solve at the bottom, and a sweep down on the way back,
 * which makes it symmetric. Coarse matrices are Galerkin products. With no coarser grid it is a direct solve.
 */
final class Multigrid {
    private final List<CycleLevel> levels = new ArrayList<>();
    private final Stencil coarsest;
    private DirectSolver bottom;

    private record CycleLevel(
            Stencil a, Stencil coarse, Interpolation[] axes, Transfer prolongation, Transfer restriction) {
        float[] coarseVector() {
            return coarse.lattice().newVector();
        }
    }

    /** Builds the levels below an assembled matrix. */
    Multigrid(Stencil finest, Grid grid, List<Grid> coarser, float[][] scratch, Workers workers) {
        int lanes = finest.lattice().lanes();
        Stencil a = finest;
        for (Grid next : coarser) {
            Interpolation[] axes = Interpolation.between(next, grid, 1);
            Stencil coarse = Stencil.zero(Lattice.of(next, lanes));
            levels.add(new CycleLevel(a, coarse, axes, new Transfer(axes, lanes), Transfer.transposeOf(axes, lanes)));
            a = coarse;
            grid = next;
        }
        coarsest = a;
        bottom = coarsen(scratch, workers);
    }

    /** Follows a change in the finest matrix. */
    void update(float[][] scratch, Workers workers) {
        bottom = coarsen(scratch, workers);
    }

    private DirectSolver coarsen(float[][] scratch, Workers workers) {
        for (CycleLevel level : levels) {
            Galerkin.coarsen(level.a(), level.axes(), level.coarse(), scratch, workers);
        }
        return new DirectSolver(coarsest);
    }

    /** A cycle with coarse vectors of its own. */
    Preconditioner newCycle() {
        float[][] loads = levels.stream().map(CycleLevel::coarseVector).toArray(float[][]::new);
        float[][] corrections = levels.stream().map(CycleLevel::coarseVector).toArray(float[][]::new);
        return (team, r, z) -> new Visit(team, loads, corrections).apply(r, z);
    }

    private final class Visit extends Cycle<float[], float[]> {
        private final Team team;
        private final float[][] loads;
        private final float[][] corrections;

        /** b·x on the level that was finished last. */
        private double[] product = {};

        Visit(Team team, float[][] loads, float[][] corrections) {
            super(levels.size(), 1);
            this.team = team;
            this.loads = loads;
            this.corrections = corrections;
        }

        double[] apply(float[] r, float[] z) {
            cycle(0, r, z, true);
            return product;
        }

        /** A V(1,1) cycle smooths only from zero. */
        @Override
        protected void smooth(int level, float[] b, float[] x, boolean fromZero) {
            float[] a = levels.get(level).a().entries();
            Lattice on = levels.get(level).a().lattice();
            team.sweep(on, 1, (from, to, dot) -> team.kernels().sweepUp(a, on.nx(), on.plane(), b, x, from, to));
        }

        @Override
        protected float[] restrict(int level, float[] b, float[] x) {
            float[] a = levels.get(level).a().entries();
            Lattice on = levels.get(level).a().lattice();
            int nx = on.nx();
            Transfer.Planes residual = (k, buffer) -> {
                for (int j = 0; j < on.ny(); j++) {
                    int from = on.node(0, j, k);
                    team.kernels().sweptResidual(a, nx, on.plane(), x, from, from + nx, buffer, on.at(j * nx));
                }
            };
            levels.get(level).restriction().shrink(team, residual, loads[level]);
            return loads[level];
        }

        @Override
        protected float[] correction(int level) {
            return corrections[level];
        }

        @Override
        protected void prolong(int level, float[] x) {
            levels.get(level).prolongation().expand(team, corrections[level], 1, x);
        }

        @Override
        protected void smoothBack(int level, float[] b, float[] x) {
            float[] a = levels.get(level).a().entries();
            Lattice on = levels.get(level).a().lattice();
            Kernels kernels = team.kernels();
            product = team.sweep(
                    on, -1, (from, to, dot) -> kernels.sweepDown(a, on.nx(), on.plane(), b, x, from, to, dot));
        }

        @Override
        protected void solveCoarsest(float[] b, float[] x) {
            product = bottom.solve(b, x);
        }
    }
}
