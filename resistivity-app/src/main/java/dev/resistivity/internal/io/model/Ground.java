package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.io.model.ValueTypes.count;
import static dev.resistivity.internal.io.model.ValueTypes.metres;

import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.earth.Terrains;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.model.Station.Column;
import dev.resistivity.internal.io.model.Station.Height;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** Decides where the ground is, and puts each electrode on it or under it. */
final class Ground {
    /** What rounding may leave between two elevations that are meant to be one, m. */
    private static final double ROUNDING = 1e-7;

    private final List<Station> stations;
    private final List<String> notes;
    private final boolean drapeAll;
    private final boolean allAtZero;
    private boolean hasWalls;

    /** The highest elevation at each position, and the positions that have several. */
    private final Map<Column, Double> tops = new HashMap<>();

    private final Set<Column> boreholes = new HashSet<>();

    /** The terrain, and the electrodes at their true elevations. */
    record Placement(Terrain terrain, List<Point> electrodes) {}

    private Ground(List<Station> stations, boolean drapeAll, List<String> notes) {
        this.stations = stations;
        this.drapeAll = drapeAll;
        this.notes = notes;
        boolean zero = true;
        for (Station s : stations) {
            if (s.hasElevation()) {
                zero &= s.z() == 0;
                Double top = tops.putIfAbsent(s.column(), s.z());
                if (top != null && Math.abs(top - s.z()) > ROUNDING) {
                    boreholes.add(s.column());
                    tops.put(s.column(), Math.max(top, s.z()));
                }
            }
        }
        this.allAtZero = zero;
    }

    static Placement place(SurveyPlan plan, Optional<Terrain> topography, boolean drapeAll, List<String> notes) {
        Ground ground = new Ground(plan.stations(), drapeAll, notes);
        if (topography.isPresent()) {
            return ground.on(topography.get(), "from earth.topography", true);
        }
        return plan.terrain().isEmpty() ? ground.fromElectrodes() : ground.fromFile(plan.terrain());
    }

    /** Electrodes on a container's walls stay where they are. It is full to its top, unless a topography is given. */
    static Placement inContainer(
            SurveyPlan plan, Optional<Terrain> topography, OptionalDouble top, boolean drapeAll, List<String> notes) {
        Ground ground = new Ground(plan.stations(), drapeAll, notes);
        ground.hasWalls = true;
        return topography.isPresent()
                ? ground.on(topography.get(), "from earth.topography", false)
                : ground.on(new Terrain.Flat(top.orElseThrow()), "the container's top", false);
    }

    private Placement fromFile(List<Point> terrain) {
        List<Point> points = new ArrayList<>();
        for (Station s : stations) {
            boolean onGround =
                    s.height() == Height.SURFACE || (s.height() == Height.ELEVATION && !boreholes.contains(s.column()));
            if (onGround && !allAtZero && isTop(s)) {
                points.add(s.position());
            }
        }
        points.addAll(terrain);
        return on(Terrains.through(points), "from the survey file's terrain", true);
    }

    private Placement fromElectrodes() {
        List<Point> surface = new ArrayList<>();
        List<Point> highest = new ArrayList<>();
        boolean aboveZero = false;
        boolean anyBuried = false;
        boolean byDepth = false;
        for (Station s : stations) {
            anyBuried |= s.height() == Height.BURIED;
            byDepth |= s.height() == Height.DEPTH;
            if (s.hasElevation() && isTop(s)) {
                aboveZero |= s.z() > 0;
                highest.add(s.position());
                if (s.height() != Height.BURIED) {
                    surface.add(s.position());
                }
            }
        }
        if (highest.isEmpty()) {
            String why = byDepth ? "as electrodes are placed by depth" : "as electrodes have no z";
            return on(new Terrain.Flat(0), why, false);
        }
        boolean flagged = stations.stream().anyMatch(s -> s.height() == Height.SURFACE);
        if (flagged && !surface.isEmpty() && (anyBuried || boreholes.isEmpty())) {
            return through(surface, "through the electrodes that the survey file marks as not buried");
        }
        if (anyBuried && !aboveZero) {
            return on(new Terrain.Flat(0), "above the electrodes that the survey file marks as buried", false);
        }
        if (boreholes.isEmpty()) {
            return through(highest, "through the electrodes, as no terrain is given and none is in a borehole");
        }
        return aboveZero
                ? through(highest, "through the top electrode of each position, as some are in boreholes")
                : on(new Terrain.Flat(0), "as some electrodes are in boreholes and none is higher", false);
    }

