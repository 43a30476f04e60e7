package dev.resistivity.internal.domain.result;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that an inversion needs to go on. The arrays are not copied, and must not change.
 *
 * @param reference per parameter, the ln ρ that it started from
 * @param perturbation per parameter, ln ρ minus that
 * @param history the start, then each iteration
 */
public record InversionState(double[] reference, double[] perturbation, List<Iteration> history) {
    /**
     * The fit on the inversion's own grids after an iteration.
     *
     * @param lambda the weight of the roughness; NaN at the start
     * @param step the share of the Gauss-Newton step that was taken; NaN at the start
     * @param chi 1 for a fit to the errors
     * @param rms of predicted / observed − 1
     */
    public record Iteration(double lambda, double step, double chi, double rms, double seconds) {}

    public InversionState {
        history = List.copyOf(history);
    }

    /** A start from the reference. */
    public static InversionState at(double[] reference) {
        return new InversionState(reference, new double[reference.length], List.of());
    }

    public int iterations() {
        return history.size() - 1;
    }

    public Iteration last() {
        return history.get(iterations());
    }

    /** Per parameter, ln ρ; or near a bound, a value that stands for it. */
    public double[] unknowns() {
        return IntStream.range(0, reference.length)
                .mapToDouble(p -> reference[p] + perturbation[p])
                .toArray();
    }

    public InversionState then(Iteration iteration) {
        return new InversionState(
                reference,
                perturbation,
                Stream.concat(history.stream(), Stream.of(iteration)).toList());
    }
}
