package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.ecmg.internal.common.ConjugateGradients;
import dev.resistivity.solver.Load;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** CG on every lane at once. It keeps the residual, and leaves it to the caller to follow what it wants of u. */
final class BatchConjugateGradients extends ConjugateGradients {
    private final Team team;
    private final Stencil a;
    private final Preconditioner preconditioner;
    private final float[] r;
    private final float[] ones;
    private float[] p;

    /** Holds z = M r, and then q = A p. */
    private float[] z;

    private float[] lengths = {};
    private double[] residualSquares = {};

    /** Starts from u, with one load per lane. */
    BatchConjugateGradients(Team team, Stencil a, Stage.Space space, List<Load.Nodal> loads, float[] u) {
        this.team = team;
        this.a = a;
        preconditioner = space.preconditioner();
        r = space.r();
        p = space.spare();
        z = space.z();
        ones = new float[a.lattice().lanes()];
        Arrays.fill(ones, 1);
        team.apply(a, -1, u, r);
        a.lattice().add(loads, r);
    }

    @Override
    protected double[] precondition() {
        return preconditioner.apply(team, r, z);
    }

    @Override
    protected double[] turn(double[] beta) {
        if (beta.length == 0) {
            float[] first = z;
            z = p;
            p = first;
        } else {
            team.update(a.lattice(), Lattice.floats(beta), p, ones, z);
        }
        return team.apply(a, 1, p, z);
    }

    @Override
    protected void descend(double[] alpha) {
        lengths = Lattice.floats(alpha);
        float[] back =
                Lattice.floats(Arrays.stream(alpha).map(length -> -length).toArray());
        residualSquares = team.update(a.lattice(), ones, r, back, z);
    }

    /** Adds the last step to what is followed of the solution, and to all of it unless u is null. */
    void advance(Meter meter, WantedFields wanted, float @Nullable [] u) {
        meter.add(lengths, p);
        wanted.add(lengths, p);
        if (u != null) {
            advance(u);
        }
    }

    /** Adds the last step to the solution. */
    void advance(float[] u) {
        team.update(a.lattice(), ones, u, lengths, p);
    }

    /** ‖r‖₂ of a lane after the last step. */
    double residualNorm(int lane) {
        return Math.sqrt(residualSquares[lane]);
    }
}
