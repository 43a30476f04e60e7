package dev.resistivity.internal.inversion;

import dev.resistivity.internal.domain.result.MeshRun;
import dev.resistivity.internal.domain.result.MeshSize;
import dev.resistivity.internal.forward.ForwardModel;
import dev.resistivity.internal.forward.Jacobian;
import dev.resistivity.internal.forward.parameters.ParametricModel;
import dev.resistivity.internal.inversion.fitting.StoredMatrix;
import dev.resistivity.solver.internal.Workers;
import java.util.List;
import java.util.Locale;

/** Readings on frozen meshes. A small Jacobian is stored whole, and a large one compressed. */
final class MeshResponse implements Subsurface.Response {
    private final ParametricModel model;
    private final long room;
    private final Workers workers;

    /** Up to so many bytes, a whole Jacobian is about as quick to apply as a compressed one. */
    static final long MOST_WHOLE = 200_000_000;

    /** {@code room} is the bytes that the Jacobian may take. */
    MeshResponse(ParametricModel model, long room) {
        this.model = model;
        this.room = room;
        workers = new Workers(model.forward().job().settings().threads());
    }

    @Override
    public Subsurface.Prediction predict(double[] resistivities) {
        ForwardModel.Predicted predicted = model.predict(resistivities);
        double[] resistances = model.resistances(predicted);
        return new Subsurface.Prediction(resistances, () -> {
            Jacobian jacobian = predicted.jacobian();
            return Jacobian.bytes(jacobian.readings(), jacobian.parameters()) <= Math.min(room, MOST_WHOLE)
                    ? new StoredMatrix(jacobian.columns(), workers)
                    : new SparseJacobian(jacobian, resistances, room, workers);
        });
    }

    @Override
    public double[] geometricFactors() {
        return model.forward().geometricFactors();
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
