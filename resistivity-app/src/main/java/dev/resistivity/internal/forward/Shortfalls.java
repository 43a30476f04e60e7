package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.model.Numerics;
import java.util.Locale;
import java.util.Optional;

/** Why a run ends short of its accuracy, in words that follow "because". */
final class Shortfalls {

    private Shortfalls() {}

    /** The reason behind a verdict, after so many meshes; none if the accuracy is reached. */
    static Optional<String> of(StoppingRule.Verdict verdict, Estimate estimate, int meshes, Forecast next, Job job) {
        return Optional.ofNullable(
                switch (verdict) {
                    case REFINE, REACHED -> null;
                    case NOT_CONVERGED ->
                        "the solver did not converge on grid " + meshes + " ("
                                + estimate.status()
                                        .name()
                                        .toLowerCase(Locale.ROOT)
                                        .replace('_', ' ') + ")";
                    case NOTHING_COUNTS -> "every reading is near-null, so none can be held to a relative accuracy";
                    case BOUNDARY_TOO_NEAR -> "the far-field boundary is too near; raise mesh.padding, or leave it out";
                    case UNRESOLVABLE -> "finer grids would not help";
                    case LOST_IN_ROUNDING ->
                        "some readings are lost in the rounding of far larger potentials; lower the contrast,"
                                + " since a material 10,000 times more resistive than its neighbour already insulates";
                    case MOST_MESHES -> ofMostMeshes(meshes, job);
                    case NO_ROOM -> "the next grid " + next.obstacle(job);
                });
    }

    private static String ofMostMeshes(int meshes, Job job) {
        int most = job.options().maxGrids();
        if (job.wanted() == Job.Wanted.CHECK && meshes < most) {
            return "finer grids would cost more than the inversion; mesh: {max-grids: 4} allows them";
        }
        return job.numerics().choice().tunesGrids() || most < Numerics.MeshOptions.AUTOMATIC.maxGrids()
                ? "mesh.max-grids allows no more than " + most + " grids"
                : meshes + " meshes did not settle the readings";
    }

    static String heapRanOut(int mesh, Job job) {
        return "the heap ran out on grid " + mesh + "; give the JVM more, or lower `memory`"
                + (job.cells().isPresent() ? ", or use larger parameter cells (--cell)" : "");
    }
}
