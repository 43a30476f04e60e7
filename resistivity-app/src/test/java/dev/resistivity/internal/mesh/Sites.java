package dev.resistivity.internal.mesh;

import dev.resistivity.internal.model.Model;
import dev.resistivity.internal.model.ModelFiles;
import dev.resistivity.internal.model.Numerics.MeshOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;

/** Meshes for tests. */
public final class Sites {
    private Sites() {}

    public static Mesh mesh(Path folder, String yaml, double padding) throws IOException {
        Model model = ModelFiles.read(Files.writeString(folder.resolve("model.yaml"), yaml), ModelFiles.Overrides.NONE);
        Site site = Site.of(model.earth(), new Layout(model, List.of()), OptionalDouble.empty());
        return Mesher.design(site, MeshOptions.AUTOMATIC, padding, false);
    }
}
