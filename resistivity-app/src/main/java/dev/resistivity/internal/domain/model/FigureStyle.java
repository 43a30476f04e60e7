package dev.resistivity.internal.domain.model;

import dev.resistivity.internal.domain.earth.Earth;
import java.util.Optional;

/**
 * What the user asks of the report's pictures.
 *
 * @param range of the colours of true and apparent resistivities, ohm m
 * @param maxDepth below the ground, at which pictures of the earth end, m
 * @param outlines an earth whose layers and bodies are outlined on them
 */
public record FigureStyle(
        Optional<String> title,
        Optional<Interval> range,
        ColourMap map,
        Optional<Double> maxDepth,
        Optional<Earth> outlines) {
    public static final FigureStyle DEFAULT =
            new FigureStyle(Optional.empty(), Optional.empty(), ColourMap.VIRIDIS, Optional.empty(), Optional.empty());
}
