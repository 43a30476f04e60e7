package dev.resistivity.internal.forward.tensor.halfspace;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.forward.tensor.grid.Level;
import dev.resistivity.internal.forward.tensor.grid.Site;
import dev.resistivity.solver.Pairs;
import java.util.List;

/** The true potentials in a half-space. */
final class FlatPoles implements PoleSeries {
    private final Poles poles;

    FlatPoles(Site site) {
        Pairs pairs = site.layout().pairs();
        List<Pole> sources = site.electrodes().stream()
                .map(p -> Pole.below(site.anisotropy(), p, new Point(0, 0, 0), new Point(0, 0, 1)))
                .toList();
        double[] values = new double[pairs.size()];
        for (int pair = 0; pair < values.length; pair++) {
            values[pair] =
                    sources.get(pairs.source(pair)).potential(site.electrodes().get(pairs.receiver(pair)));
        }
        poles = Poles.exact(values);
    }

    @Override
    public Poles next(Level level) {
        return poles;
    }
}
