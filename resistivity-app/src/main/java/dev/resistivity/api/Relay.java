package dev.resistivity.api;

import dev.resistivity.internal.domain.result.MeshSize;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Monitor;

/** Passes on what solvers and meshes report. Meshes may outlive a call, so the hearer can be changed. */
final class Relay implements Monitor, Job.Listener {
    private volatile Progress hearer = (nodes, fraction) -> {};

    void to(Progress other) {
        hearer = other;
    }

    @Override
    public void progress(Grid solved, double fraction) {
        hearer.report(solved.nodeCount(), fraction);
    }

    @Override
    public void progress(MeshSize mesh, double fraction) {
        hearer.report((int) mesh.nodes(), fraction);
    }

    @Override
    public boolean isCancelled() {
        return hearer.isCancelled();
    }
}
