package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Cylinder;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.model.MeshChoice;
import dev.resistivity.internal.domain.result.SubSurvey;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Chooses the kind of mesh: the user's, or else the one expected to reach the accuracy soonest, and then the next. */
public record MeshSelection(List<MeshKind> kinds) {
    /** A kind that can take a job, and why it is its turn. */
    private record Candidate(MeshKind kind, Suitability suitability) {}

    public MeshSelection {
        kinds = List.copyOf(kinds);
    }

    /** The first choice's first few meshes, without solving anything. Of a survey in parts, those of the largest. */
    public List<Forecast> forecast(Job job) {
        List<List<Forecast>> parts = forecasts(candidates(job).get(0), job);
        if (parts.size() > 1) {
            job.listener().note("the survey is solved in " + parts.size() + " parts, of which this is the largest");
        }
        return Collections.max(
                parts,
                Comparator.comparingDouble(meshes -> meshes.stream()
                        .filter(Forecast::essential)
                        .mapToDouble(Forecast::bytes)
                        .max()
                        .orElse(0)));
    }

    private static List<List<Forecast>> forecasts(MeshKind kind, Job job) {
        List<int[]> parts;
        try (MeshSequence meshes = kind.open(job)) {
            parts = meshes.parts();
            if (parts.isEmpty()) {
                return List.of(meshes.forecast());
            }
        }
        return parts.stream()
                .flatMap(part -> forecasts(kind, job.subSurvey(part)).stream())
                .toList();
    }

    /** The forward model of the first kind that reaches the accuracy, or else of the one that comes nearest. If a kind
     * settles most readings, the next gets only the rest. */
    public ForwardModel build(Job job) {
        List<MeshKind> candidates = candidates(job);
        warmUp(candidates.get(0), job);
        ForwardModel best;
        try {
            best = Rounds.build(candidates.get(0), job);
        } catch (InputException refusal) {
            // Tetrahedra grow with the earth's detail, which tensor grids average. A section's sensitivities hold every
            // electrode's field for every wavenumber, where tensor grids go by parts.
            MeshChoice.Kind first = candidates.get(0).kind();
            boolean hasRemedy =
                    first == MeshChoice.Kind.FITTED || (first == MeshChoice.Kind.SECTION && job.isSensitive());
            if (!hasRemedy || candidates.size() == 1) {
                throw refusal;
            }
            candidates = candidates.subList(1, candidates.size());
            job.listener().note("mesh: " + candidates.get(0).kind().key() + " instead, as " + refusal.getMessage());
            best = Rounds.build(candidates.get(0), job);
        }
        for (MeshKind kind : candidates.subList(1, candidates.size())) {
            if (best.shortfall().isEmpty() || Double.isNaN(best.estimate().worst())) {
                break;
            }
            job.listener()
                    .note("mesh: " + kind.kind().key() + " next, as the "
                            + best.kind().kind().key() + " mesh fell short: "
                            + best.shortfall().get());
            try {
                best = handedOver(best, kind);
            } catch (InputException refusal) {
                job.listener().note("mesh: " + kind.kind().key() + " is left out: " + refusal.getMessage());
            }
        }
        return best;
    }

    private static ForwardModel handedOver(ForwardModel model, MeshKind kind) {
        Job job = model.job();
        Estimate estimate = model.estimate();
        int[] doubtful = estimate.above(FittedConstants.WIDE_DOUBT * job.accuracy());
        if (!estimate.converged() || doubtful.length == 0 || 2 * doubtful.length > estimate.count()) {
            ForwardModel other = Rounds.build(kind, job);
            boolean isSurer = other.shortfall().isEmpty() || other.estimate().worst() < estimate.worst();
            return isSurer && !refutes(model, other) ? other : model;
        }
        ForwardModel rest = Rounds.build(kind, job.subSurvey(doubtful));
        job.listener()
                .solved(new SubSurvey(doubtful.length, rest.job().measurements().loadCount(), rest.runs()), 0);
        if (refutes(model, rest)) {
            return model;
        }
        var both = new Patchwork(job);
        both.add(model);
        both.add(rest);
        return both.finish(
                model.kind(),
                model.volume(),
                both.misses(job) ? rest.shortfall().or(model::shortfall) : Optional.empty());
    }

    /** Whether a mesh that follows the earth shows tensor grids, which average it, to be further off than they say. */
    private static boolean refutes(ForwardModel model, ForwardModel grids) {
        Estimate known = model.estimate();
        Estimate claimed = grids.estimate();
        int[] places = grids.job().measurements().placesIn(model.job().measurements());
        return grids.kind().kind() == MeshChoice.Kind.TENSOR
                && IntStream.range(0, places.length)
                        .anyMatch(m -> !claimed.nearNull()[m]
                                && Math.abs(claimed.resistances()[m] / known.resistances()[places[m]] - 1)
                                        > known.relativeErrors()[places[m]]
                                                + Math.max(
                                                        claimed.relativeErrors()[m],
                                                        model.job().accuracy()));
    }

    /** In 3D, cells would have to be as small as such a cylinder's radius, all along it. */
    private static void warnOfThinConductors(Job job) {
        Earth earth = job.earth().earth();
        for (int i = 0; i < earth.bodies().size(); i++) {
            Body body = earth.bodies().get(i);
            if (body.shape() instanceof Cylinder cylinder
                    && cylinder.from().distance(cylinder.to()) > 40 * cylinder.radius()
                    && body.material().resistivity().mean()
                            < earth.background().resistivity().mean() / 100) {
                job.listener()
                        .note(
                                "warning: body " + (i + 1)
                                        + " is a thin conductor, which 3D meshes resolve only at great cost; give it in earth.pipes");
            }
        }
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
                                    .distinct()
                                    .toList()));
        }
        // The general kind is chosen for what speaks against a section.
        Suitability decisive = first.suitability.rank() == Suitability.Rank.GENERAL
                ? judged.stream()
                        .filter(other -> other.kind.kind() == MeshChoice.Kind.SECTION)
                        .findFirst()
                        .orElse(first)
                        .suitability
                : first.suitability;
        String reason = wanted == MeshChoice.Kind.AUTO ? decisive.reason() : "asked";
        job.listener().note("mesh: " + first.kind.kind().key() + ", as " + reason);
        if (first.kind.kind() != MeshChoice.Kind.SECTION) {
            warnOfThinConductors(job);
        }
        return judged.stream()
                .filter(candidate -> candidate.suitability.rank() != Suitability.Rank.IMPOSSIBLE)
                .map(Candidate::kind)
                .toList();
    }
}
