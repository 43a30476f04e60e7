package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.io.model.ValueTypes.COORDINATE;
import static dev.resistivity.internal.io.model.ValueTypes.LENGTH;
import static dev.resistivity.internal.io.model.yaml.Types.FLAG;
import static dev.resistivity.internal.io.model.yaml.Types.TEXT;
import static dev.resistivity.internal.io.model.yaml.Types.list;

import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.GriddedModel;
import dev.resistivity.internal.domain.earth.Layer;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.io.earth.gridded.UbcModel;
import dev.resistivity.internal.io.earth.gridded.VtkModel;
import dev.resistivity.internal.io.model.yaml.Mapping;
import dev.resistivity.internal.io.model.yaml.Node;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The key {@code earth}. */
final class EarthSection {
    private static final int MAX_LAYERS = 1000;
    private static final int MAX_BODIES = 10_000;

    private static final Mapping LAYER = Materials.KEYS
            .optional("thickness", LENGTH, "Metres, measured vertically. The bottom runs parallel to the top.")
            .optional("bottom", COORDINATE, "The elevation of a level bottom, in place of the thickness.")
            .exactlyOneOf("thickness", "bottom");

    private static final Mapping GRIDDED = Mapping.EMPTY
            .required("file", TEXT, "A .vtr or .vts file, or a UBC model of conductivities.")
            .optional("mesh", TEXT, "The UBC model's mesh file.")
            .optional("array", TEXT, "The VTK file's cell array of ohm m; default resistivity_ohm_m.")
            .optional("extend", FLAG, "Whether the outermost cells reach on without limit; default false.")
            .atMostOneOf("mesh", "array");

    static final Mapping KEYS = Materials.KEYS
            .optional(
                    "layers",
                    list("a list of layers, each after a dash", LAYER, 0, MAX_LAYERS),
                    "From the ground down; the background lies below them.")
            .optional("gridded", GRIDDED, "Resistivities on cells of their own, which cover the layers.")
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
        Optional<GriddedModel> gridded = section.find("gridded").map(node -> gridded(node, notes));
        gridded.ifPresent(cells -> reach.check(cells, section.get("gridded")));
        return new Earth(terrain, Materials.read(section), layers, gridded, bodies);
    }

    private static GriddedModel gridded(Node node, List<String> notes) {
        Path file = node.get("file").file();
        boolean extended = node.has("extend") && node.get("extend").isTrue();
        if (node.has("mesh")) {
            return UbcModel.read(node.get("mesh").file(), file, extended, notes);
        }
        if (!file.toString().toLowerCase(Locale.ROOT).contains(".vt")) {
            throw node.fault("a UBC model needs its mesh; add the key 'mesh', or give a .vtr or .vts file");
        }
        return VtkModel.read(file, node.find("array").map(Node::text).orElse("resistivity_ohm_m"), extended, notes);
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
                    .fault("this is not below the bottom of the layer above, at z = " + ValueTypes.metres(last.bottom())
                            + "; give an elevation, and list layers from the top down");
        }
        return new Layer(bottom, false, Materials.read(node));
    }
}
