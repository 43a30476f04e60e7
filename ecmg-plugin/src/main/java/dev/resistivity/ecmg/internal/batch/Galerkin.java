package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.ecmg.internal.common.Interpolation;
import dev.resistivity.ecmg.internal.common.Neighbours;
import dev.resistivity.solver.internal.Workers;
import java.util.Arrays;

/** The coarse matrix PᵀAP, one axis at a time. */
final class Galerkin {
    private Galerkin() {}

    /** The entries of one coarse node as sums over fine entries, with places counted from the start of the line. */
    private record Terms(int[] ends, int[] places, double[] weights) {}

    /**
     * Overwrites {@code coarse}.
     *
     * @param prolongation along each axis
     * @param scratch two arrays as long as the fine stencil's, or longer
     */
    static void coarsen(
            Stencil fine, Interpolation[] prolongation, Stencil coarse, float[][] scratch, Workers workers) {
        Stencil current = fine;
        for (int axis = 2; axis >= 0; axis--) {
            Lattice from = current.lattice();
            Lattice to = new Lattice(
                    axis == 0 ? coarse.lattice().nx() : from.nx(),
                    axis == 1 ? coarse.lattice().ny() : from.ny(),
                    coarse.lattice().nz(),
                    from.lanes());
            if (!to.equals(from)) {
                Stencil next = to.equals(coarse.lattice()) ? coarse : cleared(to, scratch[2 - axis]);
                along(axis, current, prolongation[axis], next, workers);
                next.completeDiagonal(workers);
                current = next;
            }
        }
    }

    private static Stencil cleared(Lattice lattice, float[] entries) {
        Arrays.fill(entries, 0, Stencil.at(lattice.margin()), 0);
        Arrays.fill(entries, Stencil.at(lattice.node(0, 0, lattice.nz())), Stencil.at((int) lattice.paddedNodes()), 0);
        return new Stencil(lattice, entries);
    }

    private static void along(int axis, Stencil fine, Interpolation p, Stencil coarse, Workers workers) {
        Interpolation restriction = p.transposed();
        Terms[] terms = new Terms[p.columns()];
        for (int index = 0; index < terms.length; index++) {
            terms[index] = terms(axis, fine, restriction, index);
        }
        Lattice from = fine.lattice();
        Lattice to = coarse.lattice();
        workers.forEach(to.nz(), k -> {
            for (int j = 0; j < to.ny(); j++) {
                int line = Stencil.at(from.node(0, axis == 1 ? 0 : j, axis == 2 ? 0 : k));
                int at = Stencil.at(to.node(0, j, k));
                if (axis == 0) {
                    for (int i = 0; i < to.nx(); i++) {
                        sum(terms[i], fine.entries(), line, coarse.entries(), at + Stencil.SLOTS * i, 1);
                    }
                } else {
                    sum(terms[axis == 1 ? j : k], fine.entries(), line, coarse.entries(), at, to.nx());
                }
            }
        });
    }

    private static void sum(Terms terms, float[] fine, int line, float[] coarse, int at, int nodes) {
        int[] places = terms.places();
        double[] weights = terms.weights();
        for (int n = 0; n < Stencil.SLOTS * nodes; n += Stencil.SLOTS) {
            int t = 0;
            for (int slot = 0; slot <= Stencil.ROW_SUM; slot++) {
                double sum = 0;
                for (int end = terms.ends()[slot]; t < end; t++) {
                    sum += weights[t] * fine[line + n + places[t]];
                }
                coarse[at + n + slot] = (float) sum;
            }
        }
    }

    private static Terms terms(int axis, Stencil fine, Interpolation restriction, int index) {
        int most = 3 * Stencil.SLOTS * (restriction.end(index) - restriction.first(index));
        Terms terms = new Terms(new int[Stencil.ROW_SUM + 1], new int[most], new double[most]);
        int stride = Stencil.SLOTS * fine.lattice().stride(axis);
        int unit = axis == 0 ? 1 : axis == 1 ? 3 : 9;
        int count = 0;
        for (int slot = 0; slot <= Stencil.ROW_SUM; slot++) {
            int neighbour = index + Neighbours.step(slot, axis);
            boolean couples = slot < Stencil.COUPLINGS && neighbour >= 0 && neighbour < restriction.rows();
            for (int i = restriction.first(index); i < restriction.end(index); i++) {
                if (slot == Stencil.ROW_SUM) {
                    terms.places()[count] = stride * i + Stencil.ROW_SUM;
                    terms.weights()[count++] = restriction.weight(index, i);
                }
                for (int step = -1; couples && step <= 1; step++) {
                    double weight = restriction.weight(index, i) * restriction.weight(neighbour, i + step);
                    if (weight != 0) {
                        terms.places()[count] = stride * i + fine.place(slot + unit * (step + index - neighbour));
                        terms.weights()[count++] = weight;
                    }
                }
            }
            terms.ends()[slot] = count;
        }
        return terms;
    }
}
