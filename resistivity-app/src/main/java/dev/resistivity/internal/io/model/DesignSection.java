package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.io.model.yaml.Types.FLAG;
import static dev.resistivity.internal.io.model.yaml.Types.TEXT;
import static dev.resistivity.internal.io.model.yaml.Types.either;
import static dev.resistivity.internal.io.model.yaml.Types.list;
import static dev.resistivity.internal.io.model.yaml.Types.number;
import static dev.resistivity.internal.io.model.yaml.Types.whole;
import static java.util.stream.Collectors.toSet;

import dev.resistivity.internal.domain.model.Design;
import dev.resistivity.internal.io.model.yaml.Key;
import dev.resistivity.internal.io.model.yaml.Mapping;
import dev.resistivity.internal.io.model.yaml.Node;
import dev.resistivity.internal.io.text.Suggestions;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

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
    private static final Key<Node> ANOMALY = either(
                    FLAG, list("a list of bodies' names", TEXT, 1, EarthSection.MAX_BODIES))
            .optional(
                    "anomaly",
                    "Whether to solve the earth without its bodies too, and compare; or without those named.");
    private static final Key<Double> CURRENT =
            number("a current from 1e-9 to 1e6 A", 1e-9, 1e6).optional("current", "Amperes, for the voltages.");

    static final Key<Node> KEY = Mapping.of(ANOMALY, CURRENT, NOISE)
            .optional("design", "Anomalies, voltages and noise, for planning a survey.");

    private DesignSection() {}

    static Design read(Node design, List<String> bodyNames) {
        return new Design(
                targets(design, bodyNames),
                design.optionalNumber(CURRENT),
                design.find(NOISE)
                        .map(n -> new Design.Noise(n.get(RELATIVE, 0.0), n.get(ABSOLUTE, 0.0), n.get(SEED, 0L))));
    }

    private static Set<Integer> targets(Node design, List<String> names) {
        if (!design.has(ANOMALY)
                || !(design.at(ANOMALY).isList() || design.at(ANOMALY).isTrue())) {
            return Set.of();
        }
        if (names.isEmpty()) {
            design.refuse("an anomaly is the effect of the earth's bodies, and it has none", ANOMALY);
        }
        Node anomaly = design.at(ANOMALY);
        return anomaly.isList()
                ? anomaly.items().stream().map(name -> place(name, names)).collect(toSet())
                : IntStream.range(0, names.size()).boxed().collect(toSet());
    }

    private static int place(Node name, List<String> names) {
        List<String> given = names.stream().filter(word -> !word.isEmpty()).toList();
        if (!given.contains(name.word())) {
            throw name.fault("no body has this name; "
                    + (given.isEmpty() ? "give one the key 'name'" : Suggestions.cure(name.word(), given)));
        }
        return names.indexOf(name.word());
    }
}
