package dev.resistivity.internal.domain.earth;

import dev.resistivity.internal.domain.geometry.Point;
import java.util.Arrays;

/** Says what lies at a place, in the user's coordinates. */
public record Geology(Earth earth) {
    public Material at(double x, double y, double z, double depth) {
        for (int i = earth.bodies().size() - 1; i >= 0; i--) {
            Body body = earth.bodies().get(i);
            if (body.shape().distance(x, y, z, depth) < 0) {
                return body.material();
            }
        }
        double gridded = gridded(x, y, z, depth);
        if (!Double.isNaN(gridded)) {
            return Material.of(gridded);
        }
        for (Layer layer : earth.layers()) {
            if (layer.distance(z, depth) < 0) {
                return layer.material();
            }
        }
        return earth.background();
    }

    /** The gridded model's resistivity, or NaN where it has none. */
    public double gridded(double x, double y, double z, double depth) {
        int cell = griddedCell(x, y, z, depth);
        return cell < 0 ? Double.NaN : earth.gridded().orElseThrow().resistivity()[cell];
    }

    /** The gridded model's cell, or −1 outside it. */
    public int griddedCell(double x, double y, double z, double depth) {
        if (earth.gridded().isEmpty()) {
            return -1;
        }
        GriddedModel model = earth.gridded().get();
        Point local = model.frame().toLocal(new Point(x, y, model.followsGround() ? -depth : z));
        int i = cell(model.x(), local.x(), model.extended());
        int j = cell(model.y(), local.y(), model.extended());
        int k = cell(model.z(), local.z(), model.extended());
        return i < 0 || j < 0 || k < 0 ? -1 : i + (model.x().length - 1) * (j + (model.y().length - 1) * k);
    }

    private static int cell(double[] edges, double x, boolean extended) {
        int found = Arrays.binarySearch(edges, x);
        int cell = found >= 0 ? found : -found - 2;
        int nearest = Math.max(0, Math.min(cell, edges.length - 2));
        return extended || cell == nearest ? nearest : -1;
    }
}
