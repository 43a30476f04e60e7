package dev.resistivity.internal.forward.section;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.earth.ScaledEarth;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.internal.domain.result.MeshSize;
import dev.resistivity.internal.forward.Solvers;
import dev.resistivity.internal.forward.section.mesh.SectionMesh;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.internal.simplex.CellPoints;
import dev.resistivity.solver.internal.simplex.SimplexMesh;
import dev.resistivity.solver.internal.simplex.SimplexProblem;
import dev.resistivity.solver.internal.simplex.SimplexSolution;
import dev.resistivity.solver.internal.simplex.SimplexSolver;
import dev.resistivity.solver.internal.simplex.SimplexSystem;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A section's mesh with the solver's system on it: −∇·(σ∇U) + k² σ_yy U = δ. For one thread. */
final class SectionSystem implements AutoCloseable {
    private final SectionMesh mesh;
    private final SimplexSystem system;
    private final BitSet fixed = new BitSet();
    private int[] owners = new int[0];

    /** The earth that was sampled last, which a loop scales again and again, with its xx, zz, xz and its yy. */
    private @Nullable Earth sampled;

    private double[] inPlane = new double[0];
    private double[] alongStrike = new double[0];

    SectionSystem(SimplexSolver solver, Settings settings, SectionMesh mesh, Wavenumbers wavenumbers, Pairs pairs) {
        this.mesh = mesh;
        SimplexMesh triangles = new SimplexMesh(2, mesh.coordinates(), mesh.triangles(), mesh.grounded());
        CellPoints sources =
                new CellPoints(mesh.electrodes().cells(), mesh.electrodes().weights());
        system = Solvers.prepare(solver, new SimplexProblem(triangles, wavenumbers.values(), sources, pairs), settings);
    }

    MeshSize size() {
        return MeshSize.triangles(mesh.cellCount(), system.unknowns(3));
    }

    long memory(SimplexSystem.Use use) {
        return system.memory(use);
    }

    /** Per cell, the parameter that holds it, or −1 in a fixed material of the earth that was solved last. */
    int[] owners() {
        if (owners.length == 0) {
            owners = mesh.parameters();
            fixed.stream().forEach(cell -> owners[cell] = -1);
        }
        return owners;
    }

    SimplexSolution solve(ScaledEarth earth) {
        if (!earth.earth().equals(sampled)) {
            sample(earth.earth());
        }
        if (!earth.isScaled()) {
            return system.solve(inPlane, alongStrike);
        }
        double[] beta = new double[inPlane.length];
        double[] gamma = new double[alongStrike.length];
        int[] parameters = owners();
        for (int cell = 0; cell < gamma.length; cell++) {
            double factor = parameters[cell] < 0 ? 1 : earth.factors()[parameters[cell]];
            gamma[cell] = factor * alongStrike[cell];
            for (int at = 3 * cell; at < 3 * cell + 3; at++) {
                beta[at] = factor * inPlane[at];
            }
        }
        return system.solve(beta, gamma);
    }

    private void sample(Earth earth) {
        Material[] materials = mesh.materials(earth);
        Frame turn = mesh.plane().frame().rotation();
        inPlane = new double[3 * materials.length];
        alongStrike = new double[materials.length];
        for (int cell = 0; cell < materials.length; cell++) {
            Tensor sigma = turn.toLocal(materials[cell].resistivity()).inverse();
            inPlane[3 * cell] = sigma.xx();
            inPlane[3 * cell + 1] = sigma.zz();
            inPlane[3 * cell + 2] = sigma.xz();
            alongStrike[cell] = sigma.yy();
            fixed.set(cell, materials[cell].fixed());
        }
        owners = new int[0];
        sampled = earth;
    }

    @Override
    public void close() {
        system.close();
    }
}
