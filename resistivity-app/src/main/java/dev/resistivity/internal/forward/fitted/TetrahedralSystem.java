package dev.resistivity.internal.forward.fitted;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.earth.ScaledEarth;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.internal.domain.result.MeshSize;
import dev.resistivity.internal.forward.Solvers;
import dev.resistivity.internal.forward.fitted.mesh.Tetrahedra;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.internal.simplex.CellPoints;
import dev.resistivity.solver.internal.simplex.SimplexMesh;
import dev.resistivity.solver.internal.simplex.SimplexProblem;
import dev.resistivity.solver.internal.simplex.SimplexSolution;
import dev.resistivity.solver.internal.simplex.SimplexSolver;
import dev.resistivity.solver.internal.simplex.SimplexSystem;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tetrahedra with the solver's system on them: −∇·(σ∇u) = δ. For one thread. */
final class TetrahedralSystem implements AutoCloseable {
    /** The share of its way to the true surface that a facet is moved, so small that the response is linear. */
    private static final double NUDGE = 1e-4;

    /** The strain that this may put on a sliver. */
    private static final double MOST_STRAIN = 0.1;

    /** What the mesh, its background and its materials take. */
    private static final long BYTES_PER_CELL = 1200;

    final Tetrahedra mesh;
    final SimplexSystem system;
    private final double[] noMass;

    /** The earth that was sampled last, which a loop scales again and again, with each cell's conductivity. */
    private @Nullable Earth sampled;

    private Tensor[] conductivities = {};
    private final int[] owners;

    TetrahedralSystem(SimplexSolver solver, Settings settings, Tetrahedra mesh, Pairs pairs) {
        this.mesh = mesh;
        var problem = new SimplexProblem(
                new SimplexMesh(3, mesh.coordinates(), mesh.cells(), mesh.grounded()),
                new double[1],
                new CellPoints(mesh.electrodes().cells(), mesh.electrodes().weights()),
                pairs,
                mesh.pipes().wires());
        system = Solvers.prepare(
                solver,
                problem,
                settings.withMemory(Math.max(settings.memory() - BYTES_PER_CELL * mesh.cellCount(), 1)));
        noMass = new double[mesh.cellCount()];
        owners = mesh.parameters();
    }

    MeshSize size() {
        return MeshSize.tetrahedra(mesh.cellCount(), system.unknowns(3));
    }

    /** The least bytes for a solve and that use of it. */
    long memory(SimplexSystem.Use use) {
        return system.memory(use) + BYTES_PER_CELL * mesh.cellCount();
    }

    /** Per cell, the parameter that holds it. */
    int[] owners() {
        return owners;
    }

    SimplexSolution solve(ScaledEarth earth) {
        IntFunction<Tensor> sigma = sigma(earth);
        return system.solve(beta(sigma), noMass, mesh.pipes().leakances(sigma, false, true));
    }

    /** For 1 ohm m, with only those pipes that are electrodes. */
    SimplexSolution solveUniform() {
        Tensor one = Tensor.isotropic(1);
        return system.solve(beta(cell -> one), noMass, mesh.pipes().leakances(cell -> one, false, false));
    }

    /**
     * What the pairs' quadratic values would gain if every facet lay on the true surface, to first order.
     * None if there are no facets; NaN if it cannot be told.
     */
    Optional<double[]> facetResponse(ScaledEarth earth, double[] quadratic) {
        if (IntStream.range(0, noMass.length).allMatch(cell -> mesh.fit(cell).ripple() == 0)) {
            return Optional.empty();
        }
        IntFunction<Tensor> sigma = sigma(earth);
        return Optional.of(change(
                beta(cell -> strained(cell, sigma.apply(cell))),
                mesh.pipes().leakances(sigma, false, true),
                quadratic,
                NUDGE));
    }

    /** The same if the pipes had their wider rings. None without pipes. */
    Optional<double[]> ringResponse(ScaledEarth earth, double[] quadratic) {
        if (mesh.pipes().wires().nodeCount() == 0) {
            return Optional.empty();
        }
        IntFunction<Tensor> sigma = sigma(earth);
        return Optional.of(change(beta(sigma), mesh.pipes().leakances(sigma, true, true), quadratic, 1));
    }

    private double[] change(double[] beta, double[] leakances, double[] from, double step) {
        Optional<double[][]> moved = system.quadraticValues(beta, noMass, leakances);
        double[] change = new double[from.length];
        Arrays.setAll(
                change,
                pair -> moved.map(values -> (values[0][pair] - from[pair]) / step)
                        .orElse(Double.NaN));
        return change;
    }

    /** A strain ε acts as the conductivity σ (1 + tr ε) − ε σ − σ ε does on the cell as it is. */
    private Tensor strained(int cell, Tensor sigma) {
        Tensor e = mesh.fit(cell).strain();
        Point x = sigma.times(new Point(e.xx(), e.xy(), e.xz()));
        Point y = sigma.times(new Point(e.xy(), e.yy(), e.yz()));
        Point z = sigma.times(new Point(e.xz(), e.yz(), e.zz()));
        var shear = new Tensor(2 * x.x(), 2 * y.y(), 2 * z.z(), x.y() + y.x(), x.z() + z.x(), y.z() + z.y());
        Tensor rho = sigma.inverse();
        double size = Math.sqrt(x.dot(x) + y.dot(y) + z.dot(z)) * (rho.xx() + rho.yy() + rho.zz());
        double step = Math.min(NUDGE, MOST_STRAIN / size);
        return sigma.times(1 + step * (e.xx() + e.yy() + e.zz())).plus(shear.times(-step));
    }

    /** Each cell's conductivity along the mesh's axes. */
    IntFunction<Tensor> sigma(ScaledEarth earth) {
        if (!earth.earth().equals(sampled)) {
            Frame turn = mesh.origin().frame().rotation();
            var known = new IdentityHashMap<Material, Tensor>();
            conductivities = Arrays.stream(mesh.materials(earth.earth()))
                    .map(material -> known.computeIfAbsent(
                            material, m -> turn.toLocal(m.resistivity()).inverse()))
                    .toArray(Tensor[]::new);
            sampled = earth.earth();
        }
        Tensor[] own = conductivities;
        return cell -> earth.isScaled() ? own[cell].times(earth.factors()[owners[cell]]) : own[cell];
    }

    private double[] beta(IntFunction<Tensor> sigma) {
        double[] beta = new double[6 * noMass.length];
        for (int at = 0; at < beta.length; at += 6) {
            Tensor t = sigma.apply(at / 6);
            System.arraycopy(new double[] {t.xx(), t.yy(), t.zz(), t.xy(), t.xz(), t.yz()}, 0, beta, at, 6);
        }
        return beta;
    }

    @Override
    public void close() {
        system.close();
    }
}
