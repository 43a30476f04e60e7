package dev.resistivity.internal.forward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.internal.forward.ErrorBudget.Term;
import dev.resistivity.internal.forward.StoppingRule.Verdict;
import dev.resistivity.solver.Outcome.Status;
import java.util.EnumMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoppingRuleTest {
    private static final StoppingRule RULE = new StoppingRule(0.01, 3, 5);

    private static Estimate reading(Term term, double error, boolean nearNull, Status status) {
        Map<Term, double[]> terms = new EnumMap<>(Map.of(Term.DISCRETISATION, new double[] {0.001}));
        terms.put(term, new double[] {error});
        return Estimate.of(new double[] {1}, new ErrorBudget(terms), new double[1], new boolean[] {nearNull}, status);
    }

    @ParameterizedTest
    @CsvSource({
        "DISCRETISATION, 0.005, 3, true, REACHED",
        "DISCRETISATION, 0.005, 2, true, REFINE",
        "DISCRETISATION, 0.005, 2, false, REACHED",
        "DISCRETISATION, 0.02, 3, true, REFINE",
        "DISCRETISATION, 0.02, 3, false, NO_ROOM",
        "DISCRETISATION, 0.02, 5, true, MOST_MESHES",
        "DISCRETISATION, NaN, 3, true, REFINE",
        "UNRESOLVED, 0.2, 3, true, REFINE",
        "UNRESOLVABLE, 0.2, 3, true, UNRESOLVABLE",
        "FAR_BOUNDARY, 0.02, 3, true, BOUNDARY_TOO_NEAR",
        "ROUNDING, 0.02, 3, true, LOST_IN_ROUNDING"
    })
    void eachCauseHasItsVerdict(Term term, double error, int meshes, boolean nextFits, Verdict verdict) {
        assertThat(RULE.decide(reading(term, error, false, Status.CONVERGED), meshes, nextFits))
                .isEqualTo(verdict);
    }

    @Test
    void smallErrorsDoNotExcuseASolverThatFailed() {
        assertThat(RULE.decide(reading(Term.ITERATION, 0, false, Status.STALLED), 3, true))
                .isEqualTo(Verdict.NOT_CONVERGED);
    }

    @Test
    void theAccuracyIsNotReachedIfNoReadingCounts() {
        Estimate estimate = reading(Term.ITERATION, 0, true, Status.CONVERGED);
        assertThat(estimate.worst()).isNaN();
        assertThat(RULE.decide(estimate, 3, true)).isEqualTo(Verdict.NOTHING_COUNTS);
    }

    @Test
    void anEstimateJustWithinTheAccuracyGetsAnotherMeshOnlyIfThatCanHelp() {
        StoppingRule wary = new StoppingRule(0.01, 3, 5, 0.0075);
        Estimate near = reading(Term.DISCRETISATION, 0.009, false, Status.CONVERGED);
        assertThat(wary.decide(near, 3, true)).isEqualTo(Verdict.REFINE);
        assertThat(wary.decide(near, 3, false)).isEqualTo(Verdict.REACHED);
        assertThat(wary.decide(near, 5, true)).isEqualTo(Verdict.REACHED);
        assertThat(wary.decide(reading(Term.FAR_BOUNDARY, 0.008, false, Status.CONVERGED), 3, true))
                .isEqualTo(Verdict.REACHED);
    }

    @Test
    void onlyTheTermsThatAreHeldSmallJoinInSquares() {
        assertThat(reading(Term.BOUNDARY_IN_SHARE, 0.00075, false, Status.CONVERGED)
                        .worst())
                .isCloseTo(0.00125, within(1e-5));
        assertThat(reading(Term.ITERATION, 0.00075, false, Status.CONVERGED).worst())
                .isCloseTo(0.00125, within(1e-5));
        assertThat(reading(Term.FAR_BOUNDARY, 0.00075, false, Status.CONVERGED).worst())
                .isCloseTo(0.00175, within(1e-5));
    }

    @Test
    void termsAddAndCountAgainstTheSmallestPossibleTruth() {
        assertThat(reading(Term.CUT_CELLS, 0.199, false, Status.CONVERGED).worst())
                .isCloseTo(0.25, within(1e-12));
    }
}
