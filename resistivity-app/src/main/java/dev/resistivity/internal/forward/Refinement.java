package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.result.MeshRun;
import dev.resistivity.internal.domain.result.SubSurvey;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.solver.Outcome;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Accuracy on demand: builds a forward model by refining meshes until every reading's estimate is small enough. */
public final class Refinement {
    private final MeshKind kind;

    /** One job's meshes, as far as they were taken. */
    private record Refined(
            MeshSequence meshes,
            Estimate estimate,
            List<MeshRun> runs,
            double bytes,
            List<Job> subSurveys,
            Optional<String> shortfall) {}

    public Refinement(MeshKind kind) {
        this.kind = kind;
    }

    /** The first few meshes, without solving anything. */
    public List<Forecast> forecast(Job job) {
        try (MeshSequence meshes = kind.open(job)) {
            return meshes.forecast();
        }
    }

    /** Solves the whole survey, and then the readings that it leaves in doubt as sub-surveys. */
    public ForwardModel build(Job job) {
        Refined whole;
        Optional<Volume> volume;
        try (MeshSequence meshes = kind.open(job)) {
            Forecast.requireRoom(meshes.forecast(), job);
            whole = refine(meshes, job);
            if (whole.estimate.status() != Outcome.Status.DIVERGED && !whole.estimate.isKnown()) {
                throw new InputException("an error estimate needs two grids, but " + whole.shortfall.orElseThrow());
            }
            volume = job.wanted() == Job.Wanted.VOLUME ? Optional.of(meshes.volume()) : Optional.empty();
        }
        ForwardModel.Builder model = new ForwardModel.Builder(job, whole.meshes, whole.estimate, whole.runs);
        Optional<String> shortfall = whole.shortfall;
        double held = whole.bytes;
        Deque<Job> pending = new ArrayDeque<>(whole.subSurveys);
        while (!pending.isEmpty()) {
            // Sensitivities need every part's fields at once.
            Job part = pending.remove().without(job.isSensitive() ? held : 0);
            // Once one has failed, the run will fall short, and the rest get no more than was planned.
            int fewest = part.options().minGrids();
            part = shortfall.isPresent() ? part.withGrids(fewest, fewest) : part;
            Refined refined;
            try (MeshSequence meshes = kind.open(part)) {
                if (!Forecast.leaveRoom(meshes.forecast(), part)) {
                    continue;
                }
                refined = refine(meshes, part);
            }
            held += refined.bytes;
            pending.addAll(refined.subSurveys);
            SubSurvey told = model.add(part, refined.meshes, refined.estimate, refined.runs);
            job.listener().solved(told, pending.size());
            if (shortfall.isEmpty() && model.misses(part)) {
                shortfall = refined.shortfall.map(why -> "in a sub-survey " + why);
            }
        }
        // A later sub-survey may have made good what an earlier one missed.
        return model.build(
                volume,
                model.misses(job)
                        ? shortfall.or(() -> Optional.of("sub-surveys could not settle the last readings"))
                        : whole.shortfall);
    }

    private static Refined refine(MeshSequence meshes, Job job) {
        List<MeshRun> runs = new ArrayList<>();
        Forecast next = meshes.next();
        Estimate estimate =
                step(meshes, job, runs).orElseThrow(() -> new InputException(Shortfalls.heapRanOut(1, job)));
        while (true) {
            double bytes = next.bytes();
            next = meshes.next();
            boolean fits = next.fits(job);
            StoppingRule rule = meshes.rule();
            StoppingRule.Verdict verdict = rule.decide(estimate, runs.size(), fits);
            Optional<String> shortfall = Shortfalls.of(verdict, estimate, runs.size(), next, job);
            boolean maySplit = verdict == StoppingRule.Verdict.REFINE
                    ? runs.size() >= rule.fewest()
                    : verdict == StoppingRule.Verdict.NO_ROOM && !next.essential();
            MeshSequence.SubSurveys split = maySplit ? meshes.subSurveys(estimate, fits) : MeshSequence.SubSurveys.NONE;
            if (verdict == StoppingRule.Verdict.REFINE && !split.suffice()) {
                Optional<Estimate> finer = step(meshes, job, runs);
                if (finer.isPresent()) {
                    estimate = finer.get();
                    continue;
                }
                shortfall = Optional.of(Shortfalls.heapRanOut(runs.size() + 1, job));
            }
            shortfall = split.suffice() ? Optional.empty() : shortfall.map(why -> why + meshes.advice());
            return new Refined(meshes, estimate, runs, bytes, split.jobs(), shortfall);
        }
    }

    /** Solves the next mesh and tells of it; empty if the heap runs out. */
    private static Optional<Estimate> step(MeshSequence meshes, Job job, List<MeshRun> runs) {
        long start = System.nanoTime();
        MeshSequence.Step step;
        try {
            step = meshes.refine();
        } catch (OutOfMemoryError full) {
            return Optional.empty();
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
        return Optional.of(estimate);
    }
}
