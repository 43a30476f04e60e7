package dev.resistivity.internal.forward;

/** A way to discretise the ground. */
public interface MeshKind {
    /**
     * Designs the meshes for a job, and solves nothing.
     *
     * @throws InputException if this kind or its solver cannot take the job
     */
    MeshSequence open(Job job);
}
