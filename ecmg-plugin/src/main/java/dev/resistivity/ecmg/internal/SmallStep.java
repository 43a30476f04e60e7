package dev.resistivity.ecmg.internal;

import dev.resistivity.solver.Grid;

/** A refinement by less than a halving: each run of two or three cells gets one more. */
final class SmallStep {
    private SmallStep() {}

    static boolean leads(Grid coarse, Grid fine) {
        return leads(coarse, fine, 2) || leads(coarse, fine, 3);
    }

    private static boolean leads(Grid coarse, Grid fine, int run) {
        for (int axis = 0; axis < 3; axis++) {
            int runs = coarse.cells(axis) / run;
            if (coarse.cells(axis) != run * runs || fine.cells(axis) != (run + 1) * runs) {
                return false;
            }
            for (int i = 0; i <= runs; i++) {
                double gap = Math.abs(fine.coordinate(axis, (run + 1) * i) - coarse.coordinate(axis, run * i));
                if (gap > 1e-9 * coarse.width(axis, Math.max(run * i - 1, 0))) {
                    return false;
                }
            }
        }
        return true;
    }
}
