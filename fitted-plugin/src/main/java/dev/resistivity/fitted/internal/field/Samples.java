package dev.resistivity.fitted.internal.field;

import dev.resistivity.fitted.internal.element.Medium;
import dev.resistivity.fitted.internal.element.Space;
import dev.resistivity.fitted.internal.frontal.Machine;
import dev.resistivity.fitted.internal.frontal.Substitution;
import dev.resistivity.solver.internal.simplex.CellPoints;
import java.util.Arrays;

/** One source's solution and its gradient at points. Only the fronts above the points' cells are solved. */
public final class Samples {
    private Samples() {}

    /** What each thread holds. */
    public static long bytes(Discretisation on, int lanes) {
        return Substitution.bytes(on.tree(), 1, lanes, 0);
    }

    /** For each wavenumber and point, u and then its gradient. */
    public static double[][] of(Discretisation on, Machine machine, Medium medium, int source, CellPoints points) {
        Space space = on.space();
        double[] wavenumbers = on.problem().wavenumbers();
        int numbers = space.dimension() + 1;
        int[] head = new int[space.cellCount()];
        int[] next = new int[points.size()];
        Arrays.fill(head, -1);
        for (int point = 0; point < next.length; point++) {
            next[point] = head[points.cells()[point]];
            head[points.cells()[point]] = point;
        }
        double[][] samples = new double[wavenumbers.length][numbers * points.size()];
        int place = on.tree().placeOf(source);
        Substitution substitution = new Substitution(on.tree(), machine, place, place + 1, 0);
        for (int batch = 0; batch < machine.batches(wavenumbers.length); batch++) {
            int first = batch * machine.lanes();
            double[][] lanes = Arrays.copyOfRange(samples, first, Math.min(first + machine.lanes(), samples.length));
            double[] factor = on.factorisation().factor(machine, medium, machine.squares(wavenumbers, batch));
            substitution.run(factor, points.cells(), () -> (cell, x, rows, spare) -> {
                for (int point = head[cell]; point >= 0; point = next[point]) {
                    sum(space.valuesAt(points, point), x, rows, lanes, numbers * point);
                    double[][] gradients = space.gradientsAt(points, point);
                    for (int axis = 0; axis < gradients.length; axis++) {
                        sum(gradients[axis], x, rows, lanes, numbers * point + 1 + axis);
                    }
                }
            });
        }
        return samples;
    }

    private static void sum(double[] basis, double[] x, int[] rows, double[][] lanes, int at) {
        for (int lane = 0; lane < lanes.length; lane++) {
            double sum = 0;
            for (int i = 0; i < basis.length; i++) {
                sum += basis[i] * x[rows[i] + lane];
            }
            lanes[lane][at] = sum;
        }
    }
}
