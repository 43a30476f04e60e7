package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.io.model.yaml.Types.FLAG;
import static dev.resistivity.internal.io.model.yaml.Types.number;
import static dev.resistivity.internal.io.model.yaml.Types.whole;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.model.Design;
import dev.resistivity.internal.io.model.yaml.Key;
import dev.resistivity.internal.io.model.yaml.Mapping;
import dev.resistivity.internal.io.model.yaml.Node;

/** The key {@code design}. */
final class DesignSection {
    private static final Key<Double> RELATIVE =
            number("a fraction from 0 to 1", 0, 1).optional("relative", "Of each reading; default 0.");
    private static final Key<Double> ABSOLUTE =
            number("a voltage from 0 to 1000 V", 0, 1000).optional("absolute", "Volts; default 0.");
    private static final Key<Long> SEED =
            whole(0, 1L << 52).optional("seed", "The same seed gives the same noise; default 0.");
    private static final Key<Node> NOISE =
            Mapping.of(RELATIVE, ABSOLUTE, SEED).optional("noise", "Gaussian noise, by its standard deviations.");
    private static final Key<Boolean> ANOMALY =
            FLAG.optional("anomaly", "Whether to solve the earth without its bodies too, and compare.");
    private static final Key<Double> CURRENT =
            number("a current from 1e-9 to 1e6 A", 1e-9, 1e6).optional("current", "Amperes, for the voltages.");

    static final Key<Node> KEY = Mapping.of(ANOMALY, CURRENT, NOISE)
            .optional("design", "Anomalies, voltages and noise, for planning a survey.");

    private DesignSection() {}

    static Design read(Node design, Earth earth) {
        boolean anomaly = design.get(ANOMALY, false);
        if (anomaly && earth.bodies().isEmpty()) {
            design.refuse("an anomaly is the effect of the earth's bodies, and it has none", ANOMALY);
        }
        return new Design(
                anomaly,
                design.optionalNumber(CURRENT),
                design.find(NOISE)
                        .map(n -> new Design.Noise(n.get(RELATIVE, 0.0), n.get(ABSOLUTE, 0.0), n.get(SEED, 0L))));
    }
}
