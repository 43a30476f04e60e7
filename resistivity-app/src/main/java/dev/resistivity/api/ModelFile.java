package dev.resistivity.api;

import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.forward.EarthCells;
import dev.resistivity.internal.io.model.ModelFiles;
import java.nio.file.Path;
import java.util.Optional;

/** A model file, as {@code resistivity run} reads it. Immutable. */
public final class ModelFile {
    final Model model;

    private ModelFile(Model model) {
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
     * The fewest cells that hold the earth exactly: those between its layers, its boxes' faces and its gridded cells.
     *
     * @throws IllegalArgumentException if it has a curved body, or a level interface under terrain
     */
    public ParameterGrid cells() {
        return new ParameterGrid(EarthCells.of(model));
    }

    /**
     * The earth's resistivity at each cell's centre, ohm m.
     *
     * @throws IllegalArgumentException if one is anisotropic
     */
    public double[] resistivities(ParameterGrid grid) {
        return grid.cells.sample(model.earth());
    }
}
