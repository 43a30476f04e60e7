package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.model.MeshChoice;

/** A way to discretise the ground. */
public interface MeshKind {
    MeshChoice.Kind kind();

    Suitability judge(Job job);

    /** The solver that it takes for the job. */
    String solverName(Job job);

    /** Has that solver compile its kernels. It may be called from any thread. */
    void warmUp(Job job);

    /**
     * Designs the meshes for a job, and solves nothing.
     *
     * @throws InputException if this kind or its solver cannot take the job
     */
    MeshSequence open(Job job);
}
