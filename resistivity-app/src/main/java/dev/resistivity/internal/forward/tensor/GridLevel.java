package dev.resistivity.internal.forward.tensor;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.ScaledEarth;
import dev.resistivity.internal.forward.tensor.grid.Averaging;
import dev.resistivity.internal.forward.tensor.grid.Conductivity;
import dev.resistivity.internal.forward.tensor.grid.Level;
import dev.resistivity.internal.forward.tensor.halfspace.CorrectionFactors;
import org.jspecify.annotations.Nullable;

/** One grid of a sequence, with what every earth on it shares. For one thread. */
final class GridLevel {
    private final GridJob job;
    private final Level level;
    private final CorrectionFactors correction;
    private int[] owners = new int[0];

    /** The earth that was sampled last, which a loop scales again and again. */
    private @Nullable Earth sampled;

    private @Nullable Conductivity sample;

    GridLevel(GridJob job, Level level, CorrectionFactors correction) {
        this.job = job;
        this.level = level;
        this.correction = correction;
    }

    Level level() {
        return level;
    }

    CorrectionFactors correction() {
        return correction;
    }

    /** Per cell, the merged parameter cell that holds it. */
    int[] owners() {
        if (owners.length == 0) {
            owners = job.site().owners(job.merged().orElseThrow().cells(), level.grid());
        }
        return owners;
    }

    Conductivity conductivity(ScaledEarth earth) {
        if (sample == null || !earth.earth().equals(sampled)) {
            forget();
            sample = job.conductivity(earth.earth(), level.grid(), Averaging.STANDARD);
            sampled = earth.earth();
        }
        return scaled(sample, earth);
    }

    /** Under a rule that is used once, and so not kept. */
    Conductivity conductivity(ScaledEarth earth, Averaging rule) {
        return scaled(job.conductivity(earth.earth(), level.grid(), rule), earth);
    }

    private Conductivity scaled(Conductivity conductivity, ScaledEarth earth) {
        return earth.isScaled()
                ? conductivity.times(job.merged().orElseThrow().geometricMean(earth.factors()), owners())
                : conductivity;
    }

    /** Frees what can be computed again. */
    void forget() {
        sample = null;
        owners = new int[0];
    }
}
