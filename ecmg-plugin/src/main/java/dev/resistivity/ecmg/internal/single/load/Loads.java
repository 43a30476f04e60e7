package dev.resistivity.ecmg.internal.single.load;

import dev.resistivity.ecmg.internal.common.FaceGrid;
import dev.resistivity.ecmg.internal.common.Medium;
import dev.resistivity.ecmg.internal.single.kernel.RowKernels;
import dev.resistivity.ecmg.internal.single.rows.RowLayout;
import dev.resistivity.ecmg.internal.single.rows.Rows;
import dev.resistivity.ecmg.internal.single.rows.Sweeps;
import dev.resistivity.solver.Face;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Load;
import dev.resistivity.solver.Problem;
import java.util.ArrayList;
import java.util.List;

/** The load vectors of a problem on one grid. */
public final class Loads {
    /** An imbalance below this share of the load is rounding. */
    private static final double ROUNDING = 1e-10;

    private final Problem problem;
    private final RowLayout layout;
    private final Sweeps sweeps;
    private final List<FaceValues> fluxes;

    public Loads(Problem problem, RowLayout layout, Sweeps sweeps) {
        this.problem = problem;
        this.layout = layout.whole();
        this.sweeps = sweeps;
        this.fluxes = fluxes(Quadrature.GAUSS);
    }

    /** Whether any load takes up a vector while it is solved. */
    public static boolean areStored(Problem problem) {
        for (Load load : problem.loads()) {
            if (!(load instanceof Load.Density density) || Quadrature.isStored(density.f(), problem.grid())) {
                return true;
            }
        }
        return false;
    }

    /** A load with the flux through the faces. */
    public Rows source(int load) {
        return sum(volume(load, Quadrature.GAUSS), fluxes);
    }

    /**
     * The same for a problem with only Neumann faces, less the uniform density that makes it sum to zero.
     *
     * @throws IllegalArgumentException if rounding and quadrature cannot explain what the sum lacks
     */
    public Rows balancedSource(int load) {
        Rows f = source(load);
        Sweeps.Sums sums = totals(f);
        double excess = Math.abs(sums.first()) - ROUNDING * sums.second();
        // The midpoint rule is the cruder one, so its distance from the Gauss rule bounds that rule's error.
        if (excess > 0
                && excess > Math.abs(totals(sum(volume(load, 0), fluxes(0))).first() - sums.first())) {
            throw new IllegalArgumentException("with only Neumann faces, load " + load
                    + " and the flux through the faces must sum to zero, but they sum to " + sums.first()
                    + "; balance them, or add a Dirichlet or Robin face");
        }
        Rows volumes = Quadrature.volumes(layout);
        return layout.sum(f, -sums.first() / totals(volumes).first(), volumes);
    }

    /** f·u for a load as a receiver. */
    public double receive(int load, double[] u) {
        if (problem.loads().get(load) instanceof Load.Nodal nodal) {
            double sum = 0;
            for (int n = 0; n < nodal.nodes().length; n++) {
                sum += nodal.values()[n] * u[place(nodal.nodes()[n])];
            }
            return sum;
        }
        return sweeps.dot(layout, volume(load, Quadrature.GAUSS), u);
    }

    private Rows volume(int load, double spread) {
        if (problem.loads().get(load) instanceof Load.Density density) {
            return new Quadrature(layout, spread).of(density.f(), sweeps);
        }
        Load.Nodal nodal = (Load.Nodal) problem.loads().get(load);
        double[] vector = layout.vector();
        for (int n = 0; n < nodal.nodes().length; n++) {
            vector[place(nodal.nodes()[n])] += nodal.values()[n];
        }
        return layout.rows(vector);
    }

    private int place(int node) {
        Grid grid = layout.grid();
        int row = node / grid.nodes(0);
        return layout.at(row % grid.nodes(1), row / grid.nodes(1)) + node % grid.nodes(0);
    }

    private List<FaceValues> fluxes(double spread) {
        List<FaceValues> all = new ArrayList<>();
        for (Face face : Face.values()) {
            Field g = Medium.flux(problem.boundary(face));
            if (!(g instanceof Field.Constant constant && constant.value() == 0)) {
                all.add(FaceValues.integrated(new FaceGrid(problem.grid(), face), g, spread));
            }
        }
        return all;
    }

    private static Rows sum(Rows volume, List<FaceValues> faces) {
        return FaceValues.merged(volume, 1, faces);
    }

    /** Σ f and Σ |f|. */
    private Sweeps.Sums totals(Rows f) {
        return sweeps.run(layout, layout.reading(f, (j, k, row, sums) -> {
            for (double value : row) {
                sums[0] += value;
                sums[RowKernels.BLOCK] += Math.abs(value);
            }
        }));
    }
}
