package dev.resistivity.internal.forward.parameters;

import dev.resistivity.internal.forward.ForwardModel;

/** A forward model whose earth is given by its parameters. For one thread. */
public record ParametricModel(ForwardModel forward, Parameterisation parameters) implements AutoCloseable {
    /** Predicts for one resistivity per parameter, in ohm m. */
    public ForwardModel.Predicted predict(double[] resistivities) {
        return forward.predictOrRefuse(parameters.ofResistivities(resistivities));
    }

    /** Per reading of the survey, in ohm; NaN where it is not simulated. */
    public double[] resistances(ForwardModel.Predicted predicted) {
        return forward.job().measurements().perReading(predicted.estimate().resistances());
    }

    @Override
    public void close() {
        forward.close();
    }
}
