package dev.resistivity.internal.inversion.sounding;

import dev.resistivity.api.Prediction;
import dev.resistivity.internal.domain.earth.LayeredEarth;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.result.SimulatedReading;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.forward.layered.LayeredSurvey;
import dev.resistivity.internal.forward.parameters.FixedGround;
import dev.resistivity.internal.inversion.Subsurface;
import dev.resistivity.internal.inversion.Unknowns;
import dev.resistivity.internal.inversion.fitting.LinearMap;
import dev.resistivity.internal.inversion.fitting.StoredMatrix;
import dev.resistivity.solver.internal.Workers;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A column of cells as level layers, whose readings come from the Hankel transform. */
final class LayeredSubsurface implements Subsurface {
    private final Unknowns unknowns;

    LayeredSubsurface(Model model, ParameterCells column) {
        unknowns = new Unknowns(model, column, new FixedGround(model.earth(), column), false);
    }

    @Override
    public Unknowns unknowns() {
        return unknowns;
    }

    @Override
    public Response respondTo(Model model) {
        LayeredSurvey survey = new LayeredSurvey(model.survey());
        return new Response() {
            @Override
            public Prediction predict(double[] resistivities) {
                LayeredSurvey.Readings readings = survey.predict(LayeredEarth.of(unknowns.cells(), resistivities));
                return new Prediction(readings.resistances(), () -> byCells(readings.derivatives()));
            }

            @Override
            public double[] geometricFactors() {
                return survey.geometricFactors();
            }

            @Override
            public String description() {
                int count = unknowns.cells().count();
                return count + (count == 1 ? " layer" : " layers") + ", by the Hankel transform";
            }

            @Override
            public void close() {}
        };
    }

    private LinearMap byCells(double[][] derivatives) {
        float[][] columns = new float[unknowns.cells().count()][derivatives.length];
        for (int cell = 0; cell < columns.length; cell++) {
            for (int row = 0; row < derivatives.length; row++) {
                columns[cell][row] = (float) derivatives[row][columns.length - 1 - cell];
            }
        }
        return new StoredMatrix(columns, new Workers(1));
    }

    @Override
    public Result afresh(Model model, double[] resistivities, Volume volume) {
        long started = System.nanoTime();
        LayeredSurvey survey = new LayeredSurvey(model.survey());
        LayeredEarth earth = LayeredEarth.of(unknowns.cells(), resistivities);
        double[] resistances = survey.predict(earth).resistances();
        double[] errors = survey.relativeErrors(earth);
        double[] factors = survey.geometricFactors();
        List<SimulatedReading> readings = IntStream.range(0, factors.length)
                .mapToObj(row -> SimulatedReading.plain(factors[row], resistances[row], errors[row], ""))
                .toList();
        double worst = IntStream.range(0, factors.length)
                .filter(row -> Double.isFinite(factors[row]))
                .mapToDouble(row -> errors[row])
                .max()
                .orElse(Double.NaN);
        Optional<String> shortfall = Optional.of("the layers' contrast is too great for the Hankel filter")
                .filter(why -> worst > model.numerics().accuracy());
        return new Result(
                model,
                readings,
                List.of(),
                List.of(),
                volume,
                worst,
                shortfall,
                List.of(),
                1,
                (System.nanoTime() - started) / 1e9);
    }
}
