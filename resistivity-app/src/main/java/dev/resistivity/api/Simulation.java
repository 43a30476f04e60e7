package dev.resistivity.api;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.forward.CellDesign;
import dev.resistivity.internal.forward.FrozenGrids;
import dev.resistivity.internal.forward.Jacobian;
import dev.resistivity.internal.forward.Preparation;
import dev.resistivity.internal.forward.Solvers;
import dev.resistivity.solver.ForwardSolver;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Monitor;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A survey and a parameter grid, ready to predict any resistivities. Preparing chooses nested grids for one model and
 * freezes them, so predictions are smooth in the model, and reuse the calibration and the buffers.
 *
 * <p>An instance is for one thread at a time; separate instances share nothing. It holds threads and memory until it is
 * closed. After a cancelled prediction it can predict again.
 */
public final class Simulation implements AutoCloseable {
    /** The range of resistivities in ohm m, and of conductivities in S/m. */
    private static final double LEAST = 1e-18;

    private static final double GREATEST = 1e18;

    private final FrozenGrids grids;
    private final boolean sensitive;
    private FrozenGrids.@Nullable Solved last;
    private long predictions;
    private boolean closed;

    private Simulation(Model model, ParameterGrid grid, Earth earth, Options options) {
        Monitor monitor = new Monitor() {
            @Override
            public void progress(Grid solved, double fraction) {
                options.progress.report(solved.nodeCount(), fraction);
            }

            @Override
            public boolean isCancelled() {
                return options.progress.isCancelled();
            }
        };
        ForwardSolver solver = Solvers.discover(List.of()).named(options.numerics.solver());
        Preparation preparation = new Preparation(options.numerics, options.tolerance, solver, monitor, run -> {});
        sensitive = options.sensitivities;
        grids = new FrozenGrids(model, preparation.job(model, earth), grid.cells, sensitive);
    }

    /** Prepares for a model of moderate, smooth contrasts. */
    public static Simulation prepare(Survey survey, ParameterGrid grid, Options options) {
        return prepare(survey, grid, new CellDesign(survey.model).contrasts(grid.cells), options);
    }

    /** Prepares for models like this one, in ohm m. It needs contrasts: a uniform earth is exact on any grid. */
    public static Simulation prepare(Survey survey, ParameterGrid grid, double[] resistivities, Options options) {
        Require.within("resistivities", resistivities, grid.count(), LEAST, GREATEST);
        Earth earth = grid.cells.earth(survey.model.earth().terrain(), resistivities.clone());
        return new Simulation(survey.model, grid, earth, options);
    }

    /**
     * Prepares for a model file's survey and earth. Grids are graded towards its boxes' edges, so that with {@link
     * ModelFile#cells} they are those of a run.
     */
    public static Simulation prepare(ModelFile file, ParameterGrid grid, Options options) {
        return new Simulation(file.model, grid, grid.cells.earthLike(file.model.earth()), options);
    }

    /** The readings for one resistivity per parameter, in ohm m. */
    public Prediction predict(double[] resistivities) {
        Require.within("resistivities", resistivities, grids.parameters(), LEAST, GREATEST);
        return solve(Arrays.stream(resistivities).map(rho -> 1 / rho).toArray());
    }

    /** The readings for one conductivity per parameter, in S/m. */
    public Prediction predictFromConductivities(double[] conductivities) {
        Require.within("conductivities", conductivities, grids.parameters(), LEAST, GREATEST);
        return solve(conductivities);
    }

    private Prediction solve(double[] conductivities) {
        requireState(!closed, "the simulation is closed");
        last = null;
        predictions++;
        FrozenGrids.Solved solved = grids.solve(conductivities);
        last = solved;
        return new Prediction(grids, solved);
    }

    /**
     * The derivative of the last prediction. It needs no further solve.
     *
     * @throws IllegalStateException without {@link Options#withSensitivities}, or without a prediction
     */
    public Sensitivity sensitivity(Sensitivity.Of response) {
        requireState(sensitive, "prepare with Options.withSensitivities() to have sensitivities");
        if (last == null) {
            throw new IllegalStateException("sensitivities belong to the last prediction, and there is none");
        }
        long own = predictions;
        return new Sensitivity(
                grids,
                new Jacobian(grids, last, response == Sensitivity.Of.LOG_RESISTANCE),
                () -> requireState(
                        !closed && own == predictions, "the simulation has since predicted another model, or closed"));
    }

    private static void requireState(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalStateException(otherwise);
        }
    }

    /** Per reading, the k in m that makes k R the apparent resistivity; numerical under terrain, NaN if infinite. */
    public double[] geometricFactors() {
        return grids.geometricFactors();
    }

    /** The nodes of each frozen grid, coarsest first. */
    public int[] gridNodes() {
        return grids.grids().stream().mapToInt(Grid::nodeCount).toArray();
    }

    /** Why the grids fell short of the accuracy on the model that they were chosen for, if they did. */
    public Optional<String> shortfall() {
        return grids.shortfall();
    }

    @Override
    public void close() {
        closed = true;
        last = null;
        grids.close();
    }
}
