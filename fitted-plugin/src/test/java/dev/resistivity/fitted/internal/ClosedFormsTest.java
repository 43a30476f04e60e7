package dev.resistivity.fitted.internal;

import static dev.resistivity.fitted.internal.Boxes.even;
import static dev.resistivity.fitted.internal.Boxes.graded;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.solver.internal.simplex.SimplexProblem;
import dev.resistivity.solver.internal.simplex.SimplexSolution;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClosedFormsTest {
    private static double[] at(double... x) {
        return x;
    }

    /** Kₙ(x) = ∫ exp(−x cosh t) cosh(nt) dt. */
    private static double besselK(int n, double x) {
        double sum = Math.exp(-x) / 2;
        for (int i = 1; i < 200; i++) {
            sum += Math.exp(-x * Math.cosh(0.1 * i)) * Math.cosh(0.1 * i * n);
        }
        return 0.1 * sum;
    }

    /** u = K₀(k √(γ xᵀβ⁻¹x)) / (2π √det β). */
    @Test
    void anAnisotropicPlaneGivesK0AndItsGradient() {
        double[] line = graded(0.1, 0.25, -28, 28);
        Boxes boxes = new Boxes(x -> Math.max(Math.abs(x[0]), Math.abs(x[1])) > 50, line, line);
        double[] wavenumbers = {0.2, 0.5, 1};
        double[] point = at(1.3, -0.6);
        double[] gamma = boxes.atCentres(x -> 1.5);
        SimplexSolution solution =
                Boxes.solve(boxes.problem(wavenumbers, at(0.004, 0.011), point), Boxes.scaled(gamma, 2, 1, 0.5), gamma);
        double x = point[0] - 0.004;
        double y = point[1] - 0.011;
        double determinant = 2 - 0.5 * 0.5;
        double[] pulled = at((x - 0.5 * y) / determinant, (2 * y - 0.5 * x) / determinant);
        double r = Math.sqrt(x * pulled[0] + y * pulled[1]);
        double scale = 2 * Math.PI * 1.5 * Math.sqrt(determinant);
        double[][] samples = solution.sample(0, boxes.locate(point));
        for (int i = 0; i < wavenumbers.length; i++) {
            double k = wavenumbers[i];
            assertThat(solution.values(2)[i][1]).isCloseTo(besselK(0, k * r) / scale, withinPercentage(0.2));
            assertThat(solution.values(3)[i][1]).isCloseTo(besselK(0, k * r) / scale, withinPercentage(0.01));
            for (int axis = 0; axis < 2; axis++) {
                assertThat(samples[i][1 + axis])
                        .isCloseTo(-k * besselK(1, k * r) * pulled[axis] / r / scale, withinPercentage(0.2));
            }
        }
    }

    /** A source in the corner of an octant gives 8 / (4π √det β √(xᵀβ⁻¹x)), less a constant for the far ground. */
    @Test
    void anAnisotropicOctantGivesOneOverR() {
        double[] line = graded(0.3, 0.7, 0, 8);
        Boxes boxes = new Boxes(x -> Arrays.stream(x).max().orElseThrow() > 40, line, line, line);
        double[] ones = boxes.atCentres(x -> 1);
        SimplexProblem problem = boxes.problem(at(0), at(0, 0, 0), at(1, 0.4, 0.2), at(0.5, 2, 1.5));
        double[] u = Boxes.solve(problem, Boxes.scaled(ones, 1, 2, 0.5, 0, 0, 0), ones)
                .values(3)[0];
        double truth = 2 / Math.PI * (1 / Math.sqrt(1 + 0.08 + 0.08) - 1 / Math.sqrt(0.25 + 2 + 4.5));
        assertThat(u[1] - u[2]).isCloseTo(truth, withinPercentage(0.5));
    }

    /** Away from the source, values of order p converge at least as h^(p + 1). */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void eachOrderConvergesAtItsRate(int dimension) {
        double[][] errors = new double[2][2];
        for (int level = 0; level < 2; level++) {
            double[][] lines = new double[dimension][];
            Arrays.fill(lines, even(0, 1, (dimension == 2 ? 8 : 4) << level));
            Boxes boxes = new Boxes(x -> false, lines);
            double[] far = new double[dimension];
            Arrays.fill(far, 0.5);
            far[0] = 0.75;
            double[] ones = boxes.atCentres(x -> 1);
            SimplexSolution solution =
                    Boxes.solve(boxes.problem(at(3), new double[dimension], far), boxes.isotropic(ones), ones);
            for (int order = 2; order <= 3; order++) {
                errors[order - 2][level] = Math.abs(solution.values(order)[0][1] / images(far, 3) - 1);
            }
        }
        double[] rates = Arrays.stream(errors)
                .mapToDouble(e -> Math.log(e[0] / e[1]) / Math.log(2))
                .toArray();

        assertThat(rates[0]).isGreaterThan(2.7);
        assertThat(rates[1]).isGreaterThan(3.6);
        assertThat(errors[1][1]).isLessThan(errors[0][1] / 3);
    }

    /** A source in the corner of a closed unit box, by its mirror images. */
    private static double images(double[] x, double k) {
        double sum = 0;
        for (int image = 0; image < Math.pow(13, x.length); image++) {
            double square = 0;
            for (int axis = 0, rest = image; axis < x.length; axis++, rest /= 13) {
                square += Math.pow(x[axis] - 2 * (rest % 13 - 6), 2);
            }
            double r = Math.sqrt(square);
            sum += x.length == 2 ? 2 / Math.PI * besselK(0, k * r) : 2 / Math.PI * Math.exp(-k * r) / r;
        }
        return sum;
    }

    /**
     * A bar, grounded at one end, with a floating conductor in it and slivers at the conductor's faces. Far from the
     * source the current is even, and u is the resistance of the bar up to there.
     */
    @ParameterizedTest
    @ValueSource(doubles = {1e-8, 1e8, 1e14})
    void highContrastsAndSliversLoseNoDigits(double contrast) {
        double[] along = {0, 1, 2 - 1e-6, 2, 2 + 1e-6, 3, 4, 4 + 1e-6, 5, 6, 7, 8, 9, 10, 11, 12};
        double[] across = {0, 0.2, 0.2 + 1e-6, 0.5};
        for (Boxes boxes : new Boxes[] {
            new Boxes(x -> x[0] == 0, along, across), new Boxes(x -> x[0] == 0, along, across, even(0, 0.5, 1))
        }) {
            int d = boxes.mesh.dimension();
            double[] sigma = boxes.atCentres(x -> x[0] > 2 && x[0] < 4 ? contrast : 1);
            SimplexProblem problem =
                    boxes.problem(at(0, 0), Arrays.copyOf(at(11.7, 0.3, 0.1), d), Arrays.copyOf(at(4.5, 0.1, 0.4), d));
            double truth = (2.5 + 2 / contrast) / Math.pow(0.5, d - 1);
            assertThat(Boxes.solve(problem, boxes.isotropic(sigma), sigma).values(3)[1][1] / truth)
                    .isCloseTo(1, within(1e-7));
        }
    }

    @Test
    void aLoneGroundedVertexPinsAClosedBodyWhereverItIs() {
        double[] differences = new double[2];
        for (int corner = 0; corner < 2; corner++) {
            int pinned = corner;
            Boxes boxes = new Boxes(x -> x[0] == pinned && x[1] == pinned, even(0, 1, 6), even(0, 1, 5));
            double[] sigma = boxes.atCentres(x -> 1 + x[0]);
            SimplexProblem problem = boxes.problem(at(0), at(0.1, 0.5), at(0.9, 0.4), at(0.3, 0.8), at(0.6, 0.7));
            double[] u = Boxes.solve(problem, boxes.isotropic(sigma), sigma).values(3)[0];
            differences[corner] = u[2] - u[3] - u[6] + u[7];
        }
        assertThat(differences[0]).isPositive().isCloseTo(differences[1], withinPercentage(1e-9));
    }
}
