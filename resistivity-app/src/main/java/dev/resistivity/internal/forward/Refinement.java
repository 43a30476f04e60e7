package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.result.MeshRun;
import dev.resistivity.internal.domain.result.SubSurvey;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Accuracy on demand: refines one job's meshes until every reading's estimate is small enough. */
final class Refinement {
    private Refinement() {}

    /**
     * One job's meshes, as far as they were taken.
     *
     * @param meshes kept only if other earths will be solved on them
     * @param bytes that they hold in a loop
     */
    record Refined(
            Optional<MeshSequence> meshes,
            Estimate estimate,
            double[] uniform,
            SubSurvey work,
            double bytes,
            List<Job> subSurveys,
            Optional<String> shortfall) {}

    /** As far as the job's memory allows. */
    static Refined of(MeshSequence meshes, Job job) {
        try {
            return refine(meshes, job, false);
        } catch (MeshTooLarge full) {
            throw new InputException(String.valueOf(full.getMessage()));
        }
    }

    /** For a job that has only a share of the memory. Nothing, if more might give a better result. */
    static Optional<Refined> inShare(MeshSequence meshes, Job job) {
        List<Forecast> first = meshes.forecast();
        if (!Forecast.leaveRoom(first, job)
                || !first.stream().limit(meshes.rule().fewest()).allMatch(mesh -> mesh.fits(job))) {
            return Optional.empty();
        }
        try {
            return Optional.of(refine(meshes, job, true));
        } catch (MeshTooLarge cramped) {
            return Optional.empty();
        }
    }

    /** Throws if the first mesh does not fit, or in a share if any that is wanted does not. */
    private static Refined refine(MeshSequence meshes, Job job, boolean inShare) throws MeshTooLarge {
        List<MeshRun> runs = new ArrayList<>();
        Forecast next = meshes.next();
        Estimate estimate = step(meshes, job, runs);
        while (true) {
            double bytes = meshes.held(next);
            next = meshes.next();
            boolean fits = inShare || next.fits(job);
            StoppingRule rule = meshes.rule();
            StoppingRule.Verdict verdict = rule.decide(estimate, runs.size(), fits);
            Optional<String> shortfall = Shortfalls.of(verdict, estimate, runs.size(), next, job);
            boolean maySplit = verdict == StoppingRule.Verdict.REFINE
                    ? runs.size() >= rule.fewest()
                    : verdict == StoppingRule.Verdict.NO_ROOM && !next.essential();
            MeshSequence.SubSurveys split = maySplit ? meshes.subSurveys(estimate, fits) : MeshSequence.SubSurveys.NONE;
            boolean goesOn = verdict == StoppingRule.Verdict.REFINE && !split.suffice();
            // A far-field boundary moves out only as far as there is room.
            if (inShare && (goesOn ? !next.fits(job) : verdict == StoppingRule.Verdict.BOUNDARY_TOO_NEAR)) {
                throw new MeshTooLarge(next, job);
            } else if (goesOn) {
                try {
                    estimate = step(meshes, job, runs);
                    continue;
                } catch (MeshTooLarge full) {
                    if (inShare) {
                        throw full;
                    }
                    shortfall = Optional.ofNullable(full.getMessage());
                    split = meshes.subSurveys(estimate, false);
                }
            }
            return new Refined(
                    job.isReused() ? Optional.of(meshes) : Optional.empty(),
                    estimate,
                    meshes.uniform(),
                    new SubSurvey(estimate.count(), job.measurements().loadCount(), runs),
                    job.isSensitive() ? bytes : 0,
                    split.jobs(),
                    split.suffice() ? Optional.empty() : shortfall.map(why -> why + meshes.advice()));
        }
    }

    /** Solves the next mesh and tells of it. */
    private static Estimate step(MeshSequence meshes, Job job, List<MeshRun> runs) throws MeshTooLarge {
        long start = System.nanoTime();
        MeshSequence.Step step;
        try {
            step = meshes.refine();
        } catch (OutOfMemoryError full) {
            throw new MeshTooLarge(Shortfalls.heapRanOut(runs.size() + 1, job));
        }
        Estimate estimate = step.estimate();

        MeshRun run = new MeshRun(
                step.size(),
                step.outcome(),
                (System.nanoTime() - start) / 1e9,
                estimate.isKnown() ? estimate.worst() : Double.NaN,
                estimate.isKnown() ? estimate.median() : Double.NaN);
        runs.add(run);
        job.listener().solved(run);
        return estimate;
    }
}
