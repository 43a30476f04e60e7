package dev.resistivity.internal.forward.tensor.halfspace;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.internal.forward.tensor.grid.Conductivity;
import dev.resistivity.internal.forward.tensor.grid.Level;
import dev.resistivity.internal.forward.tensor.grid.Site;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Solution;
import java.util.Arrays;
import java.util.List;

/** The pole potentials of a uniform earth. Per pair: V for 1 A, and what iteration may have left out of it. */
record Poles(double[] values, double[] errors, Outcome outcome) {
    static Poles exact(double[] values) {
        return new Poles(values, new double[values.length], new Outcome(Outcome.Status.CONVERGED, 0, 0));
    }

    /** The true ones in a half-space. */
    static Poles flat(Site site) {
        Pairs pairs = site.layout().pairs();
        List<Point> at = site.electrodes();
        List<Pole> sources = at.stream()
                .map(p -> Pole.below(site.anisotropy(), p, new Point(0, 0, 0), new Point(0, 0, 1)))
                .toList();
        double[] values = new double[pairs.size()];
        Arrays.setAll(values, pair -> sources.get(pairs.source(pair)).potential(at.get(pairs.receiver(pair))));
        return exact(values);
    }

    /** What the cascade's next grid makes of them. */
    static Poles solved(Cascade cascade, Tensor resistivity, Level level) {
        Solution solution = cascade.solve(level.problem(Conductivity.uniform(resistivity.inverse(), level.grid())));
        return new Poles(solution.values(), solution.errors(), solution.outcome());
    }
}
