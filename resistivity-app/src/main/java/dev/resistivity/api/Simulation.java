package dev.resistivity.api;

import com.google.inject.Injector;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.earth.ScaledEarth;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.forward.ForwardModel;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.MeshSelection;
import dev.resistivity.internal.forward.parameters.CellDesign;
import dev.resistivity.internal.forward.parameters.Parameterisation;
import dev.resistivity.solver.Settings;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A survey and a parameter grid, ready to predict any resistivities. Preparing chooses nested grids for one model and
 * freezes them, so predictions are smooth in the model, and reuse the half-space correction and the buffers.
 *
 * <p>An instance is for one thread at a time; separate instances share nothing. It holds threads and memory until it is
 * closed. After a cancelled prediction it can predict again.
 */
public final class Simulation implements AutoCloseable {
    /** The range of resistivities in ohm m, and of conductivities in S/m. */
    private static final double LEAST = 1e-18;

    private static final double GREATEST = 1e18;

    private final ForwardModel forward;
    private final Parameterisation parameters;
    private final Earth described;
    private ForwardModel.@Nullable Predicted last;
    private long predictions;
    private boolean closed;

    private Simulation(Model model, Parameterisation parameters, ScaledEarth typical, Options options) {
        this.parameters = parameters;
        described = model.earth();
        Injector host = options.host();
        Relay relay = new Relay();
        relay.to(options.progress);
        Job job = Job.of(
                model.with(options.numerics), host.getInstance(Settings.class).withMonitor(relay), relay);
        Job.Wanted wanted = options.sensitivities ? Job.Wanted.SENSITIVITIES : Job.Wanted.NOTHING;
        forward = host.getInstance(MeshSelection.class)
                .build(job.withTolerance(options.tolerance.orElse(job.tolerance()))
                        .on(parameters.cells(), typical, wanted));
    }

    /** Prepares for a model of moderate, smooth contrasts. */
    public static Simulation prepare(Survey survey, ParameterGrid grid, Options options) {
        return prepare(survey, grid, new CellDesign(survey.model).contrasts(grid.cells), options);
    }

    /** Prepares for models like this one, in ohm m. It needs contrasts: a uniform earth is exact on any grid. */
    public static Simulation prepare(Survey survey, ParameterGrid grid, double[] resistivities, Options options) {
        Require.within("resistivities", resistivities, grid.count(), LEAST, GREATEST);
        Parameterisation parameters =
                Parameterisation.filling(grid.cells, survey.model.earth().terrain());
        return new Simulation(survey.model, parameters, parameters.typical(resistivities.clone()), options);
    }

    /**
     * Prepares for a model file's survey and earth. With {@link ModelFile#cells}, with an anisotropic earth, or with
     * {@link Options#withScaling}, the parameters scale that earth: each is the resistivity at its cell's centre, and all
     * else in the cell keeps its ratio to that. So {@link ModelFile#resistivities} predicts what a run gives. Otherwise
     * each cell is filled with its parameter.
     */
    public static Simulation prepare(ModelFile file, ParameterGrid grid, Options options) {
        Earth earth = file.model.earth();
        ParameterCells cells = grid.cells;
        if (options.scaling || grid.isOfFile || !cells.isIsotropicIn(earth)) {
            return new Simulation(file.model, Parameterisation.scaling(cells, earth), ScaledEarth.of(earth), options);
        }
        return new Simulation(
                file.model,
                Parameterisation.filling(cells, earth.terrain()),
                ScaledEarth.of(cells.earthLike(earth)),
                options);
    }

    /** The readings for one resistivity per parameter, in ohm m. */
    public Prediction predict(double[] resistivities) {
        Require.within("resistivities", resistivities, parameters.cells().count(), LEAST, GREATEST);
        return solve(parameters.ofResistivities(resistivities));
    }

    /** The readings for one conductivity per parameter, in S/m. */
    public Prediction predictFromConductivities(double[] conductivities) {
        Require.within("conductivities", conductivities, parameters.cells().count(), LEAST, GREATEST);
        return solve(parameters.ofConductivities(conductivities));
    }

    /**
     * The apparent chargeabilities, as fractions, of the model file's materials with these resistivities. It takes two
     * predictions, of which that of the resistivities themselves is the last.
     */
    public double[] chargeabilities(double[] resistivities) {
        Require.within("resistivities", resistivities, parameters.cells().count(), LEAST, GREATEST);
        double[] charged = solve(parameters.charged(described).ofResistivities(resistivities))
                .resistances();
        double[] values = predict(resistivities).resistances();
        Arrays.setAll(
                values,
                row -> described.isChargeable() || Double.isNaN(values[row]) ? 1 - values[row] / charged[row] : 0);
        return values;
    }

    private Prediction solve(ScaledEarth earth) {
        requireState(!closed, "the simulation is closed");
        last = null;
        predictions++;
        last = forward.predictOrRefuse(earth);
        return new Prediction(forward.job().measurements(), last.estimate());
    }

    /**
     * The derivative of the last prediction. It needs no further solve.
     *
     * @throws IllegalStateException without {@link Options#withSensitivities}, or without a prediction
     */
    public Sensitivity sensitivity(Sensitivity.Of response) {
        requireState(forward.job().isSensitive(), "prepare with Options.withSensitivities() to have sensitivities");
        if (last == null) {
            throw new IllegalStateException("sensitivities belong to the last prediction, and there is none");
        }
        long own = predictions;
        double[] resistances =
                forward.job().measurements().perReading(last.estimate().resistances());
        return new Sensitivity(
                response == Sensitivity.Of.LOG_RESISTANCE ? last.jacobian().logarithmic(resistances) : last.jacobian(),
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
        return forward.geometricFactors();
    }

    /** The nodes of each frozen grid, coarsest first; of a survey in parts, the first part's. */
    public int[] gridNodes() {
        return forward.runs().stream().mapToInt(run -> (int) run.size().nodes()).toArray();
    }

    /** The kind of mesh that was chosen: {@code tensor}, {@code section} or {@code fitted}. */
    public String mesh() {
        return forward.kind().kind().key();
    }

    /** Why the grids fell short of the accuracy on the model that they were chosen for, if they did. */
    public Optional<String> shortfall() {
        return forward.shortfall();
    }

    @Override
    public void close() {
        closed = true;
        last = null;
        forward.close();
    }
}
