package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.io.model.yaml.Types.FLAG;
import static dev.resistivity.internal.io.model.yaml.Types.integer;
import static dev.resistivity.internal.io.model.yaml.Types.number;

import dev.resistivity.internal.domain.model.Design;
import dev.resistivity.internal.io.model.yaml.Mapping;
import dev.resistivity.internal.io.model.yaml.Node;

/** The key {@code design}. */
final class DesignSection {
    static final Mapping KEYS = Mapping.EMPTY
            .optional("anomaly", FLAG, "Whether to solve the earth without its bodies too, and compare.")
            .optional("current", number("a current from 1e-9 to 1e6 A", 1e-9, 1e6), "Amperes, for the voltages.")
            .optional(
                    "noise",
                    Mapping.EMPTY
                            .optional("relative", number("a fraction from 0 to 1", 0, 1), "Of each reading; default 0.")
                            .optional("absolute", number("a voltage from 0 to 1000 V", 0, 1000), "Volts; default 0.")
                            .optional("seed", integer(0, 1L << 52), "The same seed gives the same noise; default 0."),
                    "Gaussian noise, by its standard deviations.");

    private DesignSection() {}

    static Design read(Node root) {
        if (!root.has("design")) {
            return Design.NONE;
        }
        Node design = root.get("design");
        boolean anomaly = design.has("anomaly") && design.get("anomaly").isTrue();
        if (anomaly
                && root.get("earth")
                        .find("bodies")
                        .map(b -> b.items().isEmpty())
                        .orElse(true)) {
            design.refuse("an anomaly is the effect of the earth's bodies, and it has none", "anomaly");
        }
        return new Design(
                anomaly,
                design.optionalNumber("current"),
                design.find("noise")
                        .map(n -> new Design.Noise(
                                n.number("relative", 0), n.number("absolute", 0), (long) n.number("seed", 0))));
    }
}
