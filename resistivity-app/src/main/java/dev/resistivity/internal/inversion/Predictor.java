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
    private @Nullable LinearMap derivative;

    Predictor(Subsurface.Response response, Unknowns unknowns) {
        this.response = response;
        this.unknowns = unknowns;
    }

    private Subsurface.Prediction at(double[] u) {
        if (prediction == null || !Arrays.equals(u, last)) {
            derivative = null;
            prediction = response.predict(unknowns.parameters(u));
            last = u;
        }
        return prediction;
    }

    /** Per reading of the survey, ohm. */
    double[] resistances(double[] u) {
        return at(u).resistances();
    }

    /** ∂R / ∂ ln ρ of the forward model's parameters. */
    LinearMap derivative(double[] u) {
        Subsurface.Prediction predicted = at(u);
        if (derivative == null) {
            derivative = predicted.derivative().get();
        }
        return derivative;
    }

    InverseProblem fitting(Data data) {
        return u -> {
            double[] predicted = resistances(u);
            return new InverseProblem.Fit(
                    data.residuals(predicted),
                    data.rmsMisfit(predicted),
                    () -> unknowns.byFreeCells(derivative(u))
                            .rows(data.rows(), data.slopes(predicted), predicted.length)
                            .scaledColumns(unknowns.slopes(u)));
        };
    }
}
