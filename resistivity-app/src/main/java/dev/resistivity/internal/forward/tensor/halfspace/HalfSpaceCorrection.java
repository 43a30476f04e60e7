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
import dev.resistivity.solver.Request;
import dev.resistivity.solver.internal.Workers;
import java.util.ArrayList;
import java.util.List;

/**
 * Gives each grid's {@link CorrectionFactors}: a reading is scaled by the true value of a uniform earth over that
 * earth's value on the same grid. The uniform earth has the terrain, and the anisotropy found at the electrodes.
 *
 * <p>A reading that is nearly null there has no usable ratio. It gets the uniform earth's error added instead, times the
 * mean apparent resistivity of its poles. Scaling each pole by itself would not do: the far boundary shifts all poles
 * by a constant, which cancels in a difference but not in their factors.
 */
public final class HalfSpaceCorrection {
    /** The smooth rest under terrain is a small part of a reading, so its own tolerance may be so many times wider. */
    private static final double LENIENCE = 5;

    private final Site site;
    private final Solver solver;
    private final double tolerance;
    private final int threads;
    private final List<Level> levels = new ArrayList<>();
    private boolean[] byRatio = new boolean[0];

    /** Gives a new cascade within so many bytes. */
    public interface Solver {
        Cascade prepare(Request request, long bytes);
    }

    /** {@code tolerance} is the relative error that iteration may leave in a reading. */
    public HalfSpaceCorrection(Site site, Solver solver, double tolerance, int threads) {
        this.site = site;
        this.solver = solver;
        this.tolerance = tolerance;
        this.threads = threads;
    }

    /** The bytes that it needs besides a solver's: under terrain, each electrode has a load on all the faces. */
    public long memoryFor(Grid grid) {
        long boundaryNodes = grid.nodeCount() - (grid.cells(0) - 1L) * (grid.cells(1) - 1) * (grid.cells(2) - 1);
        return site.earth().isFlat() ? 0 : 8 * boundaryNodes * site.electrodes().size();
    }

    /** A cascade for these grids alone, with room for each thread's vectors but not for the last grid's fields. */
    private Cascade cascade(List<Level> grids, double allowed, long spare) {
        Request request = Request.measuring(site.layout().pairs(), allowed, grids.size());
        long least;
        try (Cascade probe = solver.prepare(request, Math.max(spare, 1))) {
            least = probe.memoryFor(grids.get(grids.size() - 1).grid());
        }
        long coarseFields = grids.size() < 2
                ? 0
                : 8L * grids.get(0).grid().nodeCount() * site.electrodes().size();
        return solver.prepare(request, least + Math.max(Math.min(spare, threads * least + coarseFields), 0));
    }

    /** What the grid makes of the uniform earth. The last grid that it refines gives the first guess. */
    private Poles onGrid(Level level, long spare) {
        Tensor rho = site.anisotropy();
        if (site.earth().isFlat() && rho.isDiagonal()) {
            return SeparablePoles.on(level, site.layout().pairs(), rho);
        }
        List<Level> grids = levels.stream()
                .filter(coarse -> level.grid().refines(coarse.grid()))
                .reduce((first, second) -> second)
                .map(coarse -> List.of(coarse, level))
                .orElse(List.of(level));
        try (Cascade cascade = cascade(grids, tolerance, spare)) {
            if (grids.size() > 1) {
                Poles.solved(cascade, rho, grids.get(0));
            }
            return Poles.solved(cascade, rho, level);
        }
    }

    private Poles underTerrain(Level level, Tensor resistivity, long spare) {
        try (Workers workers = new Workers(threads);
                Cascade cascade =
                        cascade(List.of(level), Math.min(LENIENCE * tolerance, 0.1), spare - memoryFor(level.grid()))) {
            return new TerrainPoles(site, resistivity).on(level, cascade, workers);
        }
    }

    /**
     * For the next grid, before the earth is solved on it. Its solves follow each other, and hold nothing afterwards.
     *
     * @param spare the bytes that are free beyond the least with which that grid can be solved
     */
    public CorrectionFactors next(Level level, long spare) {
        Measurements layout = site.layout();
        Pairs pairs = layout.pairs();
        Tensor rho = site.anisotropy();
        boolean flat = site.earth().isFlat();
        Poles truth = flat ? Poles.flat(site) : underTerrain(level, rho, spare);
        Poles onGrid = onGrid(level, spare);
        Poles isotropic = flat || rho.isIsotropic() ? truth : underTerrain(level, Tensor.isotropic(1), spare);
        levels.add(level);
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
}
