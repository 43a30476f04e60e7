package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.ecmg.internal.common.Workers;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Problem;
import dev.resistivity.solver.Products;

record CellProducts(Problem problem, Stage stage, Batches batches, Pairs pairs, Kernels kernels, Workers workers)
        implements Products {
    @Override
    public double[] sumOverCells(double[] cellWeights) {
        throw new UnsupportedOperationException("not built yet");
    }

    @Override
    public double[] sumOverPairs(double[] pairWeights) {
        throw new UnsupportedOperationException("not built yet");
    }

    @Override
    public void sumOverGroups(int[] groups, GroupSink sink) {
        throw new UnsupportedOperationException("not built yet");
    }
}
