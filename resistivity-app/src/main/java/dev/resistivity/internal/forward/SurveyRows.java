package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.model.Design;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.result.SimulatedReading;
import dev.resistivity.internal.domain.survey.HalfSpace;
import dev.resistivity.internal.domain.survey.SurveyData;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/**
 * Turns measurements back into the survey's rows, with factors, flags and what the design asks for.
 *
 * @param uniform under terrain, each measurement's value on 1 ohm m; else empty
 */
public record SurveyRows(Model model, Measurements layout, Estimate estimate, double[] uniform) {
    private static final double NONE = Double.NaN;

    /** The arguments are the readings of the charged earth and of the earth without its bodies. */
    public List<SimulatedReading> rows(Optional<double[]> charged, Optional<double[]> withoutBodies) {
        SurveyData survey = model.survey();
        Design design = model.design();
        double[] depths = new double[survey.electrodes().size()];
        for (int e = 0; e < depths.length; e++) {
            Point p = survey.electrodes().get(e);
            depths[e] = Math.max(model.earth().terrain().elevation(p.x(), p.y()) - p.z(), 0);
        }
        // Random's sequence is fixed by its specification, so a seed gives the same noise on every JVM.
        Random random = new Random(design.noise().map(Design.Noise::seed).orElse(0L));
        List<SimulatedReading> rows = new ArrayList<>();
        for (int row = 0, m = 0; row < survey.readings().size(); row++) {
            String flaw = survey.observations().get(row).flag();
            double deviate = design.noise().isPresent() ? random.nextGaussian() : NONE;
            if (m == layout.measurementCount() || layout.row(m) != row) {
                String flag = flaw.isEmpty() ? "repeated-electrode" : flaw;
                rows.add(new SimulatedReading(NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE, flag));
                continue;
            }
            double resistance = estimate.resistances()[m];
            double flat = HalfSpace.factor(survey, survey.readings().get(row), depths);
            rows.add(new SimulatedReading(
                    uniform.length == 0 ? flat : 1 / uniform[m],
                    uniform.length == 0 ? NONE : flat,
                    resistance,
                    estimate.relativeErrors()[m],
                    charged.isPresent() ? 1 - resistance / charged.get()[m] : NONE,
                    withoutBodies.isPresent() ? resistance / withoutBodies.get()[m] - 1 : NONE,
                    resistance * design.current().orElse(NONE),
                    resistance + deviate * design.deviation(resistance),
                    (flaw + " " + flag(m)).strip()));
            m++;
        }
        return rows;
    }

    private String flag(int measurement) {
        if (estimate.nearNull()[measurement]) {
            return "near-null";
        }
        return estimate.relativeErrors()[measurement] > model.numerics().accuracy() ? "inaccurate" : "";
    }
}
