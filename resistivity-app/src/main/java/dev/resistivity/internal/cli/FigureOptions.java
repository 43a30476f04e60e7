package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.io.model.FigureKeys;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for the report's pictures, which win over the keys of the same names under {@code output}. */
final class FigureOptions {
    @Option(names = "--title", paramLabel = "TEXT", description = "Of the report and its pictures of the earth.")
    private @Nullable String title;

    @Option(
            names = {"--colour-range", "--color-range"},
            paramLabel = "LOW,HIGH",
            description = "Of resistivities in pictures, ohm m; default from the values.")
    private @Nullable String range;

    @Option(
            names = {"--colour-map", "--color-map"},
            paramLabel = "NAME",
            description = "viridis (the default), magma, turbo, spectral, coolwarm or grey.")
    private @Nullable String map;

    @Option(names = "--max-depth", paramLabel = "METRES", description = "Where pictures of the earth end.")
    private @Nullable String maxDepth;

    @Option(
            names = "--outlines",
            paramLabel = "MODEL.yaml",
            description = "Outline that model's layers and bodies, as in a synthetic test.")
    private @Nullable String outlines;

    Model over(Model model) {
        return model.with(FigureKeys.with(model.figures(), given()));
    }

    /** Each option by its key's name, with null if it is not given. */
    Map<String, @Nullable String> given() {
        Map<String, @Nullable String> given = new HashMap<>();
        given.put("title", title);
        given.put("colour-range", range);
        given.put("colour-map", map);
        given.put("max-depth", maxDepth);
        given.put("outlines", outlines);
        return given;
    }
}
