package dev.resistivity.internal.io.survey.common;

import dev.resistivity.internal.domain.geometry.Point;

/** An electrode as a file describes it. The label may be empty. */
public record Electrode(Point position, String label, boolean buried, boolean remote) {
    public static Electrode at(Point position) {
        return new Electrode(position, "", false, false);
    }

    public Electrode movedTo(Point place) {
        return new Electrode(place, label, buried, remote);
    }
}
