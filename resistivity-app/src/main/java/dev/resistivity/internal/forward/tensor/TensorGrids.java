package dev.resistivity.internal.forward.tensor;

import dev.resistivity.internal.domain.model.MeshChoice;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.MeshKind;
import dev.resistivity.internal.forward.MeshSequence;
import dev.resistivity.internal.forward.Solvers;
import dev.resistivity.internal.forward.Suitability;
import dev.resistivity.solver.internal.cluster.Distributed;
import java.util.Optional;

/** Nested tensor grids, solved by the {@link ForwardSolver} that the job names. */
public record TensorGrids(Solvers solvers) implements MeshKind {
    @Override
    public MeshChoice.Kind kind() {
        return MeshChoice.Kind.TENSOR;
    }

    @Override
    public Suitability judge(Job job) {
        String solver = solverName(job);
        return solvers.forSimplices().containsKey(solver) && !solvers.forGrids().containsKey(solver)
                ? Suitability.impossible("the solver '" + solver + "' knows no tensor grids")
                : Suitability.needsTetrahedra(job.earth().earth())
                        .map(Suitability::impossible)
                        .orElse(new Suitability(Suitability.Rank.GENERAL, "they take any earth"));
    }

    @Override
    public String solverName(Job job) {
        return job.numerics().solver();
    }

    @Override
    public Optional<Distributed> cluster(Job job) {
        return Solvers.distributed(solvers.named(solverName(job)));
    }

    @Override
    public void warmUp(Job job) {
        solvers.named(solverName(job)).warmUp();
    }

    @Override
    public MeshSequence open(Job job) {
        return new GridSequence(new GridJob(job, solvers.named(job.numerics().solver())));
    }
}
