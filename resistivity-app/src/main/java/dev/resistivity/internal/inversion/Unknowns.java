package dev.resistivity.internal.inversion;

import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.model.Constraints;
import dev.resistivity.internal.domain.model.InversionPlan;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.forward.parameters.FixedGround;
import dev.resistivity.internal.inversion.fitting.LinearMap;
import dev.resistivity.internal.inversion.fitting.Smoothness;
import dev.resistivity.internal.inversion.fitting.Vectors;
import java.util.Arrays;
import java.util.Optional;

/** What is sought, one number per cell: ln ρ, bent away from the bounds. Those of fixed cells have no effect. */
public final class Unknowns {
    private final ParameterCells cells;
    private final InversionPlan plan;
    private final FixedGround fixed;
    private final SoftLimits limits;
    private final Optional<double[]> start;
    private final double[] known;
    private final int[] nearestFree;
    private final boolean isCut;

    /** The cells are cut if the readings come from meshes that spare the fixed materials. */
    public Unknowns(Model model, ParameterCells cells, FixedGround fixed, boolean isCut) {
        this.cells = cells;
        this.fixed = fixed;
        this.isCut = isCut;
        plan = model.inversion();
        limits = new SoftLimits(plan.constraints().bounds());
        start = model.earth().isUniform() ? Optional.empty() : Optional.of(cells.sample(model.earth()));
        known = fixed.resistivities();
        nearestFree = fixed.nearestFree();
    }

    public ParameterCells cells() {
        return cells;
    }

    FixedGround fixed() {
        return fixed;
    }

    /** The model file's resistivity in each cell, unless its earth is uniform. */
    Optional<double[]> start() {
        return start;
    }

    public double[] of(double[] resistivities) {
        return limits.unknowns(resistivities);
    }

    /** Ohm m at each cell's centre. */
    public double[] resistivities(double[] unknowns) {
        return withFixed(limits.values(unknowns), known);
    }

    /** Ohm m for the forward model, which of a cut cell needs the free part. */
    double[] parameters(double[] unknowns) {
        return parameters(limits.values(unknowns), known);
    }

    /** The same for any quantity, given in the free cells and in the fixed ones. */
    double[] parameters(double[] free, double[] given) {
        return isCut ? Vectors.at(free, nearestFree) : withFixed(free, given);
    }

    double[] withFixed(double[] free, double[] given) {
        double[] values = new double[free.length];
        Arrays.setAll(values, cell -> fixed.cells()[cell] ? given[cell] : free[cell]);
        return values;
    }

    /** A derivative by the forward model's parameters as one by the free cells. */
    LinearMap byFreeCells(LinearMap derivative) {
        if (fixed.isEmpty()) {
            return derivative;
        }
        return isCut
                ? derivative.tiedColumns(nearestFree)
                : derivative.scaledColumns(withFixed(Vectors.filled(known.length, 1), new double[known.length]));
    }

    /** d ln ρ by each unknown. */
    double[] slopes(double[] unknowns) {
        return limits.slopes(unknowns);
    }

    /** Where the data say nothing, the model returns to the reference over about the grid's length. */
    public Smoothness smoothness(Constraints.Norm norm) {
        int[] shape = cells.shape();
        return Smoothness.of(
                shape, plan.verticalWeight(), Arrays.stream(shape).max().orElseThrow(), norm, fixed::joins);
    }

    /** The bytes that the smoothing takes. */
    long bytes() {
        boolean isPlain = fixed.isEmpty() && plan.constraints().norm() == Constraints.Norm.SMOOTH;
        return isPlain ? 0 : Smoothness.factorBytes(cells.shape());
    }
}
