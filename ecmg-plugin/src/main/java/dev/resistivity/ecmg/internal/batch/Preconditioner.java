package dev.resistivity.ecmg.internal.batch;

/** A symmetric positive definite approximation M of A⁻¹, for one team. */
@FunctionalInterface
interface Preconditioner {
    /** z = M r; returns r·z per lane. */
    double[] apply(Team team, float[] r, float[] z);

    static Preconditioner jacobi(Stencil a) {
        return (team, r, z) ->
                team.eachRow(a.lattice(), (from, to, dot) -> team.kernels().divide(a.entries(), r, z, from, to, dot));
    }
}
