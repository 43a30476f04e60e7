package dev.resistivity.internal.io.model;

import dev.resistivity.internal.domain.model.ColourMap;
import dev.resistivity.internal.domain.model.FigureStyle;
import dev.resistivity.internal.domain.model.Interval;
import dev.resistivity.internal.io.model.yaml.Key;
import dev.resistivity.internal.io.model.yaml.Node;
import dev.resistivity.internal.io.model.yaml.Types;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The keys under {@code output} that concern the report's pictures. */
public final class FigureKeys {
    static final Key<String> TITLE = Types.matching("one line of at most 100 characters", "^.{1,100}$")
            .optional("title", "Of the report and its pictures of the earth.");
    static final Key<Interval> RANGE = Types.numbers("[low, high]", Materials.OHM_M, 2, 2)
            .as(node -> InversionSection.interval(node, node.numbers()))
            .optional(
                    "colour-range", "Of true and apparent resistivities in pictures, ohm m; default from the values.");
    static final Key<ColourMap> MAP = Types.choice(Arrays.stream(ColourMap.values())
                    .map(map -> map.name().toLowerCase(Locale.ROOT))
                    .toArray(String[]::new))
            .as(node -> ColourMap.valueOf(node.word().toUpperCase(Locale.ROOT)))
            .optional("colour-map", "Of the pictures; default viridis.");
    static final Key<Double> MAX_DEPTH =
            ValueTypes.LENGTH.optional("max-depth", "The depth at which pictures of the earth end, m.");
    static final Key<Path> OUTLINES =
            Types.FILE.optional("outlines", "A model file whose layers and bodies are outlined on those pictures.");

    private FigureKeys() {}

    static FigureStyle read(Node output) {
        return new FigureStyle(
                output.find(TITLE),
                output.find(RANGE),
                output.get(MAP, FigureStyle.DEFAULT.map()),
                output.find(MAX_DEPTH),
                output.find(OUTLINES).map(ModelFiles::earth));
    }

    /** A style with options of the command line, by the names of their keys, in place of its own values. */
    public static FigureStyle with(FigureStyle style, Map<String, @Nullable String> options) {
        return new FigureStyle(
                option(TITLE, options).or(style::title),
                Optional.ofNullable(options.get(RANGE.name()))
                        .map(pair -> InversionSection.resistivities(RANGE, pair))
                        .or(style::range),
                option(MAP, options).orElse(style.map()),
                option(MAX_DEPTH, options).or(style::maxDepth),
                option(OUTLINES, options).map(ModelFiles::earth).or(style::outlines));
    }

    private static <T> Optional<T> option(Key<T> key, Map<String, @Nullable String> options) {
        return Optional.ofNullable(options.get(key.name())).map(key::option);
    }
}
