package dev.resistivity.internal.forward.section;

import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.Measurements;
import dev.resistivity.internal.forward.section.mesh.SectionCells;
import dev.resistivity.internal.forward.section.mesh.SectionMesh;
import dev.resistivity.internal.forward.section.mesh.SectionPlan;
import dev.resistivity.internal.forward.section.mesh.Strike;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.internal.simplex.SimplexSolver;
import java.util.Arrays;
import java.util.List;

/**
 * A job as a section sees it.
 *
 * @param strike of the earth and of the parameter cells together
 */
record SectionJob(Job job, Strike strike, SimplexSolver solver, StrikeTransform.Distances distances) {
    SectionJob(Job job, Strike strike, SimplexSolver solver) {
        this(
                job,
                strike,
                solver,
                StrikeTransform.Distances.of(
                        job.measurements(), strike.frame(), job.earth().earth()));
    }

    Earth earth() {
        return job.earth().earth();
    }

    /** The first mesh for the readings. */
    SectionMesh mesh(Wavenumbers wavenumbers) {
        Measurements measurements = job.measurements();
        Pairs pairs = measurements.pairs();
        double[] spacings = new double[measurements.loadCount()];
        Arrays.fill(spacings, Double.POSITIVE_INFINITY);
        for (int pair = 0; pair < pairs.size(); pair++) {
            double distance = Math.max(distances.across()[pair], distances.along()[pair]);
            spacings[pairs.source(pair)] = Math.min(spacings[pairs.source(pair)], distance);
            spacings[pairs.receiver(pair)] = Math.min(spacings[pairs.receiver(pair)], distance);
        }
        return mesh(measurements.positions(), spacings, wavenumbers);
    }

    SectionMesh mesh(List<Point> electrodes, double[] spacings, Wavenumbers wavenumbers) {
        double halfWidth = wavenumbers.reach() / distances.stretch();
        return SectionMesh.of(new SectionPlan(
                earth(),
                strike.frame(),
                electrodes,
                spacings,
                halfWidth,
                job.accuracy(),
                job.cells().map(this::inSection)));
    }

    /** The cells lie in one row along the strike, so their numbers carry over, unless they run against the section. */
    private SectionCells inSection(ParameterCells cells) {
        Frame frame = strike.frame();
        int axis = Math.abs(cells.frame().cos() * frame.cos() + cells.frame().sin() * frame.sin()) > Math.sqrt(0.5)
                ? 0
                : 1;
        axis = cells.count(1 - axis) > 1 ? 1 - axis : axis;
        double[] own = cells.edges(axis);
        Point middle = cells.frame().toLocal(new Point(frame.east(), frame.north(), 0));
        double[] x = new double[own.length];
        for (int i = 0; i < x.length; i++) {
            x[i] = frame.toLocal(cells.frame().toMap(middle.with(axis, own[i]))).x();
        }
        boolean reversed = x[0] > x[1];
        Arrays.sort(x);
        // Followed to the far boundary, the bottom cells' sides would make two fifths of the triangles.
        double lowest = job.wanted() == Job.Wanted.STEPS
                ? cells.z()[0] - (x[x.length - 1] - x[0]) / 2
                : Double.NEGATIVE_INFINITY;
        return new SectionCells(x, cells.z(), cells.draped(), reversed, lowest);
    }

    /** The earth without the parts that end along the strike. */
    Earth withoutEnds() {
        Earth earth = earth();
        List<Body> ending = strike.ends().stream()
                .filter(end -> end.body() >= 0)
                .map(end -> earth.bodies().get(end.body()))
                .toList();
        boolean keepsGridded = ending.size() == strike.ends().size();
        return new Earth(
                earth.terrain(),
                earth.background(),
                earth.layers(),
                earth.gridded().filter(model -> keepsGridded),
                earth.without(ending).bodies());
    }
}
