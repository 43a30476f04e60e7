package dev.resistivity.ecmg.internal.common;

import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Monitor;
import java.util.function.DoubleConsumer;

/** Tells the monitor how far one grid's solves have come, by how far each load's residual has fallen. */
public final class Progress {
    private final Monitor monitor;
    private final Grid grid;
    private final int loads;
    private double reported;

    public Progress(Monitor monitor, Grid grid, int loads) {
        this.monitor = monitor;
        this.grid = grid;
        this.loads = loads;
    }

    /** Hears the residuals of the load that follows so many others. */
    public DoubleConsumer towards(double goal, int done) {
        double[] start = {0};
        return residual -> {
            start[0] = Math.max(start[0], residual);
            double part = residual <= goal ? 1 : Math.log(start[0] / residual) / Math.log(start[0] / goal);
            report((done + part) / loads);
        };
    }

    /** Only a rise is passed on, so threads may report in any order. */
    public synchronized void report(double fraction) {
        if (fraction > reported) {
            reported = fraction;
            monitor.progress(grid, fraction);
        }
    }
}