    private boolean isTop(Station s) {
        return s.z() >= tops.getOrDefault(s.column(), s.z()) - ROUNDING;
    }

    /** The ground through electrodes, which are then on it, even where a crooked line's profile passes just by. */
    private Placement through(List<Point> points, String reason) {
        Placement placement = on(Terrains.through(points), reason, false);
        for (int i = 1; i < points.size(); i++) {
            Point step = points.get(i).minus(points.get(i - 1));
            if (Math.abs(step.z()) > 2 * Math.hypot(step.x(), step.y()) + ROUNDING) {
                notes.add("warning: the ground through the electrodes is steeper than 63 degrees in places;"
                        + " if some of them are buried, give earth.topography or 'survey.z: depth'");
                break;
            }
        }
        return placement;
    }

    /** Places the electrodes. The terrain is given if it does not come from them. */
    private Placement on(Terrain terrain, String reason, boolean given) {
        notes.add("ground: " + describe(terrain) + ", " + reason);
        double slack = spacing() / 10;
        List<Point> placed = new ArrayList<>();
        int moved = 0;
        int farthest = 0;
        double largest = 0;
        int sunken = 0;
        double deepest = 0;
        for (Station s : stations) {
            Point p = s.position();
            double ground = terrain.elevation(p.x(), p.y());
            double above = s.height() == Height.NONE ? 0 : s.height() == Height.DEPTH ? -s.z() : s.z() - ground;
            boolean draped = s.hasElevation() && (drapeAll || (given && allAtZero && s.height() != Height.BURIED));
            if (above > slack && !draped) {
                throw s.source()
                        .fault("electrode " + (placed.size() + 1) + " is in the air, " + metres(above)
                                + " above the ground; correct its z, or put all on the ground with 'survey.z: drape'");
            }
            if (draped || above > -ROUNDING || belongsOnSurface(s, terrain, given, -above <= slack)) {
                placed.add(new Point(p.x(), p.y(), ground));
                moved += Math.abs(above) > ROUNDING ? 1 : 0;
                if (Math.abs(above) > Math.abs(largest)) {
                    largest = above;
                    farthest = placed.size();
                }
            } else {
                placed.add(s.hasElevation() ? p : new Point(p.x(), p.y(), ground + above));
                if (s.height() == Height.ELEVATION && !boreholes.contains(s.column())) {
                    sunken++;
                    deepest = Math.max(deepest, -above);
                }
            }
        }
        if (moved > 0) {
            notes.add(count(moved, "electrode") + " moved vertically onto the ground; the largest move is "
                    + metres(Math.abs(largest)) + (largest > 0 ? " down" : " up") + ", at electrode " + farthest);
        }
        if (sunken > 0 && !hasWalls) {
            notes.add("warning: " + count(sunken, "electrode") + " outside boreholes left buried, down to "
                    + metres(deepest) + "; 'survey.z: drape' puts all on the ground");
        }
        return new Placement(terrain, placed);
    }

    /** For an electrode below the terrain. Uneven terrain is never exact, so a near miss counts as on it. */
    private boolean belongsOnSurface(Station s, Terrain terrain, boolean given, boolean near) {
        if (hasWalls || s.height() == Height.DEPTH || s.height() == Height.BURIED || !isTop(s)) {
            return false;
        }
        boolean inBorehole = boreholes.contains(s.column());
        if (s.height() == Height.SURFACE) {
            return !inBorehole || near;
        }
        return !(terrain instanceof Terrain.Flat) && near && !(given && inBorehole);
    }

    /** The median distance from an electrode to its nearest neighbour, over a sample of them. */
    private double spacing() {
        int step = (stations.size() + 99) / 100;
        double[] nearest = new double[(stations.size() + step - 1) / step];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        for (int i = 0; i < nearest.length; i++) {
            for (Station other : stations) {
                double distance = stations.get(i * step).position().distance(other.position());
                nearest[i] = distance > ROUNDING ? Math.min(nearest[i], distance) : nearest[i];
            }
        }
        Arrays.sort(nearest);
        return nearest[nearest.length / 2];
    }

    private static String describe(Terrain terrain) {
        if (terrain instanceof Terrain.Flat flat) {
            return "level at z = " + metres(flat.level());
        }
        return (terrain instanceof Terrain.Profile ? "a profile" : "a surface")
                + terrain.extent()
                        .map(b -> " between z = " + metres(b.low().z()) + " and "
                                + metres(b.high().z()))
                        .orElse("");
    }
}
