package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.model.MeshChoice;
import dev.resistivity.solver.internal.cluster.Distributed;
import java.util.Optional;

/** A way to discretise the ground. */
public interface MeshKind {
    MeshChoice.Kind kind();

    Suitability judge(Job job);

    /** The solver that it takes for the job. */
    String solverName(Job job);

    /** That solver, if it works on other machines. */
    default Optional<Distributed> cluster(Job job) {
        return Optional.empty();
    }

    /** Has that solver compile its kernels. It may be called from any thread. */
    void warmUp(Job job);

    /**
     * Designs the meshes for a job, and solves nothing.
     *
     * @throws InputException if this kind or its solver cannot take the job
     */
    MeshSequence open(Job job);
}
