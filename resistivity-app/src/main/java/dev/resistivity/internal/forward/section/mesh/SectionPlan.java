package dev.resistivity.internal.forward.section.mesh;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import java.util.List;
import java.util.Optional;

/**
 * What to mesh.
 *
 * @param frame one in which {@link Strike} finds the earth constant along y
 * @param electrodes in map coordinates
 * @param spacings for each electrode, the distance to the nearest electrode that measures it; infinite if none does
 * @param halfWidth the least distance from the middle of the electrodes to the far boundary
 * @param accuracy the relative error that readings may have
 */
public record SectionPlan(
        Earth earth,
        Frame frame,
        List<Point> electrodes,
        double[] spacings,
        double halfWidth,
        double accuracy,
        Optional<SectionCells> parameters) {}
