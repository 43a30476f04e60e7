package dev.resistivity.internal.forward.fitted.mesh;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Geology;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.earth.Shape;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.forward.simplex.Filling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Sorts the cells of one mesh into zones, each of which lies in one layer, gridded value, parameter and set of bodies. */
final class Zones implements Filling {
    private final Geometry geometry;
    private final Earth earth;
    private final Geology geology;
    private final Optional<Geology> parameters;
    private final Map<Zone, Integer> numbers = new HashMap<>();
    private final List<Zone> zones = new ArrayList<>();

    /**
     * What lies in a zone.
     *
     * @param layer the count of the layers for the background
     * @param gridded NaN for none
     * @param bodies twice the number of each that holds it, plus 1 above an equator
     */
    private record Zone(int layer, double gridded, int parameter, List<Integer> bodies) {}

    Zones(Geometry geometry) {
        this.geometry = geometry;
        earth = geometry.plan().earth();
        geology = new Geology(earth);
        parameters = geometry.plan().parameters().map(cells -> new Geology(cells.numbered(earth.terrain())));
    }

    @Override
    public int zoneOf(Cell cell) {
        Point p = geometry.origin().toMap(cell.centroid(), 0);
        double depth =
                geometry.faces().isRough() ? -cell.height() : earth.terrain().elevation(p.x(), p.y()) - p.z();
        if (depth < 0
                || (geometry.container().isPresent()
                        && geometry.container().get().side(cell, p, depth) == 0)) {
            return EMPTY;
        }
        int layer = 0;
        while (layer < earth.layers().size() && earth.layers().get(layer).distance(p.z(), depth) >= 0) {
            layer++;
        }
        List<Integer> bodies = new ArrayList<>();
        for (int body = 0; body < geometry.bodies().size(); body++) {
            int side = geometry.bodies().get(body).side(cell, p, depth);
            if (side > 0) {
                bodies.add(2 * body + side - 1);
            }
        }
        int parameter = parameters.isEmpty() ? 0 : parameters.get().griddedCell(p.x(), p.y(), p.z(), depth);
        var zone = new Zone(layer, geology.gridded(p.x(), p.y(), p.z(), depth), parameter, bodies);
        Integer known = numbers.putIfAbsent(zone, zones.size());
        if (known != null) {
            return known;
        }
        zones.add(zone);
        return zones.size() - 1;
    }

    int parameter(int zone) {
        return zones.get(zone).parameter;
    }

    /** Each zone's material in an earth that differs from the meshed one by its materials, or by leaving parts out. */
    Material[] materials(Earth other) {
        var ofShape = new IdentityHashMap<Shape, Material>();
        other.bodies().forEach(body -> ofShape.put(body.shape(), body.material()));
        Material[] materials = new Material[zones.size()];
        for (int z = 0; z < materials.length; z++) {
            Zone zone = zones.get(z);
            Material found = zone.layer < other.layers().size()
                    ? other.layers().get(zone.layer).material()
                    : other.background();
            found = other.gridded().isEmpty() || Double.isNaN(zone.gridded) ? found : Material.of(zone.gridded);
            for (int body : zone.bodies) {
                found = ofShape.getOrDefault(earth.bodies().get(body / 2).shape(), found);
            }
            materials[z] = found;
        }
        return materials;
    }
}
