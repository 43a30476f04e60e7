package dev.resistivity.internal.inversion;

import dev.resistivity.internal.domain.result.MeshRun;
import dev.resistivity.internal.domain.result.MeshSize;
import dev.resistivity.internal.forward.ForwardModel;
import dev.resistivity.internal.forward.Jacobian;
import dev.resistivity.internal.forward.parameters.ParametricModel;
import dev.resistivity.internal.inversion.fitting.LinearMap;
import dev.resistivity.internal.inversion.fitting.StoredMatrix;
import dev.resistivity.solver.internal.Workers;
import java.util.List;
import java.util.Locale;

/** Readings on frozen meshes. The Jacobian is stored if it may be, and is otherwise applied without being formed. */
final class MeshResponse implements Subsurface.Response {
    private final ParametricModel model;
    private final boolean stores;
    private final Workers workers;

    MeshResponse(ParametricModel model, boolean stores) {
        this.model = model;
        this.stores = stores;
        workers = new Workers(model.forward().job().settings().threads());
    }

    @Override
    public Subsurface.Prediction predict(double[] resistivities) {
        ForwardModel.Predicted predicted = model.predict(resistivities);
        return new Subsurface.Prediction(model.resistances(predicted), () -> {
            Jacobian jacobian = predicted.jacobian();
            return stores
                    ? new StoredMatrix(jacobian.columns(), workers)
                    : LinearMap.of(jacobian::times, jacobian::transposeTimes);
        });
    }

    @Override
    public double[] geometricFactors() {
        return model.forward().geometricFactors();
    }

    @Override
    public boolean storesDerivatives() {
        return stores;
    }

    @Override
    public String description() {
        int[] shape = model.parameters().cells().shape();
        List<MeshRun> runs = model.forward().runs();
        MeshSize finest = runs.get(runs.size() - 1).size();
        return String.format(
                Locale.ROOT,
                "%dx%dx%d cells, on "
                        + (finest.isGrid() ? runs.size() + " grids of up to %,d nodes" : "a mesh of %,d unknowns"),
                shape[0],
                shape[1],
                shape[2],
                finest.nodes());
    }

    @Override
    public void close() {
        workers.close();
        model.close();
    }
}
