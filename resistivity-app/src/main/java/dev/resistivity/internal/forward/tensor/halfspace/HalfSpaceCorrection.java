package dev.resistivity.internal.forward.tensor.halfspace;

import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.internal.forward.Measurements;
import dev.resistivity.internal.forward.PoleWeights;
import dev.resistivity.internal.forward.tensor.grid.Level;
import dev.resistivity.internal.forward.tensor.grid.Site;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.internal.Workers;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Gives each grid's {@link CorrectionFactors}: a reading is scaled by the true value of a uniform earth over that
 * earth's value on the same grid. The uniform earth has the terrain, and the anisotropy found at the electrodes.
 *
 * <p>A reading that is nearly null there has no usable ratio. It gets the uniform earth's error added instead, times the
 * mean apparent resistivity of its poles. Scaling each pole by itself would not do: the far boundary shifts all poles
 * by a constant, which cancels in a difference but not in their factors.
 */
public final class HalfSpaceCorrection implements AutoCloseable {

    private final Site site;
    private final Workers workers;

    /** For the values on the grid, the true ones under terrain, and those of isotropic ground: as many as are solved. */
    private final List<Cascade> cascades;

    private boolean[] byRatio = new boolean[0];

    /** {@code solver} gives a new cascade for the layout's pairs at each call. */
    public HalfSpaceCorrection(Site site, Supplier<Cascade> solver, int threads) {
        this.site = site;
        workers = new Workers(threads);
        cascades = Stream.generate(solver).limit(cascades(site)).toList();
    }

    /** How many cascades the correction of a site takes. */
    public static int cascades(Site site) {
        if (site.earth().isFlat()) {
            return site.anisotropy().isDiagonal() ? 0 : 1;
        }
        return site.anisotropy().isIsotropic() ? 2 : 3;
    }

    /** The most that any one of its cascades needs for the next grid. */
    public long memoryFor(Grid grid) {
        long most = cascades.stream().mapToLong(c -> c.memoryFor(grid)).max().orElse(0);
        long boundaryNodes = grid.nodeCount() - (grid.cells(0) - 1L) * (grid.cells(1) - 1) * (grid.cells(2) - 1);
        // Under terrain, each electrode has a load on all the faces.
        return site.earth().isFlat()
                ? most
                : Math.min(most, Long.MAX_VALUE / 8)
                        + 8 * boundaryNodes * site.electrodes().size();
    }

    public CorrectionFactors next(Level level) {
        Measurements layout = site.layout();
        Pairs pairs = layout.pairs();
        Tensor rho = site.anisotropy();
        boolean flat = site.earth().isFlat();
        Poles truth = flat ? Poles.flat(site) : new TerrainPoles(site, rho).on(level, cascades.get(1), workers);
        Poles onGrid =
                cascades.isEmpty() ? SeparablePoles.on(level, pairs, rho) : Poles.solved(cascades.get(0), rho, level);
        Poles isotropic = cascades.size() < 3
                ? truth
                : new TerrainPoles(site, Tensor.isotropic(1)).on(level, cascades.get(2), workers);
        int count = layout.measurementCount();
        if (byRatio.length == 0) {
            // Chosen once, so that a reading's error is the same series in h on all grids.
            byRatio = new boolean[count];
            for (int m = 0; m < count; m++) {
                byRatio[m] = Math.abs(pairs.combine(m, truth.values()))
                        >= FittedConstants.NEARLY_NULL * layout.typicalResistance(m);
            }
        }
        double[] terms = new double[4 * count];
        double[] uniform = new double[flat ? 0 : count];
        double[] errors = new double[count];
        for (int m = 0; m < count; m++) {
            double wanted = pairs.combine(m, truth.values());
            double found = pairs.combine(m, onGrid.values());
            int poles = 0;
            for (int term = 0; term < 4; term++) {
                poles += pairs.pair(m, term) < 0 ? 0 : 1;
            }
            for (int term = 0; term < 4; term++) {
                int pair = pairs.pair(m, term);
                if (pair >= 0) {
                    double weight = byRatio[m]
                            ? Pairs.sign(term) * wanted / found
                            : Pairs.sign(term) + (wanted - found) / (poles * onGrid.values()[pair]);
                    terms[4 * m + term] = layout.sign(m) * weight;
                }
            }
            errors[m] = (Math.abs(pairs.combine(m, truth.errors())) + Math.abs(pairs.combine(m, onGrid.errors())))
                    / pairs.scale(m, truth.values());
            if (!flat) {
                uniform[m] = layout.sign(m) * pairs.combine(m, isotropic.values());
            }
        }
        Outcome outcome = truth.outcome().and(onGrid.outcome()).and(isotropic.outcome());
        return new CorrectionFactors(new PoleWeights(pairs, terms), uniform, errors, outcome);
    }

    @Override
    public void close() {
        cascades.forEach(Cascade::close);
        workers.close();
    }
}
