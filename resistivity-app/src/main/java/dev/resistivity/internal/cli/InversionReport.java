package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.earth.LayeredEarth;
import dev.resistivity.internal.domain.model.Interval;
import dev.resistivity.internal.domain.model.InversionPlan;
import dev.resistivity.internal.domain.result.DataFit;
import dev.resistivity.internal.domain.result.InversionState;
import dev.resistivity.internal.domain.result.Recovered;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.io.output.InversionTables;
import dev.resistivity.internal.io.output.RunOutput;
import dev.resistivity.internal.io.report.FitFigures;
import dev.resistivity.internal.io.report.InversionFigures;
import dev.resistivity.internal.io.report.SoundingFigures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** How well a recovered model fits the data, in words and for the result files. */
final class InversionReport {
    private final Recovered recovered;
    private final DataFit fit;
    private final String name;
    private final double seconds;

    /** The work on this file began at {@code started}, by {@link System#nanoTime}. */
    InversionReport(Recovered recovered, Path file, long started) {
        this.recovered = recovered;
        fit = recovered.fit();
        name = String.valueOf(file.getFileName());
        seconds = (System.nanoTime() - started) / 1e9;
    }

    Recovered recovered() {
        return recovered;
    }

    static String line(InversionState state) {
        InversionState.Iteration last = state.last();
        return String.format(
                Locale.ROOT,
                "iteration %2d: chi %6.2f, RMS misfit %6.2f %%"
                        + (Double.isNaN(last.lambda()) ? "" : ", lambda %8.3g, step %4.2f, %6.1f s"),
                state.iterations(),
                last.chi(),
                100 * last.rms(),
                last.lambda(),
                last.step(),
                last.seconds());
    }

    /** The last messages, of which the very last is the verdict. */
    List<String> lines() {
        List<String> lines = new ArrayList<>();
        if (hasFewLayers()) {
            IntStream.range(0, recovered.cells().count()).forEach(i -> lines.add("layer " + (i + 1) + ": " + layer(i)));
        }
        worstOutlier().ifPresent(lines::add);
        recovered
                .ip()
                .ifPresent(ip -> lines.add((ip.isFitted() ? "" : "warning: ") + ipFit(ip) + "; errors: "
                        + ip.fit().words()));
        lines.add((recovered.shortfall().isEmpty() ? "" : "not ") + "fitted to the errors: RMS misfit "
                + Digits.percent(fit.rmsMisfit(fit.inliers())) + ", median " + Digits.percent(fit.medianMisfit())
                + ", chi " + chi(fit) + ", after " + recovered.state().iterations()
                + (recovered.state().iterations() == 1 ? " iteration" : " iterations")
                + recovered.shortfall().map(why -> "; " + why).orElse(""));
        return lines;
    }

    private InversionPlan plan() {
        return recovered.result().model().inversion();
    }

    private boolean hasFewLayers() {
        return plan().constraints().layers().isPresent();
    }

    private String layer(int i) {
        return ranged(earth -> earth.resistivities()[i], "ohm m")
                + (i == recovered.cells().count() - 1
                        ? ""
                        : ", thickness " + ranged(earth -> earth.thicknesses()[i], "m") + ", conductance "
                                + ranged(earth -> earth.conductance(i), "S"));
    }

    private String ranged(ToDoubleFunction<LayeredEarth> quantity, String unit) {
        Interval range = recovered.range(quantity);
        return Digits.of(quantity.applyAsDouble(recovered.equivalents().get(0)), 3) + " " + unit
                + (range.low() < range.high()
                        ? " (" + Digits.of(range.low(), 3) + " to " + Digits.of(range.high(), 3) + ")"
                        : "");
    }

    private static String chi(DataFit of) {
        int outliers = of.outliers().cardinality();
        return Digits.of(of.chi(), 3)
                + (outliers == 0 ? "" : " without " + outliers + (outliers == 1 ? " outlier" : " outliers"));
    }

    private Optional<String> worstOutlier() {
        ToDoubleFunction<Integer> ratio = row -> fit.observed()[row] / fit.predicted()[row];
        return fit.outliers().stream()
                .boxed()
                .max(Comparator.comparingDouble(row -> Math.abs(Math.log(Math.abs(ratio.applyAsDouble(row))))))
                .map(row -> {
                    Reading r = recovered.result().model().survey().readings().get(row);
                    return "the worst outlier is reading " + (row + 1) + " (electrodes " + r.a() + " " + r.b() + " "
                            + r.m() + " " + r.n() + "), measured at " + Digits.of(ratio.applyAsDouble(row), 3)
                            + " times the model's value";
                });
    }

    private static String ipFit(Recovered.Ip ip) {
        return "IP is " + (ip.isFitted() ? "" : "not ") + "fitted to its errors: RMS misfit "
                + Digits.of(ip.fit().rmsDifference(), 3) + " " + ip.kind().unit() + ", chi " + chi(ip.fit());
    }

