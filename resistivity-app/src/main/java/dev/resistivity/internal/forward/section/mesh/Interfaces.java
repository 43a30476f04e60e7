package dev.resistivity.internal.forward.section.mesh;

import dev.resistivity.internal.forward.simplex.Background;
import dev.resistivity.internal.forward.simplex.BoxTree;
import dev.resistivity.internal.forward.simplex.CutMesh;
import dev.resistivity.internal.forward.simplex.Cutter;
import dev.resistivity.internal.forward.simplex.Tolerance;
import java.util.Optional;

/**
 * All that a section's mesh must follow, in local coordinates. Nothing in it changes once it is made.
 *
 * @param earthSegments how many of the segments are the earth's; the others are the parameter grid's
 */
record Interfaces(
        SectionPlane plane,
        GroundLine ground,
        Tolerance tolerance,
        double halfWidth,
        Faceting faceting,
        SectionEarth earth,
        Optional<Lattice> parameters,
        Segments segments,
        int earthSegments,
        BoxTree index,
        Corners corners) {

    static Interfaces of(
            SectionPlan plan,
            SectionPlane plane,
            GroundLine ground,
            Stations stations,
            Tolerance tolerance,
            double halfWidth) {
        var segments = new Segments(ground, halfWidth, tolerance);
        SectionEarth.traceStraight(plan.earth(), plane, segments);
        var faceting = new Faceting(plan.earth().bodies(), plane, segments, stations, plan.accuracy());
        for (CrossSection polygon : faceting.polygons()) {
            polygon.trace(segments);
        }
        int earthSegments = segments.count;
        Optional<Lattice> parameters = Optional.empty();
        if (plan.parameters().isPresent()) {
            parameters = Optional.of(Lattice.of(plan.parameters().get(), plane));
            parameters.get().trace(segments);
        }
        BoxTree index = segments.index();
        return new Interfaces(
                plane,
                ground,
                tolerance,
                halfWidth,
                faceting,
                new SectionEarth(plan.earth(), plane, ground, faceting),
                parameters,
                segments,
                earthSegments,
                index,
                new Corners(segments, index, earthSegments, tolerance));
    }

    /** The background cut along all of them, without the air. */
    CutMesh cut(Background background) {
        var cutter = new Cutter(background, tolerance);
        for (int i = 0; i < corners.count; i++) {
            cutter.corner(corners.points[2 * i], corners.points[2 * i + 1]);
        }
        for (int i = 0; i < segments.count; i++) {
            cutter.cut(segments.facet(i));
        }
        CutMesh whole = cutter.finish();
        boolean[] below = new boolean[whole.regionCount()];
        for (int region = 0; region < below.length; region++) {
            below[region] = whole.samples()[2 * region + 1] < ground.at(whole.samples()[2 * region]);
        }
        return whole.keep(below);
    }
}
