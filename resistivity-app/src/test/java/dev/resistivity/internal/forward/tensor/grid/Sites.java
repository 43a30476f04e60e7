package dev.resistivity.internal.forward.tensor.grid;

import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.model.Numerics.MeshOptions;
import dev.resistivity.internal.forward.Measurements;
import dev.resistivity.internal.io.model.ModelFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Meshes for tests. */
public final class Sites {
    private Sites() {}

    public static NestedGrids mesh(Path folder, String yaml, double padding) throws IOException {
        Model model = ModelFiles.read(Files.writeString(folder.resolve("model.yaml"), yaml), ModelFiles.Overrides.NONE);
        Site site =
                Site.of(model.earth(), new Measurements(model, List.of()), OptionalDouble.empty(), Optional.empty());
        return GridDesign.design(site, MeshOptions.AUTOMATIC, padding, Optional.empty(), false);
    }
}
