package dev.resistivity.internal.io.earth.terrain;

import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.earth.Terrains;
import dev.resistivity.internal.io.earth.Words;
import java.nio.file.Path;
import java.util.List;

/** Reads terrain from an ESRI ASCII grid or from scattered points, telling them apart by content. */
public final class TerrainFiles {
    private TerrainFiles() {}

    public static Terrain read(Path file, List<String> notes) {
        Words words = new Words(file);
        return EsriGrid.startsIn(words)
                ? EsriGrid.read(words, notes)
                : Terrains.through(ScatteredPoints.read(words, notes));
    }
}
