package dev.resistivity.internal.domain.model;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import java.util.List;

/**
 * A checked model file.
 *
 * @param survey with true elevations: a surface electrode's z equals the terrain's there, and none is above it
 * @param fields the currents whose fields are written; may be none
 * @param notes what the user should hear: the rule that placed the ground, the largest move, warnings
 * @param exports the formats in which the simulated data are written too: unified, res2dinv, ubc or protocol
 */
public record Model(
        Earth earth,
        SurveyData survey,
        Numerics numerics,
        Design design,
        List<Injection> fields,
        List<String> notes,
        List<String> exports,
        InversionPlan inversion,
        FigureStyle figures) {
    public Model {
        fields = List.copyOf(fields);
        notes = List.copyOf(notes);
        exports = List.copyOf(exports);
    }

    /** A model that says nothing of inversion or pictures. */
    public Model(
            Earth earth,
            SurveyData survey,
            Numerics numerics,
            Design design,
            List<Injection> fields,
            List<String> notes,
            List<String> exports) {
        this(earth, survey, numerics, design, fields, notes, exports, InversionPlan.DEFAULT, FigureStyle.DEFAULT);
    }

    public Model with(Numerics changed) {
        return new Model(earth, survey, changed, design, fields, notes, exports, inversion, figures);
    }

    public Model with(InversionPlan plan) {
        return new Model(earth, survey, numerics, design, fields, notes, exports, plan, figures);
    }

    public Model with(FigureStyle style) {
        return new Model(earth, survey, numerics, design, fields, notes, exports, inversion, style);
    }

    /** The same site with another survey, and what there is to say of that. */
    public Model with(SurveyData other, List<String> itsNotes) {
        return new Model(earth, other, numerics, design, List.of(), itsNotes, exports, inversion, figures);
    }

    /** An inversion's answer, of which only the readings are wanted. */
    public Model recovered(Earth found, SurveyData flagged) {
        return new Model(
                found.placedLike(earth),
                flagged,
                numerics,
                Design.NONE,
                List.of(),
                notes,
                List.of(),
                inversion,
                figures);
    }

    /** Whether a reading has a finite answer. One from a survey file that has none is flagged, and keeps its row. */
    public boolean canSimulate(Reading reading) {
        return reading.isSoundAt(survey.electrodes());
    }
}
