package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.io.model.ValueTypes.ANGLE;
import static dev.resistivity.internal.io.model.ValueTypes.COORDINATE;
import static dev.resistivity.internal.io.model.ValueTypes.MAX_LISTED_POINTS;
import static dev.resistivity.internal.io.model.ValueTypes.XY;
import static dev.resistivity.internal.io.model.ValueTypes.XYZ;
import static dev.resistivity.internal.io.model.yaml.Types.TEXT;
import static dev.resistivity.internal.io.model.yaml.Types.list;

import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.earth.Terrains;
import dev.resistivity.internal.io.earth.terrain.TerrainFiles;
import dev.resistivity.internal.io.model.yaml.Mapping;
import dev.resistivity.internal.io.model.yaml.Node;
import java.util.List;

/** The key {@code earth.topography}. */
final class Topography {
    static final Mapping KEYS = Mapping.EMPTY
            .optional("flat", COORDINATE, "Level ground at this elevation.")
            .optional(
                    "profile",
                    list("a list of [distance, z]", list("[distance, z]", COORDINATE, 2, 2), 1, MAX_LISTED_POINTS),
                    "Elevations along a line; the ground is constant across it.")
            .optional("origin", XY, "Where the profile's distance is 0; default [0, 0].")
            .optional("azimuth", ANGLE, "Of the profile, clockwise from north; default 90, along x.")
            .optional("points", list("a list of [x, y, z]", XYZ, 1, MAX_LISTED_POINTS), "Scattered points.")
            .optional("file", TEXT, "An ESRI ASCII grid, or rows of x y z.")
            .exactlyOneOf("flat", "profile", "points", "file");

    private Topography() {}

    static Terrain read(Node section, List<String> notes) {
        if (section.has("profile")) {
            return profile(section);
        }
        section.refuse("this applies to a profile only", "origin", "azimuth");
        if (section.has("flat")) {
            return new Terrain.Flat(section.get("flat").number());
        }
        if (section.has("file")) {
            return TerrainFiles.read(section.get("file").file(), notes);
        }
        return Terrains.through(
                section.get("points").items().stream().map(ValueTypes::point).toList());
    }

    private static Terrain profile(Node section) {
        List<Node> points = section.get("profile").items();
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
        return Terrains.profile(ValueTypes.frame(section, "origin"), distances, elevations);
    }
}
