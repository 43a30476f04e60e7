package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.domain.model.InversionPlan.DEFAULT;

import dev.resistivity.internal.domain.model.InversionPlan;
import dev.resistivity.internal.io.model.yaml.Mapping;
import dev.resistivity.internal.io.model.yaml.Node;
import dev.resistivity.internal.io.model.yaml.Type;
import dev.resistivity.internal.io.model.yaml.Types;
import java.util.Map;
import java.util.OptionalDouble;

/** The key {@code inversion}. */
public final class InversionSection {
    private static final Type ERROR = Types.number("a fraction from 0.001 to 1, such as 0.03 for 3 %", 0.001, 1);
    private static final Type ITERATIONS = Types.integer(0, 1000);
    private static final Type GRIDS = Types.integer(2, 5);

    static final Mapping KEYS = Mapping.EMPTY
            .optional("error", ERROR, "Every reading's relative error; default the file's own, or else 0.03.")
            .optional("robust", Types.FLAG, "Whether readings far from the fit are discounted, as outliers.")
            .optional("iterations", ITERATIONS, "The most iterations; default 20.")
            .optional("cell", ValueTypes.LENGTH, "The parameter cells' width among the electrodes, m.")
            .optional("depth", ValueTypes.LENGTH, "The depth that the parameter cells reach, m.")
            .optional(
                    "vertical-weight",
                    Types.number("a weight from 0.001 to 1000", 0.001, 1000),
                    "On vertical roughness; below 1 favours layers. Default 1.")
            .optional("grids", GRIDS, "The nested grids on which the iterations predict; default 2.");

    private InversionSection() {}

    static InversionPlan read(Node section) {
        return new InversionPlan(
                section.optionalNumber("error"),
                section.has("robust") && section.get("robust").isTrue(),
                section.integer("iterations", DEFAULT.iterations()),
                section.number("cell", DEFAULT.cell()),
                section.number("depth", DEFAULT.depth()),
                section.number("vertical-weight", DEFAULT.verticalWeight()),
                section.integer("grids", DEFAULT.grids()));
    }

    /** A plan with options of the command line, by the names of their keys, in place of its own values. */
    public static InversionPlan with(InversionPlan plan, Map<String, Number> options, boolean robustToo) {
        return new InversionPlan(
                options.containsKey("error") ? OptionalDouble.of(option(options, "error", ERROR, 0)) : plan.error(),
                plan.robust() || robustToo,
                (int) option(options, "iterations", ITERATIONS, plan.iterations()),
                option(options, "cell", ValueTypes.LENGTH, plan.cell()),
                option(options, "depth", ValueTypes.LENGTH, plan.depth()),
                plan.verticalWeight(),
                (int) option(options, "grids", GRIDS, plan.grids()));
    }

    private static double option(Map<String, Number> options, String key, Type type, double otherwise) {
        Number value = options.get(key);
        if (value == null) {
            return otherwise;
        }
        type.check(Node.option("--" + key, value.toString()));
        return value.doubleValue();
    }
}
