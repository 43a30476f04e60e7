package dev.resistivity.internal.model;

import static dev.resistivity.internal.model.Values.COORDINATE;
import static dev.resistivity.internal.model.Values.LENGTH;
import static dev.resistivity.internal.yaml.Types.list;

import dev.resistivity.internal.earth.Body;
import dev.resistivity.internal.earth.Earth;
import dev.resistivity.internal.earth.GriddedModel;
import dev.resistivity.internal.earth.Layer;
import dev.resistivity.internal.earth.Terrain;
import dev.resistivity.internal.yaml.Mapping;
import dev.resistivity.internal.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The key {@code earth}. */
final class EarthSection {
    private static final int MAX_LAYERS = 1000;
    private static final int MAX_BODIES = 10_000;

    private static final Mapping LAYER = Materials.KEYS
            .optional("thickness", LENGTH, "Metres, measured vertically. The bottom runs parallel to the top.")
            .optional("bottom", COORDINATE, "The elevation of a level bottom, in place of the thickness.")
            .exactlyOneOf("thickness", "bottom");

    static final Mapping KEYS = Materials.KEYS
            .optional(
                    "layers",
                    list("a list of layers, each after a dash", LAYER, 0, MAX_LAYERS),
                    "From the ground down; the background lies below them.")
            .optional(
                    "bodies",
                    list("a list of bodies, each after a dash", Bodies.KEYS, 0, MAX_BODIES),
                    "A later body covers an earlier one, and all cover the layers.")
            .optional("topography", Topography.KEYS, "The ground's surface; by default it comes from the survey.");

    private EarthSection() {}

    static Earth read(Node section, Ground.Placement ground, List<String> notes) {
        Terrain terrain = ground.terrain();
        Reach reach = new Reach(ground, notes);
        section.find("topography").ifPresent(reach::checkTerrain);
        List<Layer> layers = new ArrayList<>();
        for (Node node : section.find("layers").map(Node::items).orElse(List.of())) {
            Layer layer = layer(node, layers);
            reach.check(layer, node);
            layers.add(layer);
        }
        List<Body> bodies = new ArrayList<>();
        for (Node node : section.find("bodies").map(Node::items).orElse(List.of())) {
            Body body = Bodies.read(node, terrain);
            reach.check(body.shape(), node);
            bodies.add(body);
        }
        Optional<GriddedModel> gridded = Optional.empty();
        return new Earth(terrain, Materials.read(section), layers, gridded, bodies);
    }

    private static Layer layer(Node node, List<Layer> above) {
        Layer last = above.isEmpty() ? new Layer(0, true, Materials.read(node)) : above.get(above.size() - 1);
        if (node.has("thickness")) {
            double thickness = node.get("thickness").number();
            double bottom = last.bottom() + (last.followsGround() ? thickness : -thickness);
            return new Layer(bottom, last.followsGround(), Materials.read(node));
        }
        double bottom = node.get("bottom").number();
        if (!last.followsGround() && bottom >= last.bottom()) {
            throw node.get("bottom")
                    .fault("this is not below the bottom of the layer above, at z = " + Values.metres(last.bottom())
                            + "; give an elevation, and list layers from the top down");
        }
        return new Layer(bottom, false, Materials.read(node));
    }
}
