package dev.resistivity.internal.forward.fitted.mesh;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import java.util.List;
import java.util.Optional;

/**
 * What to mesh.
 *
 * @param frame whose axes the uncut cells follow
 * @param electrodes in map coordinates
 * @param spacings for each electrode, the distance to the nearest electrode that measures it; finite and positive
 * @param halfWidth the least distance from the middle of the electrodes to the far boundary
 * @param accuracy the relative error that readings may have
 * @param mostCells that the mesh may have
 */
public record FittedPlan(
        Earth earth,
        Frame frame,
        List<Point> electrodes,
        double[] spacings,
        double halfWidth,
        double accuracy,
        Optional<ParameterCells> parameters,
        int mostCells) {}
