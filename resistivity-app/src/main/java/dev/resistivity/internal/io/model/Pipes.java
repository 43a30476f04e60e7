package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.io.model.ValueTypes.LENGTH;
import static dev.resistivity.internal.io.model.ValueTypes.XYZ;
import static dev.resistivity.internal.io.model.yaml.Types.list;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Pipe;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.model.yaml.Key;
import dev.resistivity.internal.io.model.yaml.Mapping;
import dev.resistivity.internal.io.model.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The key {@code earth.pipes}. */
final class Pipes {
    private static final int MAX_PIPES = 200;
    private static final int MAX_CORNERS = 200;

    /** A pipe must conduct so many times better than the ground that it displaces, which is not taken out. */
    private static final double LEAST_CONTRAST = 10;

    private static final Key<List<Node>> PATH =
            list("a list of points", XYZ, 2, MAX_CORNERS).required("path", "The corners [x, y, z] of its axis.");
    private static final Key<Double> RADIUS = LENGTH.required("radius", "The outer one, m.");
    private static final Key<Double> WALL = LENGTH.optional("wall", "Its thickness, m; default solid.");
    private static final Key<Double> RESISTIVITY = Materials.OHM_M.required("resistivity", "Of its metal, ohm m.");

    static final Key<List<Node>> KEY = list(
                    "a list of pipes, each after a dash", Mapping.of(PATH, RADIUS, WALL, RESISTIVITY), 0, MAX_PIPES)
            .optional("pipes", "Casings, pipelines and rods. An electrode on one is wired to it.");

    private Pipes() {}

    /** The earth has no pipes yet. */
    static Pipe read(Node node, Earth earth, List<String> notes) {
        List<Point> path = new ArrayList<>();
        for (Node item : node.get(PATH)) {
            Point corner = ValueTypes.point(item);
            if (path.isEmpty() || corner.distance(path.get(path.size() - 1)) >= 1e-6) {
                path.add(corner);
            }
        }
        double radius = node.get(RADIUS);
        if (node.get(WALL, radius) > radius) {
            throw node.at(WALL).fault("this exceeds the radius; give the wall's thickness in metres, or leave it out");
        }
        Pipe pipe = Pipe.of(path, radius, node.get(WALL, radius), node.get(RESISTIVITY));
        if (pipe.length() < 4 * radius) {
            throw node.at(PATH)
                    .fault("this is shorter than two diameters, so it is no line; make it a cylinder in earth.bodies");
        }
        double ground = earth.materials().stream()
                .mapToDouble(m -> m.resistivity().mean())
                .max()
                .orElseThrow();
        if (pipe.conductance() * ground < LEAST_CONTRAST * Math.PI * radius * radius) {
            throw node.at(RESISTIVITY)
                    .fault("a pipe must conduct far better than the ground; make this one a cylinder in earth.bodies");
        }
        if (path.stream().allMatch(p -> p.z() - radius > earth.terrain().elevation(p.x(), p.y()))) {
            notes.add("warning: " + node.place() + " has every corner in the air; z is an elevation");
        }
        return pipe;
    }

    /** Tells which electrodes are on pipes. Several on one are mostly a slip. */
    static void noteWired(Earth earth, List<Point> electrodes, List<String> notes) {
        for (int p = 0; p < earth.pipes().size(); p++) {
            Pipe pipe = earth.pipes().get(p);
            List<String> wired = IntStream.range(0, electrodes.size())
                    .filter(e -> pipe.touches(electrodes.get(e)))
                    .mapToObj(e -> String.valueOf(e + 1))
                    .toList();
            if (wired.size() == 1) {
                notes.add("electrode " + wired.get(0) + " is wired to pipe " + (p + 1));
            } else if (wired.size() > 1) {
                notes.add("warning: pipe " + (p + 1) + " short-circuits " + wired.size() + " electrodes, from "
                        + wired.get(0) + " to " + wired.get(wired.size() - 1));
            }
        }
    }
}
