package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.model.Design;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.model.Numerics;
import dev.resistivity.internal.domain.result.GridRun;
import dev.resistivity.internal.forward.tensor.Site;
import dev.resistivity.solver.ForwardSolver;
import dev.resistivity.solver.Monitor;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * How to choose and solve grids whose lines follow the edges of an earth's gridded model.
 *
 * @param tolerance the iteration error allowed in a reading; by default that of a run
 */
public record Preparation(
        Numerics numerics,
        OptionalDouble tolerance,
        ForwardSolver solver,
        Monitor monitor,
        Consumer<GridRun> listener) {

    /** The model's survey on the earth, which has the model's terrain and a gridded model. */
    public Job job(Model model, Earth earth) {
        if (!earth.isFlat() && !earth.gridded().orElseThrow().followsGround()) {
            throw new InputException("the ground is not level, so the parameter cells must be draped on it");
        }
        Numerics.MeshOptions mesh = numerics.mesh();
        Job usual = Job.of(
                new Model(earth, model.survey(), numerics, Design.NONE, List.of(), List.of(), List.of()),
                solver,
                monitor,
                listener);
        // The cells' own frame wins over an azimuth.
        Site site = mesh.azimuth().isEmpty()
                ? usual.site()
                : Site.of(earth, new Measurements(model, List.of()), OptionalDouble.empty());
        return new Job(site, numerics, solver, usual.settings(), tolerance.orElse(usual.tolerance()), true, listener);
    }
}
