package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.io.model.ValueTypes.ANGLE;
import static dev.resistivity.internal.io.model.ValueTypes.COORDINATE;
import static dev.resistivity.internal.io.model.ValueTypes.XY;
import static dev.resistivity.internal.io.model.ValueTypes.XYZ;
import static dev.resistivity.internal.io.model.yaml.Types.list;
import static dev.resistivity.internal.io.model.yaml.Types.numbers;

import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.earth.Terrains;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.earth.terrain.TerrainFiles;
import dev.resistivity.internal.io.model.yaml.Key;
import dev.resistivity.internal.io.model.yaml.Mapping;
import dev.resistivity.internal.io.model.yaml.Node;
import dev.resistivity.internal.io.model.yaml.Types;
import java.nio.file.Path;
import java.util.List;

/** The key {@code earth.topography}. */
final class Topography {
    private static final int MAX_POINTS = 100_000;

    private static final Key<Double> FLAT = COORDINATE.optional("flat", "Level ground at this elevation.");
    private static final Key<List<Node>> PROFILE = list(
                    "a list of [distance, z]", numbers("[distance, z]", COORDINATE, 2, 2), 1, MAX_POINTS)
            .optional("profile", "Elevations along a line; the ground is constant across it.");
    private static final Key<Point> START = XY.optional("origin", "Where the profile's distance is 0; default [0, 0].");
    private static final Key<Double> AZIMUTH =
            ANGLE.optional("azimuth", "Of the profile, clockwise from north; default 90, along x.");
    private static final Key<List<Node>> POINTS =
            list("a list of [x, y, z]", XYZ, 1, MAX_POINTS).optional("points", "Scattered points.");
    private static final Key<Path> FILE = Types.FILE.optional("file", "An ESRI ASCII grid, or rows of x y z.");

    static final Key<Node> KEY = Mapping.of(FLAT, PROFILE, START, AZIMUTH, POINTS, FILE)
            .exactlyOneOf(FLAT, PROFILE, POINTS, FILE)
            .optional("topography", "The ground's surface; by default it comes from the survey.");

    private Topography() {}

    static Terrain read(Node section, List<String> notes) {
        if (section.has(PROFILE)) {
            return profile(section);
        }
        section.refuse("this applies to a profile only", START, AZIMUTH);
        if (section.has(FLAT)) {
            return new Terrain.Flat(section.get(FLAT));
        }
        if (section.has(FILE)) {
            return TerrainFiles.read(section.get(FILE), notes);
        }
        return Terrains.through(
                section.get(POINTS).stream().map(ValueTypes::point).toList());
    }

    private static Terrain profile(Node section) {
        List<Node> points = section.get(PROFILE);
        int n = points.size();
        boolean falling = points.get(0).numbers()[0] > points.get(n - 1).numbers()[0];
        double[] distances = new double[n];
        double[] elevations = new double[n];
        for (int i = 0; i < n; i++) {
            Node point = points.get(falling ? n - 1 - i : i);
            distances[i] = point.numbers()[0] + 0.0;
            elevations[i] = point.numbers()[1];
            if (i > 0 && distances[i] <= distances[i - 1]) {
                throw point.fault("the distance repeats or turns back; list the points in order, and slope any cliff");
            }
        }
        Frame frame = ValueTypes.frame(section.get(START, ValueTypes.ORIGIN), section.get(AZIMUTH, 90.0));
        return Terrains.profile(frame, distances, elevations);
    }
}
