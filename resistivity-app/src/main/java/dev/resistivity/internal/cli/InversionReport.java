package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.result.InversionState;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.result.SimulatedReading;
import dev.resistivity.internal.inversion.Data;
import dev.resistivity.internal.inversion.Inversion;
import dev.resistivity.internal.inversion.Misfit;
import dev.resistivity.internal.io.output.RunOutput;
import dev.resistivity.internal.io.report.InversionFigures;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How well the recovered model fits the data, in words and for the result files. */
final class InversionReport {
    private final InversionInput input;
    private final Data data;
    private final Inversion.Result inverted;
    private final Result result;
    private final double chi;
    private final double rms;
    private final int outliers;

    /** The result has the recovered model's readings, computed afresh. */
    InversionReport(InversionInput input, Data data, Misfit misfit, Inversion.Result inverted, Result result) {
        this.input = input;
        this.data = data;
        this.inverted = inverted;
        this.result = result;
        double[] predicted = result.readings().stream()
                .mapToDouble(SimulatedReading::resistance)
                .toArray();
        double[] residuals = data.residuals(predicted);
        chi = misfit.chi(residuals);
        outliers = misfit.outliers(residuals);
        rms = data.rmsMisfit(predicted);
    }

    Result result() {
        return result;
    }

    /** The fit of the fresh readings, in words. */
    String fit() {
        return "RMS misfit " + Digits.percent(rms) + ", chi " + chiInWords() + ", after "
                + inverted.state().iterations() + " iterations";
    }

    private String chiInWords() {
        return Digits.of(chi, 3)
                + (outliers == 0 ? "" : " without " + outliers + (outliers == 1 ? " outlier" : " outliers"));
    }

    /** Why the data are not fitted to their errors, if they are not. */
    Optional<String> shortfall() {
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

    RunOutput files() {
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
        summary.put("cells", Arrays.stream(input.cells().shape()).boxed().toList());
        summary.put("history", history.stream().map(InversionReport::entry).toList());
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
