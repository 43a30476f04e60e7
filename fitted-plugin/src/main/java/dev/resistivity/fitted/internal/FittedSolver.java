package dev.resistivity.fitted.internal;

import dev.resistivity.fitted.internal.kernel.Kernels;
import dev.resistivity.fitted.internal.kernel.WarmUp;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.internal.simplex.SimplexProblem;
import dev.resistivity.solver.internal.simplex.SimplexSolver;
import dev.resistivity.solver.internal.simplex.SimplexSystem;

/** Hierarchical elements and a multifrontal Cholesky factorisation, with wavenumbers as the vector lanes. */
public final class FittedSolver implements SimplexSolver {
    @Override
    public String description() {
        return "quadratic and cubic elements on triangles and tetrahedra, by sparse Cholesky factorisation";
    }

    @Override
    public SimplexSystem prepare(SimplexProblem problem, Settings settings) {
        if (!settings.options().isEmpty()) {
            throw new IllegalArgumentException("fitted takes no options, but was given "
                    + settings.options().keySet());
        }
        return new FittedSystem(problem, settings);
    }

    @Override
    public void warmUp(int dimension) {
        Kernels kernels = Kernels.best(dimension == 2 ? 2 : 1);
        WarmUp.factoring(kernels);
        WarmUp.substituting(kernels);
    }
}
