package dev.resistivity.ecmg.internal.batch;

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
            Stencil a, Stencil coarse, Interpolation[] axes, Transfer prolongation, Transfer restriction) {}

    /** Builds the levels below an assembled matrix. */
    Multigrid(Stencil finest, Grid grid, List<Grid> coarser, float[][] scratch, Workers workers) {
        int lanes = finest.lattice().lanes();
        Stencil a = finest;
        for (Grid next : coarser) {
            Interpolation[] axes = Interpolation.linear(next, grid);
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
        float[][] loads = new float[levels.size()][];
        float[][] corrections = new float[levels.size()][];
        for (int depth = 0; depth < levels.size(); depth++) {
            loads[depth] = levels.get(depth).coarse().lattice().newVector();
            corrections[depth] = levels.get(depth).coarse().lattice().newVector();
        }
        return (team, r, z) -> cycle(team, 0, r, z, loads, corrections);
    }

    private double[] cycle(Team team, int depth, float[] b, float[] x, float[][] loads, float[][] corrections) {
        if (depth == levels.size()) {
            return bottom.solve(b, x);
        }
        CycleLevel level = levels.get(depth);
        Kernels kernels = team.kernels();
        float[] a = level.a().entries();
        Lattice lattice = level.a().lattice();
        int nx = lattice.nx();
        int plane = lattice.plane();

        team.sweep(lattice, 1, (from, to, dot) -> kernels.sweepUp(a, nx, plane, b, x, from, to));
        Transfer.Planes residual = (k, buffer) -> {
            for (int j = 0; j < lattice.ny(); j++) {
                int from = lattice.node(0, j, k);
                kernels.sweptResidual(a, nx, plane, x, from, from + nx, buffer, lattice.at(j * nx));
            }
        };
        level.restriction().shrink(team, residual, loads[depth]);
        cycle(team, depth + 1, loads[depth], corrections[depth], loads, corrections);
        level.prolongation().expand(team, corrections[depth], 1, x);
        return team.sweep(lattice, -1, (from, to, dot) -> kernels.sweepDown(a, nx, plane, b, x, from, to, dot));
    }
}
