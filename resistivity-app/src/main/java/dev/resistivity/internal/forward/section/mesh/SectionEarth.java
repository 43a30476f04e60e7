package dev.resistivity.internal.forward.section.mesh;

import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Cylinder;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Layer;
import dev.resistivity.internal.domain.earth.Material;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says what lies at a place in a section, with circles as the polygons that stand for them. */
final class SectionEarth {
    private final Earth earth;
    private final GroundLine ground;
    private final Optional<Lattice> gridded;
    private final List<CrossSection> layers = new ArrayList<>();
    private final List<CrossSection> bodies = new ArrayList<>();

    SectionEarth(Earth earth, SectionPlane plane, GroundLine ground, Faceting faceting) {
        this.earth = earth;
        this.ground = ground;
        gridded = earth.gridded().isEmpty()
                ? Optional.empty()
                : Optional.of(Lattice.of(earth.gridded().get(), plane));
        for (Layer layer : earth.layers()) {
            layers.add(CrossSections.of(layer.above(), plane));
        }
        for (Body body : earth.bodies()) {
            bodies.add(
                    body.shape() instanceof Cylinder cylinder
                            ? faceting.polygonOf(Circle.of(cylinder, plane))
                            : CrossSections.of(body.shape(), plane));
        }
    }

    /** Adds the ground and every interface but the circles. */
    static void traceStraight(Earth earth, SectionPlane plane, Segments segments) {
        segments.add(-segments.far(), 0, segments.far(), 0, true);
        for (Layer layer : earth.layers()) {
            CrossSections.of(layer.above(), plane).trace(segments);
        }
        if (earth.gridded().isPresent()) {
            Lattice.of(earth.gridded().get(), plane).trace(segments);
        }
        for (Body body : earth.bodies()) {
            if (!(body.shape() instanceof Cylinder)) {
                CrossSections.of(body.shape(), plane).trace(segments);
            }
        }
    }

    Material at(double x, double z) {
        double height = z - ground.at(x);
        for (int i = bodies.size() - 1; i >= 0; i--) {
            if (bodies.get(i).contains(x, z, height)) {
                return earth.bodies().get(i).material();
            }
        }
        double resistivity = gridded.isEmpty() ? Double.NaN : gridded.get().at(x, z, height);
        if (!Double.isNaN(resistivity)) {
            return Material.of(resistivity);
        }
        for (int i = 0; i < layers.size(); i++) {
            if (layers.get(i).contains(x, z, height)) {
                return earth.layers().get(i).material();
            }
        }
        return earth.background();
    }

    /** The geometric mean of the principal conductivities; 0 in the air. */
    double conductivity(double x, double z) {
        return z > ground.at(x) ? 0 : 1 / at(x, z).resistivity().mean();
    }
}
