package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.model.MeshChoice;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Chooses the kind of mesh: the user's, or else the one expected to reach the accuracy soonest, and then the next. */
public record MeshSelection(List<MeshKind> kinds) {
    /** A kind that can take a job, and why it is its turn. */
    private record Candidate(MeshKind kind, Suitability suitability) {}

    public MeshSelection {
        kinds = List.copyOf(kinds);
    }

    /** The first choice's first few meshes, without solving anything. */
    public List<Forecast> forecast(Job job) {
        try (MeshSequence meshes = candidates(job).get(0).open(job)) {
            return meshes.forecast();
        }
    }

    /** The forward model of the first kind that reaches the accuracy, or else of the one that comes nearest. */
    public ForwardModel build(Job job) {
        List<MeshKind> candidates = candidates(job);
        warmUp(candidates.get(0), job);
        ForwardModel best = new Refinement(candidates.get(0)).build(job);
        for (MeshKind kind : candidates.subList(1, candidates.size())) {
            if (best.shortfall().isEmpty() || Double.isNaN(best.estimate().worst())) {
                break;
            }
            job.listener()
                    .note("mesh: " + kind.kind().key() + " next, as the "
                            + best.kind().kind().key() + " mesh fell short: "
                            + best.shortfall().get());
            try {
                ForwardModel other = new Refinement(kind).build(job);
                best = other.shortfall().isEmpty()
                                || other.estimate().worst() < best.estimate().worst()
                        ? other
                        : best;
            } catch (InputException refusal) {
                job.listener().note("mesh: " + kind.kind().key() + " is left out: " + refusal.getMessage());
            }
        }
        return best;
    }

    /** While the meshes are designed. A fault in it is met again by the solve, which reports it. */
    private static void warmUp(MeshKind kind, Job job) {
        Thread warming = new Thread(() -> kind.warmUp(job), "warming");
        warming.setDaemon(true);
        warming.setUncaughtExceptionHandler((thread, fault) -> {});
        warming.start();
    }

    /** Best first. The listener hears of the first. */
    private List<MeshKind> candidates(Job job) {
        MeshChoice.Kind wanted = job.numerics().choice().kind();
        List<Candidate> judged = new ArrayList<>();
        for (MeshKind kind : kinds) {
            if (wanted == MeshChoice.Kind.AUTO || wanted == kind.kind()) {
                judged.add(new Candidate(kind, kind.judge(job)));
            }
        }
        judged.sort(Comparator.comparing(candidate -> candidate.suitability.rank()));
        Candidate first = judged.get(0);
        if (first.suitability.rank() == Suitability.Rank.IMPOSSIBLE) {
            throw new InputException("mesh.kind: " + wanted.key() + " cannot be used, as "
                    + String.join(
                            ", and ",
                            judged.stream()
                                    .map(candidate -> candidate.suitability.reason())
                                    .toList()));
        }
        // The general kind is chosen for what speaks against the others.
        boolean isLeft = first.suitability.rank() == Suitability.Rank.GENERAL && judged.size() > 1;
        String reason = wanted == MeshChoice.Kind.AUTO
                ? judged.get(isLeft ? 1 : 0).suitability.reason()
                : "asked";
        job.listener().note("mesh: " + first.kind.kind().key() + ", as " + reason);
        return judged.stream()
                .filter(candidate -> candidate.suitability.rank() != Suitability.Rank.IMPOSSIBLE)
                .map(Candidate::kind)
                .toList();
    }
}
