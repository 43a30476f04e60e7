package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.model.InversionPlan;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.model.Numerics;
import dev.resistivity.internal.io.model.InversionSection;
import java.util.HashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The options of invert that win over the model file's keys of the same names. */
final class InversionOptions {
    private final Map<String, String> given = new HashMap<>();

    @Option(
            names = "--error",
            paramLabel = "FRACTION",
            description = "Of each reading; default from reciprocals, the file, or 0.03.")
    void error(double fraction) {
        given.put("error", Double.toString(fraction));
    }

    @Option(
            names = "--ip-error",
            paramLabel = "VALUE",
            description = "Of each IP value, in its unit; default estimated.")
    void ipError(double value) {
        given.put("ip-error", Double.toString(value));
    }

    @Option(
            names = "--change-error",
            paramLabel = "FRACTION",
            description = "Of each change in a later survey; default estimated.")
    void changeError(double fraction) {
        given.put("change-error", Double.toString(fraction));
    }

    @Option(names = "--robust", description = "Discount readings that lie far from the fit, as outliers (the default).")
    void robust(boolean unused) {
        given.put("robust", "true");
    }

    @Option(names = "--no-robust", description = "Fit every reading by least squares.")
    void notRobust(boolean unused) {
        given.put("robust", "false");
    }

    @Option(names = "--iterations", paramLabel = "N", description = "The most; default 20.")
    void iterations(int most) {
        given.put("iterations", Integer.toString(most));
    }

    @Option(
            names = "--grids",
            paramLabel = "N",
            description = "Use tensor grids, and so many in the iterations; default 2.")
    void grids(int count) {
        given.put("grids", Integer.toString(count));
    }

    @Option(names = "--layers", paramLabel = "N", description = "Fit so many level layers, and their thicknesses.")
    void layers(int count) {
        given.put("layers", Integer.toString(count));
    }

    @Option(
            names = "--norm",
            paramLabel = "NAME",
            description = "smooth (the default), or blocky for sharp boundaries.")
    void norm(String name) {
        given.put("norm", name);
    }

    @Option(names = "--lambda", paramLabel = "WEIGHT", description = "Of the roughness; default the largest that fits.")
    void lambda(double weight) {
        given.put("lambda", Double.toString(weight));
    }

    @Option(names = "--bounds", paramLabel = "LOW,HIGH", description = "The least and greatest resistivity, ohm m.")
    void bounds(String pair) {
        given.put("bounds", pair);
    }

    Model over(Model model) {
        InversionPlan plan = InversionSection.with(model.inversion(), given);
        Numerics numerics = model.numerics();
        boolean tunesGrids = given.containsKey("grids") || plan.grids() != InversionPlan.DEFAULT.grids();
        return model.with(plan)
                .with(tunesGrids ? numerics.with(numerics.choice().tuningGrids()) : numerics);
    }
}
