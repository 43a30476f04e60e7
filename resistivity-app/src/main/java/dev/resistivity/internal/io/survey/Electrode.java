package dev.resistivity.internal.io.survey;

import dev.resistivity.internal.domain.geometry.Point;

/** An electrode as a file describes it. The label may be empty. */
record Electrode(Point position, String label, boolean buried, boolean remote) {
    static Electrode at(Point position) {
        return new Electrode(position, "", false, false);
    }

    Electrode movedTo(Point place) {
        return new Electrode(place, label, buried, remote);
    }
}
