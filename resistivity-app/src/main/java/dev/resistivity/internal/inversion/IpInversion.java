package dev.resistivity.internal.inversion;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.model.Constraints;
import dev.resistivity.internal.domain.model.Interval;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.result.DataFit;
import dev.resistivity.internal.domain.result.InversionState;
import dev.resistivity.internal.domain.result.Recovered;
import dev.resistivity.internal.domain.survey.IpKind;
import dev.resistivity.internal.domain.survey.IpValue;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.inversion.fitting.CrossValidation;
import dev.resistivity.internal.inversion.fitting.GaussNewton;
import dev.resistivity.internal.inversion.fitting.InverseProblem;
import dev.resistivity.internal.inversion.fitting.LinearMap;
import dev.resistivity.internal.inversion.fitting.Misfit;
import dev.resistivity.internal.inversion.fitting.Smoothness;
import dev.resistivity.internal.inversion.fitting.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * Chargeability or phase, once the resistivity is known. To first order either is linear (Seigel 1959): a reading's is
 * Σ m ∂ ln R / ∂ ln ρ over the cells' values m. The unknowns are ln |m|, so all cells have the sign of the data as a
 * whole. Fixed ground does not polarize.
 */
final class IpInversion {
    /** The share of each value that is added to its error, for the resistivity model's own faults. */
    private static final double RELATIVE = 0.03;

    /** Shares of the data's size: the least error, and the least value to start from. */
    private static final double LEAST_ERROR = 0.005;

    private static final double LEAST_START = 0.05;

    private static final int MOST_ITERATIONS = 30;

    private final List<IpValue> measured;
    private final IpKind kind;
    private final Unknowns unknowns;
    private final Model model;
    private final int[] rows;
    private final double[] observed;

    /** From the cells' values to those of all readings. */
    private final LinearMap kernel;

    /** The magnitude that nine tenths of the data lie below, and their prevailing sign. */
    private final double size;

    private final double sign;

    private IpInversion(Model model, IpKind kind, int[] rows, LinearMap kernel, Unknowns unknowns) {
        this.model = model;
        this.kind = kind;
        this.rows = rows;
        this.kernel = kernel;
        this.unknowns = unknowns;
        measured = model.survey().observations().stream().map(Observation::ip).toList();
        observed = measured.stream().mapToDouble(IpValue::value).toArray();
        double[] sizes = Arrays.stream(Vectors.at(observed, rows))
                .map(Math::abs)
                .filter(v -> v > 0)
                .sorted()
                .toArray();
        size = sizes[(sizes.length - 1) * 9 / 10];
        sign = Arrays.stream(rows)
                                .mapToDouble(row -> Math.max(-size, Math.min(observed[row], size)))
                                .sum()
                        < 0
                ? -1
                : 1;
    }

    /** For the readings whose resistances were fitted. Empty if none has an IP value other than 0. */
    static Optional<IpInversion> of(
            Model model, DataFit resistances, Supplier<LinearMap> derivative, Unknowns unknowns, double[] predicted) {
        List<Observation> seen = model.survey().observations();
        int[] rows = resistances
                .inliers()
                .filter(row -> Double.isFinite(seen.get(row).ip().value()))
                .toArray();
        if (Arrays.stream(rows).allMatch(row -> seen.get(row).ip().value() == 0)) {
            return Optional.empty();
        }
        LinearMap logarithmic = unknowns.byFreeCells(derivative.get())
                .scaledRows(Arrays.stream(predicted)
                        .map(r -> Math.abs(r) > 0 ? 1 / r : 0)
                        .toArray());
        return Optional.of(new IpInversion(model, seen.get(rows[0]).ip().kind(), rows, logarithmic, unknowns));
    }

    Recovered.Ip run(Misfit misfit) {
        Smoothness smoothness =
                unknowns.smoothness(model.inversion().constraints().norm());
        OptionalDouble given = model.inversion().errors().ip();
        double median = sign * Vectors.median(Vectors.at(observed, rows));
        double start = Math.max(median, LEAST_START * size);
        double[] scatter = given.isPresent() ? new double[observed.length] : scatter(start);
        double[] errors = new double[observed.length];
        Arrays.setAll(errors, row -> {
            double usual = Math.hypot(scatter[row], RELATIVE * Math.min(Math.abs(observed[row]), size));
            return given.orElse(
                    measured.get(row).error() > usual ? measured.get(row).error() : usual);
        });
        // Neither a chargeability of 1 nor a phase of 1 rad is met in the ground.
        SoftLimits limits =
                new SoftLimits(Double.isNaN(kind.scale()) ? Interval.POSITIVE : new Interval(0, 1 / kind.scale()));
        InverseProblem problem = u -> fit(Vectors.scaled(sign, limits.values(u)), limits.slopes(u), errors);
        GaussNewton.Stop stop = new GaussNewton(
                        problem, smoothness, new GaussNewton.Controls(misfit, OptionalDouble.empty(), MOST_ITERATIONS))
                .run(
                        InversionState.at(
                                limits.unknowns(Vectors.filled(unknowns.cells().count(), start))),
                        state -> {});
        double[] values = Vectors.scaled(sign, limits.values(stop.state().unknowns()));
        String amount = Digits.of(Vectors.median(Vectors.at(errors, rows)), 2) + " " + kind.unit();
        String words = given.isPresent()
                ? amount + " on each reading, as given"
                : amount + " in the median, estimated from the scatter that no smooth model explains"
                        + (measured.stream().anyMatch(v -> v.error() > 0) ? ", or the file's own where larger" : "");
        DataFit fit = Data.fit(
                given.isPresent() ? "given" : "estimated",
                words,
                errors,
                observed,
                kernel.times(values),
                rows,
                problem.at(stop.state().unknowns()).residuals(),
                misfit);
        return new Recovered.Ip(
                kind,
                unknowns.withFixed(values, new double[values.length]),
                fit,
                stop.ending() == GaussNewton.Ending.FITTED);
    }

    /** Per reading of the survey. */
    private double[] scatter(double start) {
        int cells = unknowns.cells().count();
        InverseProblem.Fit uniform =
                fit(Vectors.filled(cells, sign * start), Vectors.filled(cells, 1), Vectors.filled(observed.length, 1));
        double[] scatter = CrossValidation.of(
                uniform.derivative().get(),
                unknowns.smoothness(Constraints.Norm.SMOOTH),
                uniform.residuals(),
                Data.signals(model.survey(), rows));
        return Vectors.spread(
                Arrays.stream(scatter).map(s -> Math.max(s, LEAST_ERROR * size)).toArray(), rows, observed.length);
    }

    /** The slopes are those of ln |m| by the unknowns. */
    private InverseProblem.Fit fit(double[] values, double[] slopes, double[] errors) {
        double[] differences = Vectors.at(Vectors.plus(observed, -1, kernel.times(values)), rows);
        double[] weights =
                Arrays.stream(rows).mapToDouble(row -> 1 / errors[row]).toArray();
        return new InverseProblem.Fit(
                Vectors.times(weights, differences),
                Vectors.rms(differences),
                () -> kernel.rows(rows, weights, observed.length).scaledColumns(Vectors.times(values, slopes)));
    }
}
