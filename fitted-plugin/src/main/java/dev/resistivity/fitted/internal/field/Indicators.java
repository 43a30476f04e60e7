package dev.resistivity.fitted.internal.field;

import dev.resistivity.fitted.internal.element.Element;
import dev.resistivity.fitted.internal.element.Medium;
import dev.resistivity.fitted.internal.frontal.Cholesky;
import dev.resistivity.fitted.internal.frontal.Machine;
import dev.resistivity.fitted.internal.frontal.Substitution;
import dev.resistivity.fitted.internal.frontal.Tree;
import dev.resistivity.fitted.internal.kernel.Buffers;
import dev.resistivity.fitted.internal.kernel.Kernels;
import java.util.Arrays;

/**
 * Each cell's Σ weight · |a(e_AB, e_MN)| over the measurements. Here e is what is left of the cubic solution on the cell
 * when the nearest quadratic in energy is taken off. That needs no solution of order 2, and unlike the error of
 * interpolation it stays small on slivers. With the cell's matrix factored quadratics first, and R the factor's last
 * block, a(e, e′) = Rᵀc·Rᵀc′ for the coefficients c of the functions of degree 3.
 */
public final class Indicators {
    private final Discretisation on;
    private final Machine machine;
    private final Medium medium;
    private final Element element;
    private final int cubics;
    private final int lanes;
    private final int width;
    private final int stride;

    public Indicators(Discretisation on, Machine machine, Medium medium) {
        this.on = on;
        this.machine = machine;
        this.medium = medium;
        element = Element.withoutConstants(on.space().dimension());
        cubics = cubics(on);
        lanes = machine.lanes();
        width = Substitution.width(on.tree().sourceCount());
        stride = Substitution.stride(on.tree().sourceCount(), lanes);
    }

    private static int cubics(Discretisation on) {
        return on.space().dimension() == 2 ? 4 : 10;
    }

    /** What each thread holds. */
    public static long bytes(Discretisation on, int lanes) {
        return Substitution.bytes(on.tree(), on.tree().sourceCount(), lanes, cubics(on));
    }

    /**
     * Sums over a {@link Thinning} of the wavenumbers and measurements. That of the wavenumbers is summed within a
     * batch, and the batches' sizes are added.
     */
    public double[] of(Thinning thinning) {
        Tree tree = on.tree();
        double[] indicators = new double[on.space().cellCount()];
        int[] ends = places(thinning.ends());
        if (ends.length == 0) {
            return indicators;
        }
        double[] wavenumbers = thinning.wavenumbers();
        Substitution substitution = new Substitution(tree, machine, 0, tree.sourceCount(), cubics);
        for (int batch = 0; batch < machine.batches(wavenumbers.length); batch++) {
            double[] squares = machine.squares(wavenumbers, batch);
            double[] weights = Lanes.interleave(thinning.weights(), batch, lanes);
            double[] factor = on.factorisation().factor(machine, medium, squares);
            substitution.run(factor, null, () -> new Summing(squares, weights, ends, indicators));
        }
        return indicators;
    }

    /** Where each source lies in a row. One that is missing is the row's last entry, of zeros. */
    private int[] places(int[] sources) {
        int[] places = new int[sources.length];
        for (int i = 0; i < places.length; i++) {
            places[i] = lanes * (sources[i] < 0 ? width : on.tree().placeOf(sources[i]));
        }
        return places;
    }

    private final class Summing implements Substitution.Visitor {
        private final double[] squares;
        private final double[] weights;
        private final int[] ends;
        private final double[] indicators;
        private final double[] scratch = element.newScratch();
        private final double[] matrix = new double[element.size() * element.size() * lanes];
        private final int[] cubicRows = new int[cubics];
        private final double[] sums;

        Summing(double[] squares, double[] weights, int[] ends, double[] indicators) {
            this.squares = squares;
            this.weights = weights;
            this.ends = ends;
            this.indicators = indicators;
            sums = new double[ends.length / 4];
        }

        @Override
        public void visit(int cell, double[] x, int[] rows, int spare) {
            if (cell >= indicators.length) {
                return;
            }
            Kernels kernels = machine.kernels();
            int size = element.size();
            element.writeLower(kernels, medium, cell, squares, scratch, matrix, 0);
            Cholesky.eliminate(machine, matrix, 0, size, size, size, size, size);
            for (int i = 0; i < cubics; i++) {
                cubicRows[i] = rows[element.function(size - cubics + i)];
            }
            Buffers.clear(x, spare, cubics * stride);
            for (int j = 0; j < cubics; j++) {
                int diagonal = (size - cubics + j) * (size + 1) * lanes;
                kernels.combine(
                        matrix, diagonal, size * lanes, cubicRows, j, cubics, x, 0, spare + j * stride, lanes, width);
            }
            Arrays.fill(sums, 0);
            kernels.dipoles(weights, x, spare, stride, cubics, ends, sums);
            double total = 0;
            for (double sum : sums) {
                total += Math.abs(sum);
            }
            // A cell so flat that its own matrix cannot be factored holds next to nothing.
            indicators[cell] += Double.isFinite(total) ? total : 0;
        }
    }
}
