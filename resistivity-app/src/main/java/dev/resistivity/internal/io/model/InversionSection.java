package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.domain.model.InversionPlan.DEFAULT;

import dev.resistivity.internal.domain.model.Constraints;
import dev.resistivity.internal.domain.model.Interval;
import dev.resistivity.internal.domain.model.InversionPlan;
import dev.resistivity.internal.io.model.yaml.Key;
import dev.resistivity.internal.io.model.yaml.Mapping;
import dev.resistivity.internal.io.model.yaml.Node;
import dev.resistivity.internal.io.model.yaml.Type;
import dev.resistivity.internal.io.model.yaml.Types;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** The key {@code inversion}. */
public final class InversionSection {
    private static final Type<Double> FRACTION =
            Types.number("a fraction from 0.001 to 1, such as 0.03 for 3 %", 0.001, 1);
    private static final Key<Double> ERROR =
            FRACTION.optional("error", "Every reading's relative error; default from reciprocals, the file, or 0.03.");
    private static final Key<Boolean> ROBUST = Types.FLAG.optional(
            "robust", "Whether readings far from the fit are discounted, as outliers; default true.");
    private static final Key<Integer> ITERATIONS =
            Types.integer(0, 1000).optional("iterations", "The most iterations; default 20.");
    private static final Key<Double> CELL =
            ValueTypes.LENGTH.optional("cell", "The parameter cells' width among the electrodes, m.");
    private static final Key<Double> DEPTH =
            ValueTypes.LENGTH.optional("depth", "The depth that the parameter cells reach, m.");
    private static final Key<Double> VERTICAL_WEIGHT = Types.number("a weight from 0.001 to 1000", 0.001, 1000)
            .optional("vertical-weight", "On vertical roughness; below 1 favours layers. Default 1.");
    private static final Key<Integer> GRIDS =
            Types.integer(2, 5).optional("grids", "The nested grids on which the iterations predict; default 2.");

    private static final Key<Double> IP_ERROR = Types.number("a positive error in the unit of the IP values", 1e-9, 1e6)
            .optional("ip-error", "Every IP value's error, in its unit; default estimated.");
    private static final Key<Double> CHANGE_ERROR = FRACTION.optional(
            "change-error", "The relative error of every change in a later survey; default estimated.");
    private static final Key<Integer> LAYERS =
            Types.integer(1, 10).optional("layers", "For a sounding: fit so many layers, and their thicknesses.");
    private static final Key<Constraints.Norm> NORM = Types.choice("smooth", "blocky")
            .as(node -> Constraints.Norm.valueOf(node.word().toUpperCase(Locale.ROOT)))
            .optional("norm", "How roughness is measured; blocky allows sharp boundaries. Default smooth.");
    private static final Key<Double> LAMBDA = Types.number("a weight from 1e-6 to 1e9", 1e-6, 1e9)
            .optional("lambda", "The weight of the roughness; default the largest that fits the errors.");
    private static final Key<Interval> BOUNDS = Types.numbers("[low, high]", Materials.OHM_M, 2, 2)
            .as(node -> interval(node, node.numbers()))
            .optional("bounds", "The least and the greatest resistivity of a free cell, ohm m.");

    static final Key<Node> KEY = Mapping.of(
                    ERROR,
                    IP_ERROR,
                    CHANGE_ERROR,
                    ROBUST,
                    ITERATIONS,
                    CELL,
                    DEPTH,
                    VERTICAL_WEIGHT,
                    GRIDS,
                    LAYERS,
                    NORM,
                    LAMBDA,
                    BOUNDS)
            .optional("inversion", "For invert; its cells serve sensitivity too.");

    /** Where values come from. */
    private interface Source {
        <T> Optional<T> find(Key<T> key);
    }

    private InversionSection() {}

    static InversionPlan read(Node section) {
        return over(DEFAULT, section::find, section.find(BOUNDS));
    }

    /** A plan with options of the command line, by the names of their keys, in place of its own values. */
    public static InversionPlan with(InversionPlan plan, Map<String, String> options) {
        Source source = new Source() {
            @Override
            public <T> Optional<T> find(Key<T> key) {
                return Optional.ofNullable(options.get(key.name())).map(key::option);
            }
        };
        return over(
                plan, source, Optional.ofNullable(options.get(BOUNDS.name())).map(pair -> resistivities(BOUNDS, pair)));
    }

    private static InversionPlan over(InversionPlan plan, Source given, Optional<Interval> bounds) {
        InversionPlan.Errors errors = plan.errors();
        Constraints asked = plan.constraints();
        return new InversionPlan(
                new InversionPlan.Errors(
                        given.find(ERROR).map(OptionalDouble::of).orElse(errors.relative()),
                        given.find(IP_ERROR).map(OptionalDouble::of).orElse(errors.ip()),
                        given.find(CHANGE_ERROR).map(OptionalDouble::of).orElse(errors.change())),
                given.find(ROBUST).or(plan::robust),
                given.find(ITERATIONS).orElse(plan.iterations()),
                given.find(CELL).orElse(plan.cell()),
                given.find(DEPTH).orElse(plan.depth()),
                given.find(VERTICAL_WEIGHT).orElse(plan.verticalWeight()),
                given.find(GRIDS).orElse(plan.grids()),
                new Constraints(
                        given.find(NORM).orElse(asked.norm()),
                        given.find(LAMBDA).map(OptionalDouble::of).orElse(asked.lambda()),
                        bounds.orElse(asked.bounds()),
                        given.find(LAYERS).map(OptionalInt::of).orElse(asked.layers())));
    }

    /** An option of the form LOW,HIGH. */
    static Interval resistivities(Key<Interval> key, String option) {
        Node whole = Node.option("--" + key.name(), option);
        String[] ends = option.split(",", -1);
        if (ends.length != 2) {
            throw whole.fault("expected two resistivities with a comma between, such as 5,2000");
        }
        Key<Double> end = Materials.OHM_M.optional(key.name(), key.help());
        return interval(
                whole,
                Arrays.stream(ends)
                        .mapToDouble(text -> end.option(text.strip()))
                        .toArray());
    }

    static Interval interval(Node node, double[] ends) {
        if (ends[1] < 1.01 * ends[0]) {
            throw node.fault("the upper bound must exceed the lower one by at least 1 %; give the lower one first");
        }
        return new Interval(ends[0], ends[1]);
    }
}
