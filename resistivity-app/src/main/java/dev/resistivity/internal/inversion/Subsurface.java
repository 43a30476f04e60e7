package dev.resistivity.internal.inversion;

import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.inversion.fitting.LinearMap;
import java.util.function.Supplier;

/** Cells under a site, with a way to compute any survey's readings from their resistivities. */
public interface Subsurface {
    /**
     * Per reading of a survey, its resistance in ohm, or NaN.
     *
     * @param derivative ∂R / ∂ ln ρ, to be had only until the next prediction
     */
    record Prediction(double[] resistances, Supplier<LinearMap> derivative) {}

    /** One survey's readings as a smooth function of the cells' resistivities. For one thread. */
    interface Response extends AutoCloseable {
        Prediction predict(double[] resistivities);

        /** Per reading, the k in m that makes k R the apparent resistivity; NaN where there is none. */
        double[] geometricFactors();

        /** The cells and what they are solved on. */
        String description();

        @Override
        void close();
    }

    Unknowns unknowns();

    Response respondTo(Model model);

    /** The readings at the model's accuracy, so that those of the iterations cannot flatter the fit. */
    Result afresh(Model model, double[] resistivities, Volume volume);
}
