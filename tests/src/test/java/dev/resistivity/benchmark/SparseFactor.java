package dev.resistivity.benchmark;

import dev.resistivity.fitted.internal.FittedSolver;
import dev.resistivity.fitted.internal.element.Element;
import dev.resistivity.fitted.internal.element.Medium;
import dev.resistivity.fitted.internal.element.Space;
import dev.resistivity.fitted.internal.frontal.Tree;
import dev.resistivity.fitted.internal.kernel.Kernels;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.forward.Measurements;
import dev.resistivity.internal.forward.fitted.mesh.FittedPlan;
import dev.resistivity.internal.forward.fitted.mesh.Tetrahedra;
import dev.resistivity.internal.io.model.ModelFiles;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.internal.simplex.CellPoints;
import dev.resistivity.solver.internal.simplex.SimplexMesh;
import dev.resistivity.solver.internal.simplex.SimplexProblem;
import dev.resistivity.solver.internal.simplex.SimplexSystem;
import dev.resistivity.solver.internal.simplex.Wires;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Times the factorisation at order 3 on a model's first tetrahedra, for {@code tests/benchmarks/fitted.py}, and writes
 * the matrix for a peer: a row, a column and a value for each entry of each cell. The arguments are MODEL ACCURACY FILE.
 */
public final class SparseFactor {
    private static final int ROUNDS = 6;

    private SparseFactor() {}

    public static void main(String[] args) throws IOException {
        Model model = ModelFiles.read(Path.of(args[0]), ModelFiles.Overrides.NONE);
        var survey = new Measurements(model, List.of());
        Tetrahedra mesh = Tetrahedra.of(new FittedPlan(
                model.earth(),
                Frame.MAP,
                survey.positions(),
                survey.spacings(),
                30 * survey.span(),
                Double.parseDouble(args[1]),
                Optional.empty(),
                1_000_000));
        var problem = new SimplexProblem(
                new SimplexMesh(3, mesh.coordinates(), mesh.cells(), mesh.grounded()),
                new double[1],
                new CellPoints(mesh.electrodes().cells(), mesh.electrodes().weights()),
                survey.pairs());
        Material[] materials = mesh.materials(model.earth());
        double[] beta = new double[6 * materials.length];
        Arrays.setAll(
                beta, at -> at % 6 < 3 ? 1 / materials[at / 6].resistivity().mean() : 0);
        double[] gamma = new double[materials.length];
        double[] seconds = new double[ROUNDS];
        try (SimplexSystem system = new FittedSolver().prepare(problem, Settings.defaults())) {
            for (int round = 0; round < ROUNDS; round++) {
                long start = System.nanoTime();
                system.quadraticValues(beta, gamma, new double[0]);
                long middle = System.nanoTime();
                // A solve is both orders. It keeps the factor, as the peer does.
                system.expect(SimplexSystem.Use.SAMPLES);
                system.solve(beta, gamma);
                seconds[round] = (System.nanoTime() - middle - (middle - start)) / 1e9;
            }
        }
        var space = new Space(problem.mesh(), Wires.NONE);
        write(space, Medium.of(space, Wires.NONE, beta, gamma, new double[0]), Path.of(args[2]));
        System.out.println("{\"seconds\": " + Arrays.toString(Arrays.copyOfRange(seconds, 1, ROUNDS))
                + ", \"operations\": " + new Tree(problem, space).operations() + "}");
    }

    private static void write(Space space, Medium medium, Path file) throws IOException {
        Element element = Element.ofOrder(3, 3);
        double[] matrix = new double[element.size() * element.size()];
        try (var out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (int cell = 0; cell < space.cellCount(); cell++) {
                element.writeWhole(Kernels.best(1), medium, cell, new double[1], element.newScratch(), matrix, 0);
                int[] unknowns = space.unknownsOf(cell);
                for (int at = 0; at < matrix.length; at++) {
                    out.writeInt(unknowns[at / unknowns.length]);
                    out.writeInt(unknowns[at % unknowns.length]);
                    out.writeDouble(matrix[at]);
                }
            }
        }
    }
}
