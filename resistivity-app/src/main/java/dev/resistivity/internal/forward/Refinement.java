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
final class Refinement {
    private final MeshKind kind;

    /** One job's meshes, as far as they were taken. */
    record Refined(
            MeshSequence meshes,
            Estimate estimate,
            double[] uniform,
            List<MeshRun> runs,
            double bytes,
            List<Job> subSurveys,
            Optional<String> shortfall) {}

    Refinement(MeshKind kind) {
        this.kind = kind;
    }

    /** Solves the survey, in parts if it must, and then the readings that it leaves in doubt as sub-surveys. */
    ForwardModel build(Job job) {
        Deque<Job> pending = new ArrayDeque<>();
        Job leading = job;
        MeshSequence first = kind.open(job);
        for (List<int[]> parts = first.parts(); !parts.isEmpty(); parts = first.parts()) {
            first.close();
            parts.stream().skip(1).map(leading::subSurvey).forEach(pending::push);
            leading = leading.leadingPart(parts.get(0));
            first = kind.open(leading);
        }
        Refined whole;
        Optional<Volume> volume;
        try (MeshSequence meshes = first) {
            Forecast.requireRoom(meshes.forecast(), job);
            whole = refine(meshes, leading);
            if (whole.estimate.status() != Outcome.Status.DIVERGED && !whole.estimate.isKnown()) {
                throw new InputException("an error estimate needs two grids, but " + whole.shortfall.orElseThrow());
            }
            volume = job.wanted() == Job.Wanted.VOLUME ? Optional.of(meshes.volume()) : Optional.empty();
        }
        ForwardModel.Builder model = new ForwardModel.Builder(job, leading, whole);
        Optional<String> shortfall = whole.shortfall;
        double held = whole.bytes;
        pending.addAll(whole.subSurveys);
        while (!pending.isEmpty()) {
            // Sensitivities need every part's fields at once.
            Job part = pending.remove().without(job.isSensitive() ? held : 0);
            // Once one has failed, the run will fall short, and the rest get no more than was planned.
            int fewest = part.options().minGrids();
            part = shortfall.isPresent() ? part.withGrids(fewest, fewest) : part;
            Refined refined;
            try (MeshSequence meshes = kind.open(part)) {
                List<int[]> parts = meshes.parts();
                if (!parts.isEmpty() || !Forecast.leaveRoom(meshes.forecast(), part)) {
                    parts.stream().map(part::subSurvey).forEach(pending::push);
                    if (parts.isEmpty() && model.lacks(part)) {
                        Forecast.requireRoom(meshes.forecast(), part);
                    }
                    continue;
                }
                refined = refine(meshes, part);
            }
            held += refined.bytes;
            pending.addAll(refined.subSurveys);
            SubSurvey told = model.add(part, refined);
            job.listener().solved(told, pending.size());
            if (shortfall.isEmpty() && model.misses(part)) {
                shortfall = refined.shortfall.map(why -> "in a sub-survey " + why);
            }
        }
        // A later sub-survey may have made good what an earlier one missed.
        return model.build(
                kind,
                volume,
                model.misses(job)
                        ? shortfall.or(() -> Optional.of("sub-surveys could not settle the last readings"))
                        : whole.shortfall);
    }

    private static Refined refine(MeshSequence meshes, Job job) {
        List<MeshRun> runs = new ArrayList<>();
        Forecast next = meshes.next();
        Estimate estimate;
        try {
            estimate = step(meshes, job, runs);
        } catch (MeshTooLarge full) {
            throw new InputException(String.valueOf(full.getMessage()));
        }
        while (true) {
            double bytes = meshes.held(next);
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
                try {
                    estimate = step(meshes, job, runs);
                    continue;
                } catch (MeshTooLarge full) {
                    shortfall = Optional.ofNullable(full.getMessage());
                    split = meshes.subSurveys(estimate, false);
                }
            }
            shortfall = split.suffice() ? Optional.empty() : shortfall.map(why -> why + meshes.advice());
            return new Refined(meshes, estimate, meshes.uniform(), runs, bytes, split.jobs(), shortfall);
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
