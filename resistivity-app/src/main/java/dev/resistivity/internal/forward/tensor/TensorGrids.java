package dev.resistivity.internal.forward.tensor;

import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.MeshKind;
import dev.resistivity.internal.forward.MeshSequence;
import dev.resistivity.internal.forward.Solvers;

/** Nested tensor grids, solved by the {@link ForwardSolver} that the job names. */
public record TensorGrids(Solvers solvers) implements MeshKind {
    @Override
    public MeshSequence open(Job job) {
        return new GridSequence(new GridJob(job, solvers.named(job.numerics().solver())));
    }
}
