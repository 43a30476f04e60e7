package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.model.InversionPlan;
import dev.resistivity.internal.io.model.InversionSection;
import java.util.HashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The options that size the parameter cells. */
final class CellOptions {
    private final Map<String, String> given = new HashMap<>();

    @Option(names = "--cell", paramLabel = "METRES", description = "The parameter cells' width among the electrodes.")
    void cell(double metres) {
        given.put("cell", Double.toString(metres));
    }

    @Option(names = "--depth", paramLabel = "METRES", description = "The depth that the parameter cells reach.")
    void depth(double metres) {
        given.put("depth", Double.toString(metres));
    }

    InversionPlan over(InversionPlan plan) {
        return InversionSection.with(plan, given);
    }
}
