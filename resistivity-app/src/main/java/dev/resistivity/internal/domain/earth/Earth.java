package dev.resistivity.internal.domain.earth;

import java.util.List;
import java.util.Optional;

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

    public boolean isFlat() {
        return terrain instanceof Terrain.Flat;
    }

    public boolean isChargeable() {
        return background.chargeability() > 0
                || layers.stream().anyMatch(layer -> layer.material().chargeability() > 0)
                || bodies.stream().anyMatch(body -> body.material().chargeability() > 0);
    }

    /** This earth with every material fully charged. */
    public Earth charged() {
        return new Earth(
                terrain,
                background.charged(),
                layers.stream()
                        .map(l -> new Layer(
                                l.bottom(), l.followsGround(), l.material().charged()))
                        .toList(),
                gridded,
                bodies.stream()
                        .map(b -> new Body(b.shape(), b.material().charged()))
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
