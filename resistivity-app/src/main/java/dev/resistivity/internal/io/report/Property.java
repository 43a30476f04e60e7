package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.model.FigureStyle;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.io.plot.Colours;
import java.util.Optional;

/**
 * Something to colour the earth by, in the colour bar's unit.
 *
 * @param name in lower case; it starts the pictures' names and titles
 * @param values per cell of the volume's grid
 * @param onMesh per cell of its fitted mesh, if it has one
 */
record Property(String name, double[] values, Optional<double[]> onMesh, Colours colours) {
    static final String RESISTIVITY = "ρ (Ω m)";

    /** Up to this contrast a factor of two is still plain to see, and the colours span all values. */
    private static final double WIDEST = 3000;

    /** A described earth is mostly its host, so its bodies may lie so far from the quartiles. */
    private static final double FENCE = 30;

    static Property resistivity(Volume volume, FigureStyle style) {
        Optional<double[]> onMesh = volume.mesh().flatMap(mesh -> mesh.cellArray("resistivity"));
        double[] range = Shading.extremes(onMesh.orElse(volume.resistivity()));
        if (!(range[1] > 0 && range[1] <= WIDEST * range[0])) {
            range = Shading.fenced(range, volume.resistivity(), FENCE);
        }
        // The room beyond the extremes keeps a uniform host out of the map's harshest colours.
        double room = Math.min(Math.pow(range[1] / range[0], 0.2), 2);
        Colours colours = Shading.resistivities(RESISTIVITY, new double[] {range[0] / room, range[1] * room}, style);
        return new Property("resistivity", volume.resistivity(), onMesh, colours);
    }

    /** The volume's array whose name starts so, if there is one, times a factor. */
    static Optional<Property> of(Volume volume, String name, String title, double factor, FigureStyle style) {
        return volume.cellArrays().stream()
                .filter(array -> array.name().startsWith(name))
                .findFirst()
                .map(array -> {
                    double[] values = PlottedQuantity.times(factor, array.values());
                    Optional<double[]> onMesh = volume.mesh()
                            .flatMap(mesh -> mesh.cellArray(name))
                            .map(own -> PlottedQuantity.times(factor, own));
                    double[] range = Shading.extremes(onMesh.orElse(values));
                    return new Property(name, values, onMesh, Shading.fromZero(title, range, style));
                });
    }

    /** The least and the greatest value. */
    double[] extremes() {
        return Shading.extremes(onMesh.orElse(values));
    }
}
