package dev.resistivity.api;

import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.forward.parameters.EarthCells;
import dev.resistivity.internal.io.model.ModelFiles;
import java.nio.file.Path;
import java.util.Optional;

/** A model file, as {@code resistivity run} reads it. Immutable. */
public final class ModelFile {
    final Model model;

    ModelFile(Model model) {
        this.model = model;
    }

    public static ModelFile read(Path yaml) {
        return new ModelFile(ModelFiles.read(yaml, ModelFiles.Overrides.NONE));
    }

    /** Reads it with the true positions from a table of electrodes. */
    public static ModelFile read(Path yaml, Path electrodes) {
        return new ModelFile(ModelFiles.read(yaml, ModelFiles.Overrides.ofElectrodes(Optional.of(electrodes))));
    }

    public Survey survey() {
        return new Survey(model);
    }

    /** The file's accuracy, solver, threads, memory and mesh. */
    public Options options() {
        return Options.of(model.numerics());
    }

    /**
     * The fewest cells that part the earth's layers, gridded cells and bodies. They hold layers and boxes exactly, and
     * a curved body by its bounding box.
     */
    public ParameterGrid cells() {
        return new ParameterGrid(EarthCells.of(model), true);
    }

    /** The earth's resistivity at each cell's centre, ohm m; of a tensor, the geometric mean of its principal values. */
    public double[] resistivities(ParameterGrid grid) {
        return grid.cells.sample(model.earth());
    }
}
