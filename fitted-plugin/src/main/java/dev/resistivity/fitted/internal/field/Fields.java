package dev.resistivity.fitted.internal.field;

import static dev.resistivity.fitted.internal.kernel.Buffers.LEAD;

import dev.resistivity.fitted.internal.element.Medium;
import dev.resistivity.fitted.internal.frontal.Machine;
import dev.resistivity.fitted.internal.frontal.Substitution;
import dev.resistivity.fitted.internal.kernel.Buffers;
import java.util.Arrays;

/** Every source's solution at order 3: for each batch of wavenumbers, a row per unknown with an entry per source. */
public final class Fields {
    private final Discretisation on;
    private final int stride;
    private final double[][] batches;

    /** For each unknown, the one cell that stores it. */
    private final int[] owners;

    /** For each of the wires' branches, the drop across it for each source. */
    private final double[][] drops;

    public Fields(Discretisation on, Machine machine) {
        this.on = on;
        stride = Substitution.stride(on.tree().sourceCount(), machine.lanes());
        batches = new double[machine.batches(on.problem().wavenumbers().length)][];
        machine.workers().forEach(batches.length, batch -> batches[batch] = Buffers.allocate(doubles(on, machine)));
        drops = new double[on.space().branches().size()][on.tree().sourceCount()];
        owners = new int[on.space().count(3) + 1];
        for (int cell : on.tree().cellOrder()) {
            for (int unknown : on.space().unknownsOf(cell)) {
                owners[unknown] = cell;
            }
        }
    }

    private static long doubles(Discretisation on, Machine machine) {
        return (on.space().count(3) + 1L) * Substitution.stride(on.tree().sourceCount(), machine.lanes());
    }

    public static long bytes(Discretisation on, Machine machine) {
        return machine.batches(on.problem().wavenumbers().length) * Buffers.bytes(doubles(on, machine));
    }

    /** Replaces the solutions by those for the medium. */
    public void solve(Machine machine, Medium medium) {
        Substitution substitution =
                new Substitution(on.tree(), machine, 0, on.tree().sourceCount(), 0);
        for (int batch = 0; batch < batches.length; batch++) {
            double[] store = batches[batch];
            double[] squares = machine.squares(on.problem().wavenumbers(), batch);
            substitution.run(
                    on.factorisation().factor(machine, medium, squares), null, () -> (cell, x, rows, spare) -> {
                        int[] unknowns = on.space().unknownsOf(cell);
                        if (cell >= on.space().cellCount()) {
                            storeDrops(cell, x, rows);
                            return;
                        }
                        for (int i = 0; i < unknowns.length; i++) {
                            if (owners[unknowns[i]] == cell) {
                                System.arraycopy(x, rows[i], store, LEAD + unknowns[i] * stride, stride);
                            }
                        }
                    });
        }
    }

    private void storeDrops(int leaf, double[] x, int[] rows) {
        double[] c = on.space().branch(leaf).coefficients();
        double[] sums = drops[leaf - on.space().cellCount()];
        Arrays.fill(sums, 0);
        for (int i = 1; i < c.length; i++) {
            for (int source = 0; source < sums.length; source++) {
                sums[source] += c[i] * x[rows[i] + source];
            }
        }
    }

    double[] drops(int branch) {
        return drops[branch];
    }

    int batches() {
        return batches.length;
    }

    void copyRow(int batch, int unknown, double[] out, int at) {
        System.arraycopy(batches[batch], LEAD + unknown * stride, out, at, stride);
    }
}
