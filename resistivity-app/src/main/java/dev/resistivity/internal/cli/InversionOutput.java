package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.model.Design;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.result.InversionState;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.result.SimulatedReading;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.forward.Estimate;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.ParameterCells;
import dev.resistivity.internal.forward.Preparation;
import dev.resistivity.internal.forward.Refinement;
import dev.resistivity.internal.forward.Simulator;
import dev.resistivity.internal.forward.SurveyRows;
import dev.resistivity.internal.inversion.Data;
import dev.resistivity.internal.inversion.Inversion;
import dev.resistivity.internal.inversion.Misfit;
import dev.resistivity.internal.io.output.RunOutput;
import dev.resistivity.internal.io.report.InversionFigures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The recovered model with its readings computed afresh, so that the inversion's coarse grids cannot flatter the fit. */
public final class InversionOutput {
    private final InversionInput input;
    private final Data data;
    private final Inversion.Result inverted;
    private final Result result;
    private final double chi;
    private final double rms;
    private final int outliers;

    /** Simulates the model on as many grids as the preparation's accuracy takes. */
    public InversionOutput(
            InversionInput input, Data data, Misfit misfit, Inversion.Result inverted, Preparation preparation) {
        this.input = input;
        this.data = data;
        this.inverted = inverted;
        result = simulate(preparation);
        double[] predicted = result.readings().stream()
                .mapToDouble(SimulatedReading::resistance)
                .toArray();
        double[] residuals = data.residuals(predicted);
        chi = misfit.chi(residuals);
        outliers = misfit.outliers(residuals);
        rms = data.rmsMisfit(predicted);
    }

    private Result simulate(Preparation preparation) {
        long start = System.nanoTime();
        ParameterCells cells = input.cells();
        Terrain terrain = input.model().earth().terrain();
        double[] resistivities = inverted.state().resistivities();
        Earth earth = cells.earth(terrain, resistivities);
        Model model = new Model(
                earth,
                flagged(),
                preparation.numerics(),
                Design.NONE,
                List.of(),
                input.model().notes(),
                List.of());
        Job job = preparation.job(model, earth);
        try (Refinement refinement = Refinement.run(job, job.request())) {
            Estimate estimate = refinement.estimate();
            return new Result(
                    model,
                    new SurveyRows(model, job.site().layout(), estimate, Simulator.uniform(refinement))
                            .rows(Optional.empty(), Optional.empty()),
                    refinement.runs(),
                    List.of(),
                    cells.volume(earth),
                    estimate.worst(),
                    refinement.shortfall(),
                    List.of(),
                    job.settings().threads(),
                    (System.nanoTime() - start) / 1e9);
        }
    }

    private SurveyData flagged() {
        SurveyData survey = input.model().survey();
        List<Observation> observations = new ArrayList<>();
        for (String flaw : data.flags()) {
            Observation o = survey.observations().get(observations.size());
            observations.add(
                    new Observation(o.resistance(), o.relativeError(), flaw.isEmpty() ? "" : flaw + " left-out"));
        }
        return new SurveyData(survey.electrodes(), survey.readings(), observations);
    }

    public Result result() {
        return result;
    }

    /** The fit of the fresh readings, in words. */
    public String fit() {
        return "RMS misfit " + Digits.percent(rms) + ", chi " + chiInWords() + ", after "
                + inverted.state().iterations() + " iterations";
    }

    private String chiInWords() {
        return Digits.of(chi, 3)
                + (outliers == 0 ? "" : " without " + outliers + (outliers == 1 ? " outlier" : " outliers"));
    }

    /** Why the data are not fitted to their errors, if they are not. */
    public Optional<String> shortfall() {
        return switch (inverted.ending()) {
            case OUT_OF_ITERATIONS -> Optional.of("the iterations ran out; raise --iterations to go on");
            case LEVELLED_OFF ->
                Optional.of("the misfit has levelled off; the errors may be too small (--error), "
                        + (input.plan().robust() ? "the outliers too many" : "some readings may be outliers (--robust)")
                        + ", or the cells too large (--cell)");
            // The fresh readings' own errors and the grids' add a little to any fit.
            case FITTED ->
                chi <= 1.2 * Inversion.FITTED
                        ? Optional.empty()
                        : Optional.of("the fit holds only on the inversion's coarse grids; invert with more (--grids)");
        };
    }

    public RunOutput files() {
        List<InversionState.Iteration> history = inverted.state().history();
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("fitted", shortfall().isEmpty());
        summary.put("shortfall", shortfall());
        summary.put("iterations", inverted.state().iterations());
        summary.put("readings_used", data.count());
        summary.put("rms_misfit", rms);
        summary.put("chi", chi);
        summary.put("robust", input.plan().robust());
        summary.put("outliers", outliers);
        summary.put("cells", Arrays.stream(input.grid().shape()).boxed().toList());
        summary.put("history", history.stream().map(InversionOutput::entry).toList());
        return new RunOutput(result)
                .summary("inversion", summary)
                .fact("Iterations", Integer.toString(inverted.state().iterations()))
                .fact("Readings fitted", Integer.toString(data.count()))
                .fact("Their RMS misfit", Digits.percent(rms))
                .fact("χ (1 fits the errors)", chiInWords())
                .verdict(
                        shortfall().isEmpty(),
                        shortfall()
                                .map(why -> "The data are not fitted to their errors: " + why + ".")
                                .orElse("The data are fitted to their errors."))
                .section("Recovered model", InversionFigures.slices(result))
                .section(
                        "Inversion",
                        List.of(InversionFigures.convergence(
                                history.stream()
                                        .mapToDouble(InversionState.Iteration::chi)
                                        .toArray(),
                                chi)));
    }

    private static Map<String, Object> entry(InversionState.Iteration iteration) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("lambda", iteration.lambda());
        entry.put("step", iteration.step());
        entry.put("chi", iteration.chi());
        entry.put("rms_misfit", iteration.rms());
        entry.put("seconds", iteration.seconds());
        return entry;
    }
}
