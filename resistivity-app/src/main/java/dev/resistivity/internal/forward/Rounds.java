package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Builds a forward model: the whole survey or the part that leads it, then the other parts, then the sub-surveys of the
 * readings that those leave in doubt, and so on. A round's parts are solved at once, each in a share of the machine, and
 * gathered in their order. One that is cramped in its share is solved again with the whole machine.
 */
final class Rounds {
    /** Pieces that have so many times their part's electrodes cost about what it does, as work grows faster than size. */
    private static final double MOST_OVERLAP = 1.3;

    private final MeshKind kind;
    private final Job job;
    private final Patchwork model;

    /** The next round. */
    private List<Job> pending = new ArrayList<>();

    private Optional<String> shortfall = Optional.empty();

    /** Of a part whose values had to be taken all the same. */
    private Optional<String> unconverged = Optional.empty();

    /** The bytes that the parts so far hold in a loop. */
    private double held;

    private int toCome;

    /** What became of a part in its share: a result, or smaller parts, or neither if it was cramped. */
    private record Attempt(Optional<Refinement.Refined> refined, List<Job> pieces) {}

    private Rounds(MeshKind kind, Job job) {
        this.kind = kind;
        this.job = job;
        model = new Patchwork(job);
    }

    static ForwardModel build(MeshKind kind, Job job) {
        return new Rounds(kind, job).build();
    }

    private ForwardModel build() {
        Optional<Volume> volume = lead();
        Optional<String> ofLeading = shortfall;
        boolean leadsWithNulls = !model.countsAny();
        while (!pending.isEmpty()) {
            List<Job> round = pending;
            pending = new ArrayList<>();
            solve(round);
        }
        // A later sub-survey may have made good what an earlier one missed.
        return model.finish(
                kind,
                volume,
                model.misses(job)
                        ? shortfall.or(() -> Optional.of("sub-surveys could not settle the last readings"))
                        : unconverged.or(() -> ofLeading.filter(why -> !(leadsWithNulls && model.countsAny()))));
    }

    /** Solves the whole survey, or the first of its parts, which the listener hears of in full. */
    private Optional<Volume> lead() {
        Job leading = job;
        MeshSequence first = kind.open(job);
        Optional<Volume> overview = Optional.empty();
        for (List<int[]> parts = first.parts(); !parts.isEmpty(); parts = first.parts()) {
            if (leading.wanted() == Job.Wanted.VOLUME) {
                overview = first.overview();
                leading = overview.isPresent() ? leading.withoutVolume() : leading;
            }
            first.close();
            parts.stream().skip(1).map(leading::subSurvey).forEach(pending::add);
            leading = leading.leadingPart(parts.get(0));
            first = kind.open(leading);
        }
        try (MeshSequence meshes = first) {
            Forecast.requireRoom(meshes.forecast(), job);
            Refinement.Refined whole = Refinement.of(meshes, leading);
            shortfall = whole.shortfall();
            if (whole.estimate().status() != Outcome.Status.DIVERGED
                    && !whole.estimate().isKnown()) {
                throw new InputException("an error estimate needs a finer grid, but " + shortfall.orElseThrow());
            }
            gather(leading, whole, Sharing.alone(job.settings()));
            return leading.wanted() == Job.Wanted.VOLUME ? Optional.of(meshes.volume()) : overview;
        }
    }

    private void solve(List<Job> round) {
        toCome = round.size();
        if (round.size() == 1) {
            solveAlone(round.get(0));
        } else {
            solveTogether(round);
        }
        job.listener().roundEnded();
    }

    private void solveTogether(List<Job> round) {
        Sharing sharing = kind.cluster(job)
                .map(cluster -> cluster.share(round.size(), free()))
                .map(shares -> new Sharing(shares.atOnce(), shares.each()))
                .orElseGet(() -> Sharing.among(round.size(), free()));
        List<Job> parts = round.stream().map(part -> fitted(part, sharing)).toList();
        List<Attempt> attempts = sharing.map(parts, this::attemptInShare);
        for (int i = 0; i < parts.size(); i++) {
            Attempt attempt = attempts.get(i);
            Optional<Refinement.Refined> result = attempt.refined;
            if (!attempt.pieces.isEmpty()) {
                pending.addAll(attempt.pieces);
                toCome--;
            } else if (result.isPresent() && result.get().bytes() <= free().memory()) {
                gather(parts.get(i), result.get(), sharing);
            } else {
                toCome += result.isPresent() ? 1 : 0;
                solveAlone(round.get(i));
            }
        }
    }

    private Attempt attemptInShare(Job part) {
        try (MeshSequence meshes = kind.open(part)) {
            List<Job> pieces = meshes.parts().stream().map(part::subSurvey).toList();
            if (!pieces.isEmpty()) {
                return new Attempt(Optional.empty(), isWorthIt(pieces, part) ? pieces : List.of());
            }
            Optional<Refinement.Refined> refined = Refinement.inShare(meshes, part);
            refined.ifPresent(this::tell);
            return new Attempt(refined, List.of());
        } catch (OutOfMemoryError full) {
            return new Attempt(Optional.empty(), List.of());
        }
    }

    /** Whether to divide a part for the sake of its share. In a small one, the earth alone may fill a mesh. */
    private static boolean isWorthIt(List<Job> pieces, Job part) {
        int electrodes = pieces.stream()
                .mapToInt(piece -> piece.measurements().loadCount())
                .sum();
        return part.settings().memory() >= Sharing.AMPLE
                && electrodes <= MOST_OVERLAP * part.measurements().loadCount();
    }

    private void solveAlone(Job planned) {
        Sharing alone = Sharing.alone(free());
        Job part = fitted(planned, alone);
        try (MeshSequence meshes = kind.open(part)) {
            List<int[]> parts = meshes.parts();
            parts.stream().map(part::subSurvey).forEach(pending::add);
            if (parts.isEmpty() && (model.lacks(part) || Forecast.leaveRoom(meshes.forecast(), part))) {
                Forecast.requireRoom(meshes.forecast(), part);
                Refinement.Refined refined = Refinement.of(meshes, part);
                gather(part, refined, alone);
                tell(refined);
            } else {
                toCome--;
            }
        }
    }

    /** Sensitivities need every part's fields at once. */
    private Settings free() {
        return job.without(held).settings();
    }

    /** Once a part has failed, the run will fall short, and readings that have a value get no more than was planned. */
    private Job fitted(Job part, Sharing sharing) {
        int fewest = part.options().minGrids();
        return (shortfall.isPresent() && !model.lacks(part) ? part.withGrids(fewest, fewest) : part)
                .with(sharing.share());
    }

    private void gather(Job part, Refinement.Refined refined, Sharing sharing) {
        if (unconverged.isEmpty() && !refined.estimate().converged() && model.lacks(part)) {
            unconverged = refined.shortfall();
        }
        model.add(part, refined, sharing);
        held += refined.bytes();
        pending.addAll(refined.subSurveys());
        if (shortfall.isEmpty() && model.misses(part)) {
            shortfall = refined.shortfall().map(why -> "in a sub-survey " + why);
        }
    }

    private synchronized void tell(Refinement.Refined refined) {
        job.listener().solved(refined.work(), --toCome);
    }
}
