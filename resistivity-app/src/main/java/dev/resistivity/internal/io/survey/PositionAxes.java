package dev.resistivity.internal.io.survey;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.survey.common.Draft;
import dev.resistivity.internal.io.survey.common.Positions;
import java.util.List;
import java.util.function.UnaryOperator;

/** What a file's x and y are. */
public enum PositionAxes {
    /** East and north, in metres. */
    XYZ,
    /** Distance and elevation, in metres. */
    XZ,
    LONLAT,
    LATLON;

    /** Puts the positions in metres east, north and up. Returns false, and changes nothing, if the file has no y. */
    boolean applyTo(Draft draft) {
        List<Point> points = Positions.positions(draft.electrodes);
        if (this == XYZ || points.stream().allMatch(p -> p.y() == 0)) {
            return false;
        }
        if (this == XZ && points.stream().anyMatch(p -> p.z() != 0)) {
            throw new InputException(
                    draft.source.path() + ": has elevations in z, which --axes xz would drop; leave the option out");
        }
        UnaryOperator<Point> turn =
                p -> this == XZ ? new Point(p.x(), 0, p.y()) : this == LATLON ? new Point(p.y(), p.x(), p.z()) : p;
        draft.move(turn);
        draft.terrain.replaceAll(p -> this == XZ && p.y() == 0 ? p : turn.apply(p));
        if (this == XZ) {
            draft.hasElevations = true;
            draft.notes.add("y was read as the elevation");
        } else {
            draft.project();
        }
        return true;
    }
}
