package dev.resistivity.fitted.internal.frontal;

import dev.resistivity.fitted.internal.kernel.Kernels;
import dev.resistivity.fitted.internal.kernel.Tiles;
import dev.resistivity.solver.Monitor;
import dev.resistivity.solver.internal.Workers;
import java.util.concurrent.CancellationException;

/** What a computation runs on. */
public record Machine(Kernels kernels, Tiles tiles, Workers workers, Monitor monitor) {
    public int lanes() {
        return kernels.lanes();
    }

    public int threads() {
        return workers.threads();
    }

    public Machine limitedTo(int threads) {
        return new Machine(kernels, tiles, workers.limitedTo(threads), monitor);
    }

    /** {@link Kernels#combine}, across the entries where there is only one lane to work on. */
    public void combine(double[] c, int cAt, int[] offsets, int from, int to, double[] x, int in, int out, int count) {
        if (lanes() == 1) {
            tiles.combine(c, cAt, offsets, from, to, x, in, out, count);
        } else {
            kernels.combine(c, cAt, lanes(), offsets, from, to, x, in, out, lanes(), count);
        }
    }

    public void checkCancelled() {
        if (monitor.isCancelled()) {
            throw new CancellationException("the solve was cancelled");
        }
    }

    /** How many batches of lanes so many wavenumbers fill. */
    public int batches(int wavenumbers) {
        return (wavenumbers + lanes() - 1) / lanes();
    }

    /** k² for each lane of a batch. Lanes beyond the last wavenumber repeat it. */
    public double[] squares(double[] wavenumbers, int batch) {
        double[] squares = new double[lanes()];
        for (int lane = 0; lane < squares.length; lane++) {
            double k = wavenumbers[Math.min(batch * squares.length + lane, wavenumbers.length - 1)];
            squares[lane] = k * k;
        }
        return squares;
    }
}
