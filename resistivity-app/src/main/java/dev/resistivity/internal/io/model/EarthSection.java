package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.io.model.ValueTypes.COORDINATE;
import static dev.resistivity.internal.io.model.ValueTypes.LENGTH;
import static dev.resistivity.internal.io.model.yaml.Types.FILE;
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
import dev.resistivity.internal.io.model.yaml.Key;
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
    static final int MAX_BODIES = 10_000;

    private static final Key<Double> THICKNESS =
            LENGTH.optional("thickness", "Metres, measured vertically. The bottom runs parallel to the top.");
    private static final Key<Double> BOTTOM =
            COORDINATE.optional("bottom", "The elevation of a level bottom, in place of the thickness.");
    private static final Mapping LAYER =
            Materials.OF_A_PART.with(THICKNESS, BOTTOM).exactlyOneOf(THICKNESS, BOTTOM);
    private static final Key<List<Node>> LAYERS = list("a list of layers, each after a dash", LAYER, 0, MAX_LAYERS)
            .optional("layers", "From the ground down; the background lies below them.");

    private static final Key<Path> CELLS =
            FILE.required("file", "A .vtr or .vts file, or a UBC model of conductivities.");
    private static final Key<Path> MESH = FILE.optional("mesh", "The UBC model's mesh file.");
    private static final Key<String> ARRAY =
            TEXT.optional("array", "The VTK file's cell array of ohm m; default resistivity_ohm_m.");
    private static final Key<Boolean> EXTEND =
            FLAG.optional("extend", "Whether the outermost cells reach on without limit; default false.");
    private static final Key<Node> GRIDDED = Mapping.of(CELLS, MESH, ARRAY, EXTEND)
            .atMostOneOf(MESH, ARRAY)
            .optional("gridded", "Resistivities on cells of their own, which cover the layers.");

    private static final Key<List<Node>> BODIES = list(
                    "a list of bodies, each after a dash", Bodies.KEYS, 0, MAX_BODIES)
            .optional("bodies", "A later body covers an earlier one, and all cover the layers.");

    static final Key<Node> KEY = Materials.KEYS
            .with(LAYERS, GRIDDED, BODIES, Pipes.KEY, Container.KEY, Topography.KEY)
            .required("earth", "The ground: its resistivity, layers, bodies and surface.");

    private EarthSection() {}

    static Earth read(Node section, Ground.Placement ground, LastRead<GriddedModel> lastCells, List<String> notes) {
        Terrain terrain = ground.terrain();
        Reach reach = Reach.of(ground, notes);
        section.find(Topography.KEY).ifPresent(reach::checkTerrain);
        List<Layer> layers = new ArrayList<>();
        for (Node node : section.get(LAYERS, List.of())) {
            Layer layer = layer(node, layers);
            reach.check(layer, node);
            layers.add(layer);
        }
        List<Body> bodies = new ArrayList<>();
        for (Node node : section.get(BODIES, List.of())) {
            Body body = Bodies.read(node, terrain);
            reach.check(body.shape(), node);
            bodies.add(body);
        }
        Optional<GriddedModel> gridded =
                section.find(GRIDDED).map(node -> lastCells.of(List.of(node), notes, own -> gridded(node, own)));
        gridded.ifPresent(cells -> reach.check(cells, section.get(GRIDDED)));
        Earth open = new Earth(terrain, Materials.read(section), layers, gridded, bodies);
        if (open.isChargeable() && open.hasPhases()) {
            throw section.fault("its materials have both chargeability and phase; give one kind of polarisation");
        }
        Earth earth = open.with(
                section.get(Pipes.KEY, List.of()).stream()
                        .map(node -> Pipes.read(node, open, notes))
                        .toList(),
                section.find(Container.KEY).map(node -> Bodies.shape(node, terrain)));
        Pipes.noteWired(earth, ground.electrodes(), notes);
        return earth;
    }

    static List<String> bodyNames(Node section) {
        return Bodies.names(section.get(BODIES, List.of()));
    }

    private static GriddedModel gridded(Node node, List<String> notes) {
        Path file = node.get(CELLS);
        boolean extended = node.get(EXTEND, false);
        if (node.has(MESH)) {
            return UbcModel.read(node.get(MESH), file, extended, notes);
        }
        if (!file.toString().toLowerCase(Locale.ROOT).contains(".vt")) {
            throw node.fault("a UBC model needs its mesh; add the key 'mesh', or give a .vtr or .vts file");
        }
        return VtkModel.read(file, node.get(ARRAY, "resistivity_ohm_m"), extended, notes);
    }

    private static Layer layer(Node node, List<Layer> above) {
        Layer last = above.isEmpty() ? new Layer(0, true, Materials.read(node)) : above.get(above.size() - 1);
        if (node.has(THICKNESS)) {
            double thickness = node.get(THICKNESS);
            double bottom = last.bottom() + (last.followsGround() ? thickness : -thickness);
            return new Layer(bottom, last.followsGround(), Materials.read(node));
        }
        double bottom = node.get(BOTTOM);
        if (!last.followsGround() && bottom >= last.bottom()) {
            throw node.at(BOTTOM)
                    .fault("this is not below the bottom of the layer above, at z = " + ValueTypes.metres(last.bottom())
                            + "; give an elevation, and list layers from the top down");
        }
        return new Layer(bottom, false, Materials.read(node));
    }
}
