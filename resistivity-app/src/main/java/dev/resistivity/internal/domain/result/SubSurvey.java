package dev.resistivity.internal.domain.result;

import java.util.List;

/** Some hard readings that were solved again as a survey of their own. */
public record SubSurvey(int readings, int electrodes, List<MeshRun> grids) {
    public SubSurvey {
        grids = List.copyOf(grids);
    }

    public MeshRun finest() {
        return grids.get(grids.size() - 1);
    }

    public double seconds() {
        return grids.stream().mapToDouble(MeshRun::seconds).sum();
    }
}