    RunOutput files() {
        return files(recovered.ratio().isPresent() ? List.of(this) : List.of());
    }

    /** With the changes in some later surveys. */
    private RunOutput files(List<InversionReport> changed) {
        RunOutput output = new RunOutput(recovered.result())
                .title("Inversion of " + name)
                .summary("inversion", summary())
                .file("model.csv", out -> InversionTables.model(recovered, out))
                .file("fit.csv", out -> InversionTables.fit(recovered, out))
                .fact("Iterations", Integer.toString(recovered.state().iterations()))
                .fact("Readings fitted", Integer.toString(fit.count()))
                .fact("Outliers among them", Integer.toString(fit.outliers().cardinality()))
                .fact(
                        "RMS misfit",
                        Digits.percent(fit.rmsMisfit(fit.inliers()))
                                + (fit.outliers().isEmpty() ? "" : " without outliers"))
                .fact("Median misfit", Digits.percent(fit.medianMisfit()))
                .fact("χ (misfit over measurement error)", Digits.of(fit.chi(), 3))
                .verdict(
                        recovered.shortfall().isEmpty(),
                        recovered
                                        .shortfall()
                                        .map(why -> "The data are not fitted to their measurement errors: " + why + ".")
                                        .orElse("The data are fitted to their measurement errors.")
                                + " Measurement errors: " + fit.words() + ".");
        recovered
                .ip()
                .ifPresent(ip -> output.verdict(
                        ip.isFitted(),
                        ipFit(ip) + ". Measurement errors: " + ip.fit().words() + "."));
        if (recovered.isLayered()) {
            output.summary("mesh", "layered")
                    .summary("solver", "hankel")
                    .fact("Mesh", "none")
                    .fact("Solver", "Hankel transform");
            output.section("Recovered model", SoundingFigures.of(recovered));
            if (hasFewLayers()) {
                IntStream.range(0, recovered.cells().count()).forEach(i -> output.fact("Layer " + (i + 1), layer(i)));
            }
        } else {
            output.section("Recovered model", InversionFigures.slices(recovered.result()));
        }
        if (!changed.isEmpty()) {
            output.section(
                    "Change since the first survey",
                    InversionFigures.ratios(
                            changed.stream().map(InversionReport::recovered).toList(),
                            changed.stream().map(report -> report.name).toList()));
        }
        recovered.ip().ifPresent(ip -> output.section("Induced polarization", InversionFigures.ip(recovered, ip)));
        return output.section("Inversion", FitFigures.of(recovered));
    }

    /** The first survey's files, with the changes in all later ones. */
    static RunOutput series(List<InversionReport> all) {
        List<InversionReport> later = all.subList(1, all.size());
        RunOutput output = all.get(0)
                .files(later)
                .file(InversionTables.SERIES, out -> InversionTables.series(all.get(0).recovered, later.size(), out));
        List<Map<String, Object>> steps = new ArrayList<>();
        for (InversionReport report : later) {
            Map<String, Object> step = new LinkedHashMap<>();
            step.put("folder", InversionTables.folder(steps.size() + 1));
            step.put("file", report.name);
            step.put("fitted", report.recovered.shortfall().isEmpty());
            step.put("chi", report.fit.chi());
            step.put("seconds", report.seconds);
            steps.add(step);
            report.recovered
                    .shortfall()
                    .ifPresent(why -> output.verdict(
                            false, report.name + " is not fitted to its measurement errors: " + why + "."));
        }
        return output.summary("steps", steps);
    }

    private Map<String, Object> summary() {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("fitted", recovered.shortfall().isEmpty());
        summary.put("shortfall", recovered.shortfall());
        summary.put("iterations", recovered.state().iterations());
        summary.putAll(entries(fit));
        summary.put("rms_misfit", fit.rmsMisfit(fit.rows()));
        summary.put("rms_misfit_without_outliers", fit.rmsMisfit(fit.inliers()));
        summary.put("median_misfit", fit.medianMisfit());
        summary.put("robust", plan().isRobust());
        summary.put("norm", plan().constraints().norm().key());
        summary.put("cells", Arrays.stream(recovered.cells().shape()).boxed().toList());
        summary.put("seconds", seconds);
        recovered.ip().ifPresent(ip -> {
            Map<String, Object> entries = entries(ip.fit());
            entries.put("unit", ip.kind().unit());
            entries.put("rms_misfit", ip.fit().rmsDifference());
            entries.put("fitted", ip.isFitted());
            summary.put("ip", entries);
        });
        summary.put(
                "history",
                recovered.state().history().stream().map(InversionReport::entry).toList());
        return summary;
    }

    private static Map<String, Object> entries(DataFit of) {
        Map<String, Object> entries = new LinkedHashMap<>();
        entries.put("readings_used", of.count());
        entries.put("error_source", of.source());
        entries.put("errors", of.words());
        entries.put("chi", of.chi());
        entries.put("outliers", of.outliers().cardinality());
        return entries;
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
