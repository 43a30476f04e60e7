package dev.resistivity.internal.forward.tensor;

import dev.resistivity.internal.domain.earth.ScaledEarth;
import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.internal.forward.tensor.grid.Averaging;
import dev.resistivity.internal.forward.tensor.grid.Conductivity;
import dev.resistivity.solver.Cascade;
import java.util.Arrays;
import java.util.List;

/**
 * The error of replacing each cell that an interface cuts by an effective medium.
 *
 * <p>It is of first order, and the change between grids can hide it: it may cancel the second-order change, and it
 * jumps where a sheet becomes a bulky body and gets another medium. So it is measured apart, as the response of a
 * reading R to the rule of {@link Averaging}. That is done on the grid before the last, at an eighth of the work, and
 * first order halves it:
 *
 * <pre>c = (|R_halved − R| + ½ |R_laminate − R|) / 2</pre>
 *
 * @param ohms c per measurement
 */
record CutCellError(double[] ohms) {
    /** For the grid that will follow these. {@code series} has the job's earth on them. */
    static CutCellError after(GridJob task, List<GridLevel> levels, ReadingSeries series) {
        double[] readings = series.values().get(series.size() - 1);
        double[] halved = readings(task, levels, Averaging.AS_WHEN_HALVED, readings);
        double[] laminate = readings(task, levels, Averaging.LAMINATE, readings);
        double[] ohms = new double[readings.length];
        Arrays.setAll(
                ohms,
                m -> (Math.abs(halved[m] - readings[m])
                                + FittedConstants.OF_LAMINATE * Math.abs(laminate[m] - readings[m]))
                        / 2);
        return new CutCellError(ohms);
    }

    /** On the last grid under another rule, which needs no solve if it changes no cell. */
    private static double[] readings(GridJob task, List<GridLevel> levels, Averaging rule, double[] standard) {
        ScaledEarth earth = task.job().earth();
        GridLevel last = levels.get(levels.size() - 1);
        Conductivity usual = last.conductivity(earth);
        // A cut cell is anisotropic.
        if (!usual.isTensor()) {
            return standard;
        }
        Conductivity other = last.conductivity(earth, rule);
        if (Arrays.equals(other.values(), usual.values())) {
            return standard;
        }
        try (Cascade cascade = task.cascade(task.readings(levels.size()))) {
            for (GridLevel grid : levels.subList(0, levels.size() - 1)) {
                cascade.solve(
                        grid.level().problem(grid.conductivity(earth, rule).coefficient()));
            }
            double[] poles =
                    cascade.solve(last.level().problem(other.coefficient())).values();
            return last.correction().weights().readings(poles);
        }
    }

    /**
     * Relative to each reading, plus a part of the survey's root mean square: a reading's sensitivity changes sign along
     * an interface, so its own response may vanish by chance.
     *
     * @param outliers readings that say nothing about the others
     */
    double[] relativeTo(double[] readings, boolean[] outliers) {
        double[] errors = new double[ohms.length];
        Arrays.setAll(errors, m -> ohms[m] / Math.max(Math.abs(readings[m]), Double.MIN_NORMAL));
        double common = FittedConstants.COMMON_OF_MEDIUM * Richardson.rootMeanSquare(errors, outliers);
        Arrays.setAll(errors, m -> errors[m] + common);
        return errors;
    }
}
