package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.model.InversionPlan;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.model.Numerics;
import dev.resistivity.internal.io.model.InversionSection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of invert that win over the model file's keys of the same names. */
final class InversionOptions {
    @Spec
    CommandSpec own;

    @Option(
            names = "--error",
            paramLabel = "FRACTION",
            description = "Of each reading; default from reciprocals, the file, or 0.03.")
    @Nullable
    String error;

    @Option(
            names = "--ip-error",
            paramLabel = "VALUE",
            description = "Of each IP value, in its unit; default estimated.")
    @Nullable
    String ipError;

    @Option(
            names = "--change-error",
            paramLabel = "FRACTION",
            description = "Of each change in a later survey; default estimated.")
    @Nullable
    String changeError;

    @Option(
            names = "--robust",
            negatable = true,
            description = "Discount readings that lie far from the fit, as outliers (the default).")
    @Nullable
    Boolean robust;

    @Option(names = "--iterations", paramLabel = "N", description = "The most; default 20.")
    @Nullable
    String iterations;

    @Option(
            names = "--grids",
            paramLabel = "N",
            description = "Use tensor grids, and so many in the iterations; default 2.")
    @Nullable
    String grids;

    @Option(names = "--layers", paramLabel = "N", description = "Fit so many level layers, and their thicknesses.")
    @Nullable
    String layers;

    @Option(
            names = "--norm",
            paramLabel = "NAME",
            description = "smooth (the default), or blocky for sharp boundaries.")
    @Nullable
    String norm;

    @Option(names = "--lambda", paramLabel = "WEIGHT", description = "Of the roughness; default the largest that fits.")
    @Nullable
    String lambda;

    @Option(names = "--bounds", paramLabel = "LOW,HIGH", description = "The least and greatest resistivity, ohm m.")
    @Nullable
    String bounds;

    Model over(Model model) {
        Map<String, String> given = new HashMap<>();
        for (OptionSpec option : own.options()) {
            Object value = option.getValue();
            if (value != null) {
                given.put(option.longestName().substring("--".length()), value.toString());
            }
        }
        InversionPlan plan = InversionSection.with(model.inversion(), given);
        Numerics numerics = model.numerics();
        boolean tunesGrids = grids != null || plan.grids() != InversionPlan.DEFAULT.grids();
        return model.with(plan)
                .with(tunesGrids ? numerics.with(numerics.choice().tuningGrids()) : numerics);
    }
}
