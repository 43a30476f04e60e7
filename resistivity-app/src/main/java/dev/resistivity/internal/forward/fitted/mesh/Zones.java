package dev.resistivity.internal.forward.fitted.mesh;

import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Geology;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.earth.Shape;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.forward.simplex.Filling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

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
        int[] places = placesIn(other);
        Material[] materials = new Material[zones.size()];
        for (int z = 0; z < materials.length; z++) {
            Zone zone = zones.get(z);
            Material found = zone.layer < other.layers().size()
                    ? other.layers().get(zone.layer).material()
                    : other.background();
            found = other.gridded().isEmpty() || Double.isNaN(zone.gridded) ? found : Material.of(zone.gridded);
            int top = -1;
            for (int body : zone.bodies) {
                top = Math.max(top, places[body / 2]);
            }
            materials[z] = top < 0 ? found : other.bodies().get(top).material();
        }
        return materials;
    }

    /** For each meshed body, the last of another earth's that has an equal shape, or −1. */
    private int[] placesIn(Earth other) {
        List<Shape> meshed = earth.bodies().stream().map(Body::shape).toList();
        Map<Shape, Integer> places = new HashMap<>();
        for (int place = 0; place < other.bodies().size(); place++) {
            places.put(other.bodies().get(place).shape(), place);
        }
        if (!Set.copyOf(meshed).containsAll(places.keySet())) {
            throw new IllegalStateException("the earth has a body that the mesh does not follow");
        }
        return meshed.stream().mapToInt(shape -> places.getOrDefault(shape, -1)).toArray();
    }
}
