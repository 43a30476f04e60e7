package dev.resistivity.internal.inversion;

import dev.resistivity.internal.inversion.fitting.InverseProblem;
import dev.resistivity.internal.inversion.fitting.LinearMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A survey's response to unknowns. It keeps the last one, since several steps of an inversion ask for it. */
final class Predictor {
    private final Subsurface.Response response;
    private final Unknowns unknowns;
    private double[] last = new double[0];
    private Subsurface.@Nullable Prediction prediction;
    private @Nullable Linearisation linearised;

    /** Some unknowns with their resistances, and ∂R / ∂ ln ρ of the forward model's parameters. */
    record Linearisation(double[] unknowns, double[] resistances, LinearMap derivative) {}

    Predictor(Subsurface.Response response, Unknowns unknowns) {
        this.response = response;
        this.unknowns = unknowns;
    }

    private Subsurface.Prediction at(double[] u) {
        if (prediction == null || !Arrays.equals(u, last)) {

            prediction = response.predict(unknowns.parameters(u));
            last = u;
        }
        return prediction;
    }

    /** Per reading of the survey, ohm. */
    double[] resistances(double[] u) {
        return at(u).resistances();
    }

    Linearisation linearisedAt(double[] u) {
        if (linearised == null || !Arrays.equals(u, linearised.unknowns)) {
            // Two Jacobians may not fit.
            linearised = null;
            linearised = new Linearisation(u, resistances(u), at(u).derivative().get());
        }
        return linearised;
    }

    /** The last one that was made, or else the one at these unknowns. */
    Linearisation latestOr(double[] u) {
        return linearised == null ? linearisedAt(u) : linearised;
    }

    InverseProblem fitting(Data data) {
        return u -> {
            double[] predicted = resistances(u);
            return new InverseProblem.Fit(
                    data.residuals(predicted),
                    data.rmsMisfit(predicted),
                    () -> unknowns.byFreeCells(linearisedAt(u).derivative)
                            .rows(data.rows(), data.slopes(predicted), predicted.length)
                            .scaledColumns(unknowns.slopes(u)));
        };
    }
}
