package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.earth.ScaledEarth;
import dev.resistivity.internal.domain.result.MeshSize;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.solver.Outcome;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Ever finer meshes of one kind for one job, with the rule that makes readings and error estimates of their solutions.
 * It owns the far-field boundary and any half-space correction. For one thread.
 */
public interface MeshSequence extends AutoCloseable {
    /** One more mesh, and the readings of the job's earth as the meshes so far give them. */
    record Step(MeshSize size, Outcome outcome, Estimate estimate) {}

    /**
     * An earth's readings.
     *
     * @param derivative terms whose sum is ∂R / ∂ ln ρ, valid until the next solve; none unless the job is sensitive
     */
    record Solved(Estimate estimate, Supplier<List<Jacobian.Term>> derivative) {}

    /**
     * Readings to solve again on meshes of their own.
     *
     * @param jobs hardest first
     * @param suffice whether they can replace the next mesh
     */
    record SubSurveys(List<Job> jobs, boolean suffice) {
        public static final SubSurveys NONE = new SubSurveys(List.of(), false);
    }

    /** Before anything is solved: the measurements in parts, if the job is too large for one mesh. */
    default List<int[]> parts() {
        return List.of();
    }

    /** For a job in parts: a volume of the whole, if this kind has a better one than the first part's. */
    default Optional<Volume> overview() {
        return Optional.empty();
    }

    StoppingRule rule();

    /** The first few meshes, before any is solved. */
    List<Forecast> forecast();

    /** The mesh that {@link #refine} would solve. */
    Forecast next();

    /** The bytes that the last mesh holds in a loop, given its forecast. */
    default double held(Forecast last) {
        return last.bytes();
    }

    Step refine() throws MeshTooLarge;

    /** Sub-surveys for the readings still in doubt, if the next mesh does not fit or they are cheaper. */
    SubSurveys subSurveys(Estimate estimate, boolean nextFits);

    /** What would make the earth easier, as a sentence, or the empty string. */
    String advice();

    /** Under terrain, what 1 ohm m would read, or NaN where the meshes cannot tell that from zero; else nothing. Before it is closed. */
    double[] uniform();

    /** The job's earth and fields around the survey. Only straight after {@link #refine}. */
    Volume volume();

    /** Solves another earth on the meshes so far. A reading is then a smooth function of the conductivity. */
    Solved solve(ScaledEarth earth);

    /** Frees the solvers' memory, which {@link #solve} takes again. No mesh can be added afterwards. */
    @Override
    void close();
}
