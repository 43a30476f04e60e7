package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.domain.model.InversionPlan.DEFAULT;

import dev.resistivity.internal.domain.model.InversionPlan;
import dev.resistivity.internal.io.model.yaml.Key;
import dev.resistivity.internal.io.model.yaml.Mapping;
import dev.resistivity.internal.io.model.yaml.Node;
import dev.resistivity.internal.io.model.yaml.Types;
import java.util.Map;
import java.util.OptionalDouble;

/** The key {@code inversion}. */
public final class InversionSection {
    private static final Key<Double> ERROR = Types.number("a fraction from 0.001 to 1, such as 0.03 for 3 %", 0.001, 1)
            .optional("error", "Every reading's relative error; default the file's own, or else 0.03.");
    private static final Key<Boolean> ROBUST =
            Types.FLAG.optional("robust", "Whether readings far from the fit are discounted, as outliers.");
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

    static final Key<Node> KEY = Mapping.of(ERROR, ROBUST, ITERATIONS, CELL, DEPTH, VERTICAL_WEIGHT, GRIDS)
            .optional("inversion", "For invert; its cells serve sensitivity too.");

    private InversionSection() {}

    static InversionPlan read(Node section) {
        return new InversionPlan(
                section.optionalNumber(ERROR),
                section.get(ROBUST, false),
                section.get(ITERATIONS, DEFAULT.iterations()),
                section.get(CELL, DEFAULT.cell()),
                section.get(DEPTH, DEFAULT.depth()),
                section.get(VERTICAL_WEIGHT, DEFAULT.verticalWeight()),
                section.get(GRIDS, DEFAULT.grids()));
    }

    /** A plan with options of the command line, by the names of their keys, in place of its own values. */
    public static InversionPlan with(InversionPlan plan, Map<String, Number> options, boolean robustToo) {
        return new InversionPlan(
                options.containsKey(ERROR.name()) ? OptionalDouble.of(option(options, ERROR, 0.0)) : plan.error(),
                plan.robust() || robustToo,
                option(options, ITERATIONS, plan.iterations()),
                option(options, CELL, plan.cell()),
                option(options, DEPTH, plan.depth()),
                plan.verticalWeight(),
                option(options, GRIDS, plan.grids()));
    }

    private static <T> T option(Map<String, Number> options, Key<T> key, T otherwise) {
        Number value = options.get(key.name());
        return value == null ? otherwise : key.option(value);
    }
}
