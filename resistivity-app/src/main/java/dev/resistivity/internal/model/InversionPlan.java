package dev.resistivity.internal.model;

import dev.resistivity.internal.yaml.Mapping;
import dev.resistivity.internal.yaml.Node;
import dev.resistivity.internal.yaml.Type;
import dev.resistivity.internal.yaml.Types;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * The key {@code inversion}.
 *
 * @param error of every reading, a fraction; by default the file's own
 * @param cell the parameter cells' width among the electrodes, m; NaN to have it chosen
 * @param depth that the cells reach, m; NaN to have it chosen
 * @param grids the nested grids on which the iterations predict
 */
public record InversionPlan(
        OptionalDouble error,
        boolean robust,
        int iterations,
        double cell,
        double depth,
        double verticalWeight,
        int grids) {
    public static final InversionPlan DEFAULT =
            new InversionPlan(OptionalDouble.empty(), false, 20, Double.NaN, Double.NaN, 1, 2);

    private static final Type ERROR = Types.number("a fraction from 0.001 to 1, such as 0.03 for 3 %", 0.001, 1);
    private static final Type ITERATIONS = Types.integer(0, 1000);
    private static final Type GRIDS = Types.integer(2, 5);

    static final Mapping KEYS = Mapping.EMPTY
            .optional("error", ERROR, "Every reading's relative error; default the file's own, or else 0.03.")
            .optional("robust", Types.FLAG, "Whether readings far from the fit are discounted, as outliers.")
            .optional("iterations", ITERATIONS, "The most iterations; default 20.")
            .optional("cell", Values.LENGTH, "The parameter cells' width among the electrodes, m.")
            .optional("depth", Values.LENGTH, "The depth that the parameter cells reach, m.")
            .optional(
                    "vertical-weight",
                    Types.number("a weight from 0.001 to 1000", 0.001, 1000),
                    "On vertical roughness; below 1 favours layers. Default 1.")
            .optional("grids", GRIDS, "The nested grids on which the iterations predict; default 2.");

    static InversionPlan read(Node section) {
        return new InversionPlan(
                section.optionalNumber("error"),
                section.has("robust") && section.get("robust").isTrue(),
                section.integer("iterations", DEFAULT.iterations),
                section.number("cell", DEFAULT.cell),
                section.number("depth", DEFAULT.depth),
                section.number("vertical-weight", DEFAULT.verticalWeight),
                section.integer("grids", DEFAULT.grids));
    }

    /** This plan with options of the command line, by the names of their keys, in place of its own values. */
    public InversionPlan with(Map<String, Number> options, boolean robustToo) {
        return new InversionPlan(
                options.containsKey("error") ? OptionalDouble.of(option(options, "error", ERROR, 0)) : error,
                robust || robustToo,
                (int) option(options, "iterations", ITERATIONS, iterations),
                option(options, "cell", Values.LENGTH, cell),
                option(options, "depth", Values.LENGTH, depth),
                verticalWeight,
                (int) option(options, "grids", GRIDS, grids));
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
