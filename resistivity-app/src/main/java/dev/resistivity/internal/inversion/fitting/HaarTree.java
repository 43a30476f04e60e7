package dev.resistivity.internal.inversion.fitting;

import dev.resistivity.solver.internal.Workers;
import java.util.Arrays;

/**
 * The Haar wavelets of a box of cells, which is halved again and again across its longest side. A model is its mean,
 * and for each halving the mean of the first half less that of the second.
 *
 * <p>Cells are put in an order in which every box is a run. A halving has the number of its second half's first place,
 * and the mean has the number 0.
 */
public final class HaarTree {
    private final int[] order;

    /** Per halving, the run that it halves. */
    private final int[] starts;

    private final int[] ends;

    /** Per halving, those of its halves, or 0 for a single cell. */
    private final int[] firsts;

    private final int[] seconds;
    private final int root;

    /** For cells numbered with the first axis fastest. */
    public HaarTree(int[] shape) {
        int count = shape[0] * shape[1] * shape[2];
        order = new int[count];
        starts = new int[count];
        ends = new int[count];
        firsts = new int[count];
        seconds = new int[count];
        root = halve(0, shape, new int[] {1, shape[0], shape[0] * shape[1]}, 0);
    }

    private int halve(int corner, int[] sides, int[] strides, int start) {
        int count = sides[0] * sides[1] * sides[2];
        if (count == 1) {
            order[start] = corner;
            return 0;
        }
        int axis = sides[2] >= Math.max(sides[0], sides[1]) ? 2 : sides[1] >= sides[0] ? 1 : 0;
        int[] first = sides.clone();
        int[] second = sides.clone();
        first[axis] /= 2;
        second[axis] -= first[axis];
        int middle = start + count / sides[axis] * first[axis];
        starts[middle] = start;
        ends[middle] = start + count;
        firsts[middle] = halve(corner, first, strides, start);
        seconds[middle] = halve(corner + first[axis] * strides[axis], second, strides, middle);
        return middle;
    }

    int size() {
        return order.length;
    }

    /** A model's coefficients. */
    double[] analyse(double[] model) {
        double[] sums = new double[size() + 1];
        for (int place = 0; place < size(); place++) {
            sums[place + 1] = sums[place] + model[order[place]];
        }
        double[] coefficients = new double[size()];
        coefficients[0] = sums[size()] / size();
        for (int h = 1; h < size(); h++) {
            coefficients[h] = (sums[h] - sums[starts[h]]) / (h - starts[h]) - (sums[ends[h]] - sums[h]) / (ends[h] - h);
        }
        return coefficients;
    }

    /** The transpose of {@link #analyse}. */
    double[] analyseTransposed(double[] coefficients) {
        double[] steps = new double[size() + 1];
        steps[0] = coefficients[0] / size();
        for (int h = 1; h < size(); h++) {
            double first = coefficients[h] / (h - starts[h]);
            double second = coefficients[h] / (ends[h] - h);
            steps[starts[h]] += first;
            steps[h] -= first + second;
            steps[ends[h]] += second;
        }
        double[] model = new double[size()];
        double sum = 0;
        for (int place = 0; place < size(); place++) {
            sum += steps[place];
            model[order[place]] = sum;
        }
        return model;
    }

    /** Gives a matrix's columns, a few at a time. */
    public interface Columns {
        /** Overwrites the first columns with those of some cells. */
        void fill(int[] cells, float[][] columns);
    }

    /** Hears of the column that multiplies a coefficient. The array is reused. */
    interface Sink {
        void accept(int coefficient, float[] column);
    }

    /** Turns a matrix on cells into one on coefficients, with no more of it at hand than the buffer holds. */
    void transform(Columns matrix, float[][] buffer, Workers workers, Sink sink) {
        sink.accept(0, new Transform(matrix, buffer, workers, sink).sum(root, 0, size()));
    }

    private final class Transform {
        private final Columns matrix;
        private final float[][] buffer;
        private final Workers workers;
        private final Sink sink;

        Transform(Columns matrix, float[][] buffer, Workers workers, Sink sink) {
            this.matrix = matrix;
            this.buffer = buffer;
            this.workers = workers;
            this.sink = sink;
        }

        /** Transforms a run, and returns the sum of its columns. */
        float[] sum(int halving, int start, int end) {
            if (end - start <= buffer.length) {
                matrix.fill(Arrays.copyOfRange(order, start, end), buffer);
                combineWithin(halving, start);
                workers.forEach(end - start - 1, i -> sink.accept(start + i + 1, buffer[i + 1]));
                return buffer[0].clone();
            }
            float[] first = sum(firsts[halving], start, halving);
            float[] second = sum(seconds[halving], halving, end);
            combine(halving, first, second);
            sink.accept(halving, second);
            return first;
        }

        private void combineWithin(int halving, int offset) {
            if (halving > 0) {
                combineWithin(firsts[halving], offset);
                combineWithin(seconds[halving], offset);
                combine(halving, buffer[starts[halving] - offset], buffer[halving - offset]);
            }
        }

        /** From the sums over two halves to their sum, and the halving's own column. */
        private void combine(int halving, float[] first, float[] second) {
            float share = (float) (halving - starts[halving]) / (ends[halving] - starts[halving]);
            for (int row = 0; row < first.length; row++) {
                float sum = first[row] + second[row];
                second[row] = first[row] - share * sum;
                first[row] = sum;
            }
        }
    }
}
