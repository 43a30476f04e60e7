package dev.resistivity.internal.io.model;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.model.Injection;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import dev.resistivity.internal.io.model.yaml.Key;
import dev.resistivity.internal.io.model.yaml.Node;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;

/** The key {@code earth.container}. */
final class Container {
    static final Key<Node> KEY = Bodies.SHAPE.optional(
            "container", "A tank, column or core, of any body's shape. Nothing outside it conducts.");

    private Container() {}

    /** The elevation of its top, if it has one that does not depend on the ground. */
    static OptionalDouble top(Node earth) {
        return earth.find(KEY).stream()
                .map(node -> Bodies.shape(node, new Terrain.Flat(0)))
                .filter(shape -> !shape.followsGround())
                .mapToDouble(shape -> shape.bounds().high().z())
                .filter(Double::isFinite)
                .findFirst();
    }

    /** Refuses electrodes that are outside it, be they remote or further from its wall than a fiftieth of the spacing. */
    static void check(Node node, Earth earth, SurveyData survey, List<Injection> fields, List<String> notes) {
        double slack = new SurveyLayout(survey, earth.terrain()).spacing() / 50;
        BitSet used = new BitSet();
        for (Reading r : survey.readings()) {
            if (r.isSoundAt(survey.electrodes())) {
                List.of(r.a(), r.b(), r.m(), r.n()).forEach(used::set);
            }
        }
        fields.forEach(injection -> List.of(injection.a(), injection.b()).forEach(used::set));
        if (used.get(0)) {
            throw node.fault(
                    "no current leaves a container, so no electrode can be remote; give each of them a position");
        }
        int moved = 0;
        for (int e : used.stream().toArray()) {
            if (!earth.encloses(survey.electrode(e), slack)) {
                throw node.fault("electrode " + e + " is outside it, by over " + ValueTypes.metres(slack)
                        + "; correct its position, or the container");
            }
            moved += earth.encloses(survey.electrode(e), slack / 20) ? 0 : 1;
        }
        if (moved > 0) {
            notes.add(ValueTypes.count(moved, "electrode") + " just outside the container, taken on its wall");
        }
    }
}
