package dev.resistivity.internal.domain.earth;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The ground. Layers cover the background, a gridded model covers the layers, and each body covers all before it.
 * Level ground is always a {@link Terrain.Flat}.
 */
public record Earth(
        Terrain terrain, Material background, List<Layer> layers, Optional<GriddedModel> gridded, List<Body> bodies) {
    public Earth {
        layers = List.copyOf(layers);
        bodies = List.copyOf(bodies);
    }

    public static Earth uniform(Terrain terrain, Material material) {
        return new Earth(terrain, material, List.of(), Optional.empty(), List.of());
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
                        .toList());
    }

    public Earth without(List<Body> some) {
        return new Earth(
                terrain,
                background,
                layers,
                gridded,
                bodies.stream().filter(body -> !some.contains(body)).toList());
    }

    public Earth withoutBodies() {
        return new Earth(terrain, background, layers, gridded, List.of());
    }
}
