package dev.resistivity.internal.forward.tensor.halfspace;

import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.internal.forward.Measurements;
import dev.resistivity.internal.forward.PoleWeights;
import dev.resistivity.internal.forward.tensor.grid.Level;
import dev.resistivity.internal.forward.tensor.grid.Site;
import dev.resistivity.internal.forward.tensor.halfspace.PoleSeries.Poles;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.internal.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Gives each grid's {@link CorrectionFactors}: a reading is scaled by the true value of a uniform earth over that earth's value
 * on the same grid. The uniform earth has the terrain, and the anisotropy found at the electrodes.
 *
 * <p>A reading that is nearly null there has no usable ratio. It gets the uniform earth's error added instead, times the
 * mean apparent resistivity of its poles. Scaling each pole by itself would not do: the far boundary shifts all poles
 * by a constant, which cancels in a difference but not in their factors.
 */
public final class HalfSpaceCorrection implements AutoCloseable {

    private final Measurements layout;
    private final boolean flat;
    private final Workers workers;

    /** True values, values on the grid, and under anisotropic terrain the true values of isotropic ground. */
    private final List<PoleSeries> series = new ArrayList<>();

    private boolean[] byRatio = new boolean[0];

    /** {@code cascades} gives a new cascade for the layout's pairs at each call. */
    public HalfSpaceCorrection(Site site, Supplier<Cascade> cascades, int threads) {
        workers = new Workers(threads);
        layout = site.layout();
        flat = site.earth().isFlat();
        Tensor resistivity = site.anisotropy();
        series.add(flat ? new FlatPoles(site) : new TerrainPoles(site, resistivity, cascades.get(), workers));
        series.add(
                isSeparable(site)
                        ? new SeparablePoles(layout.pairs(), resistivity)
                        : new SolvedPoles(cascades.get(), resistivity));
        if (!flat && !resistivity.isIsotropic()) {
            series.add(new TerrainPoles(site, Tensor.isotropic(1), cascades.get(), workers));
        }
    }

    private static boolean isSeparable(Site site) {
        return site.earth().isFlat() && site.anisotropy().isDiagonal();
    }

    /** How many cascades the correction of a site takes. */
    public static int cascades(Site site) {
        if (site.earth().isFlat()) {
            return isSeparable(site) ? 0 : 1;
        }
        return site.anisotropy().isIsotropic() ? 2 : 3;
    }

    /** The most that any one of its cascades needs for the next grid. */
    public long memoryFor(Grid grid) {
        return series.stream().mapToLong(s -> s.memoryFor(grid)).max().orElse(0);
    }

    public CorrectionFactors next(Level level) {
        Pairs pairs = layout.pairs();
        Poles truth = series.get(0).next(level);
        Poles onGrid = series.get(1).next(level);
        Poles isotropic = series.size() > 2 ? series.get(2).next(level) : truth;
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
        return new CorrectionFactors(
                new PoleWeights(pairs, terms),
                uniform,
                errors,
                truth.outcome().and(onGrid.outcome()).and(isotropic.outcome()));
    }

    @Override
    public void close() {
        series.forEach(PoleSeries::close);
        workers.close();
    }
}
