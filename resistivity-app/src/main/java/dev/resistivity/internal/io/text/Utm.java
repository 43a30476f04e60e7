package dev.resistivity.internal.io.text;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.geometry.Point;
import java.nio.file.Path;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.proj.Projection;

/** Projects longitudes and latitudes on WGS 84 to metres, in the UTM zone of the first point. */
public final class Utm {
    /** Degrees of longitude from the zone's middle. Farther out, lengths are off by more than 0.5 %. */
    private static final double REACH = 6;

    private final Path file;
    private final int zone;
    private final boolean south;
    private final Projection projection;

    /** Points hold the longitude in x and the latitude in y. */
    public Utm(Path file, Point first) {
        this.file = file;
        zone = Math.floorMod((long) Math.floor(first.x() / 6) + 30, 60) + 1;
        south = first.y() < 0;
        String parameters = "+proj=utm +datum=WGS84 +zone=" + zone + (south ? " +south" : "");
        projection = new CRSFactory().createFromParameters("UTM", parameters).getProjection();
    }

    public Point project(Point p) {
        double east = Math.IEEEremainder(p.x() - (6 * zone - 183), 360);
        if (Math.abs(p.x()) > 360 || Math.abs(p.y()) > 84 || Math.abs(east) > REACH) {
            throw outside(p);
        }
        try {
            ProjCoordinate metres =
                    projection.project(new ProjCoordinate(Math.IEEEremainder(p.x(), 360), p.y()), new ProjCoordinate());
            return new Point(metres.x, metres.y, p.z());
        } catch (Proj4jException e) {
            throw outside(p);
        }
    }

    public String note() {
        return "longitudes and latitudes were projected to metres, in " + name();
    }

    private String name() {
        return "UTM zone " + zone + (south ? "S" : "N") + " on WGS 84";
    }

    private InputException outside(Point p) {
        return new InputException(
                file + ": longitude " + Numbers.text(p.x()) + ", latitude " + Numbers.text(p.y()) + " is outside "
                        + name() + ", that of the first point; give decimal degrees, or project them yourself");
    }
}
