package dev.resistivity.internal.model;

import dev.resistivity.internal.earth.Earth;
import dev.resistivity.internal.survey.Survey;
import java.util.List;

/**
 * A checked model file.
 *
 * @param survey with true elevations: a surface electrode's z equals the terrain's there, and none is above it
 * @param fields the currents whose fields are written; may be none
 * @param notes what the user should hear: the rule that placed the ground, the largest move, warnings
 */
public record Model(
        Earth earth, Survey survey, Numerics numerics, Design design, List<Injection> fields, List<String> notes) {
    public Model {
        fields = List.copyOf(fields);
        notes = List.copyOf(notes);
    }
}
