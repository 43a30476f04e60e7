package dev.resistivity.internal.result;

import java.util.List;

/** Some hard readings that were solved again as a survey of their own. */
public record CloseUp(int readings, int electrodes, List<GridRun> grids) {
    public CloseUp {
        grids = List.copyOf(grids);
    }

    public GridRun finest() {
        return grids.get(grids.size() - 1);
    }

    public double seconds() {
        return grids.stream().mapToDouble(GridRun::seconds).sum();
    }
}
