package dev.resistivity.internal.domain.earth;

import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The ground. Layers cover the background, a gridded model covers the layers, and each body covers all before it.
 * Level ground is always a {@link Terrain.Flat}.
 *
 * @param container outside which nothing conducts
 */
public record Earth(
        Terrain terrain,
        Material background,
        List<Layer> layers,
        Optional<GriddedModel> gridded,
        List<Body> bodies,
        List<Pipe> pipes,
        Optional<Shape> container) {
    public Earth {
        layers = List.copyOf(layers);
        bodies = List.copyOf(bodies);
        pipes = List.copyOf(pipes);
    }

    /** Open ground without pipes. */
    public Earth(
            Terrain terrain,
            Material background,
            List<Layer> layers,
            Optional<GriddedModel> gridded,
            List<Body> bodies) {
        this(terrain, background, layers, gridded, bodies, List.of(), Optional.empty());
    }

    /** With other pipes and another container. */
    public Earth with(List<Pipe> otherPipes, Optional<Shape> otherContainer) {
        return new Earth(terrain, background, layers, gridded, bodies, otherPipes, otherContainer);
    }

    /** With the pipes and the container of another. */
    public Earth placedLike(Earth other) {
        return with(other.pipes, other.container);
    }

    public static Earth uniform(Terrain terrain, Material material) {
        return new Earth(terrain, material, List.of(), Optional.empty(), List.of());
    }

    /** A box round the container's part below the ground, with elevations for z. */
    public Optional<Bounds> containerBounds() {
        double level = terrain.elevation(0, 0);
        double lowest = terrain.extent().map(data -> data.low().z()).orElse(level);
        double highest = terrain.extent().map(data -> data.high().z()).orElse(level);
        return container.map(shape -> {
            Point low = shape.bounds().low();
            Point high = shape.bounds().high();
            return new Bounds(
                    low.with(2, low.z() + (shape.followsGround() ? lowest : 0)),
                    high.with(2, Math.min(high.z() + (shape.followsGround() ? highest : 0), highest)));
        });
    }

    /** Whether a point is in the container or within a distance of it, if there is one. */
    public boolean encloses(Point p, double slack) {
        return container.isEmpty()
                || container.get().distance(p.x(), p.y(), p.z(), terrain.elevation(p.x(), p.y()) - p.z()) <= slack;
    }

    /** Whether it is all background. */
    public boolean isUniform() {
        return layers.isEmpty() && bodies.isEmpty() && gridded.isEmpty();
    }

    public boolean isFlat() {
        return terrain instanceof Terrain.Flat;
    }

    /** The background's, the layers' and the bodies'. */
    public List<Material> materials() {
        List<Material> materials = new ArrayList<>(List.of(background));
        layers.forEach(layer -> materials.add(layer.material()));
        bodies.forEach(body -> materials.add(body.material()));
        return materials;
    }

    public boolean isChargeable() {
        return materials().stream().anyMatch(material -> material.chargeability() > 0);
    }

    public boolean hasPhases() {
        return materials().stream().anyMatch(material -> material.phase() != 0);
    }

    public boolean isAnisotropic() {
        return materials().stream().anyMatch(material -> !material.resistivity().isIsotropic());
    }

    /** The highest resistivity of a material over the lowest. */
    public double contrast() {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (Material material : materials()) {
            least = Math.min(least, material.resistivity().mean());
            most = Math.max(most, material.resistivity().mean());
        }
        return most / least;
    }

    /** This earth with every material fully charged. */
    public Earth charged() {
        return withEach(Material::charged);
    }

    /** This earth with other materials in the background, the layers and the bodies. */
    public Earth withEach(UnaryOperator<Material> change) {
        return new Earth(
                terrain,
                change.apply(background),
                layers.stream()
                        .map(l -> new Layer(l.bottom(), l.followsGround(), change.apply(l.material())))
                        .toList(),
                gridded,
                bodies.stream()
                        .map(b -> new Body(b.shape(), change.apply(b.material())))
                        .toList(),
                pipes,
                container);
    }

    public Earth without(List<Body> some) {
        List<Body> rest = bodies.stream().filter(body -> !some.contains(body)).toList();
        return new Earth(terrain, background, layers, gridded, rest, pipes, container);
    }
}
