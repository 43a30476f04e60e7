package dev.resistivity.internal.forward;

import dev.resistivity.solver.Outcome;
import java.util.stream.IntStream;

/**
 * When refinement ends.
 *
 * @param fewest meshes that are solved if they fit, since fewer may agree by chance
 * @param aim for the worst estimate while further meshes are allowed and fit; at most the accuracy
 */
public record StoppingRule(double accuracy, int fewest, int most, double aim) {
    public StoppingRule(double accuracy, int fewest, int most) {
        this(accuracy, fewest, most, accuracy);
    }

    /** What to do after a mesh, or why to stop. */
    public enum Verdict {
        REFINE,
        REACHED,
        NOT_CONVERGED,
        NOTHING_COUNTS,
        BOUNDARY_TOO_NEAR,
        UNRESOLVABLE,
        LOST_IN_ROUNDING,
        MOST_MESHES,
        NO_ROOM
    }

    /** The verdict after so many meshes. */
    public Verdict decide(Estimate estimate, int meshes, boolean nextFits) {
        double worst = estimate.worst();
        boolean enough = meshes >= fewest;
        if (estimate.status() == Outcome.Status.DIVERGED || (!estimate.converged() && estimate.isKnown())) {
            return Verdict.NOT_CONVERGED;
        } else if (!estimate.isKnown()) {
            return nextFits ? Verdict.REFINE : Verdict.NO_ROOM;
        } else if (!(worst > accuracy) && (enough || !nextFits)) {
            if (worst > aim
                    && nextFits
                    && meshes < most
                    && estimate.worstWithout(ErrorBudget.Term.DISCRETISATION) < aim) {
                return Verdict.REFINE;
            }
            return Double.isNaN(worst) ? Verdict.NOTHING_COUNTS : Verdict.REACHED;
        } else if (enough && estimate.worstWithout(ErrorBudget.Term.FAR_BOUNDARY) <= accuracy / 2) {
            return Verdict.BOUNDARY_TOO_NEAR;
        } else if (enough && estimate.worstWithout(ErrorBudget.Term.UNRESOLVABLE) < worst - accuracy) {
            return Verdict.UNRESOLVABLE;
        } else if (enough && missesOnlyWhereRoundingDoes(estimate)) {
            return Verdict.LOST_IN_ROUNDING;
        } else if (meshes >= most) {
            return Verdict.MOST_MESHES;
        }
        return nextFits ? Verdict.REFINE : Verdict.NO_ROOM;
    }

    private boolean missesOnlyWhereRoundingDoes(Estimate estimate) {
        return IntStream.range(0, estimate.count())
                .filter(m -> !estimate.nearNull()[m] && estimate.relativeErrors()[m] > accuracy)
                .allMatch(m -> estimate.budget().of(ErrorBudget.Term.ROUNDING, m) > accuracy / 2);
    }
}
