package dev.resistivity.internal.forward.tensor.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.solver.Grid;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GridDesignTest {
    private static final String LINE =
            "survey: {electrodes: {line: {from: [0, 0], spacing: 5, count: 9, azimuth: %s}}, array: wenner}\n";

    @TempDir
    Path folder;

    private NestedGrids mesh(String earth, double azimuth) throws IOException {
        return Sites.mesh(folder, "earth: " + earth + "\n" + LINE.formatted(azimuth), 500);
    }

    @Test
    void gridsNestAndFollowTheFacesOfABox() throws IOException {
        NestedGrids mesh =
                mesh("{resistivity: 9, bodies: [{box: {x: [11.3, 22], y: [-4, 3], z: [-7, -2]}, resistivity: 1}]}", 90);
        for (int level = 1; level < 4; level++) {
            assertThat(mesh.flatGrid(level).refines(mesh.flatGrid(level - 1))).isTrue();
        }
        assertThat(mesh.fitsInterfaces() && mesh.hasEdges()).isTrue();
        Grid grid = mesh.flatGrid(1);
        Conductivity sigma = Conductivity.of(mesh.site().earth(), mesh.site(), grid, Averaging.STANDARD, 1);
        assertThat(Arrays.stream(sigma.values()).distinct().sorted().toArray()).containsExactly(1.0 / 9, 1);
        assertThat(excess(grid, sigma, 1.0 / 9, 0)).isCloseTo(10.7 * 7 * 5 * 8 / 9, withinPercentage(1e-9));
    }

    /** ∫ (σ − host) dV, for the entry along an axis. */
    private static double excess(Grid grid, Conductivity sigma, double host, int axis) {
        double sum = 0;
        for (int k = 0; k < grid.cells(2); k++) {
            for (int j = 0; j < grid.cells(1); j++) {
                for (int i = 0; i < grid.cells(0); i++) {
                    double volume = grid.width(0, i) * grid.width(1, j) * grid.width(2, k);
                    sum += volume * (sigma.at(grid.cell(i, j, k)).along(axis) - host);
                }
            }
        }
        return sum;
    }

    @Test
    void cutCellsKeepASpheresVolume() throws IOException {
        NestedGrids mesh =
                mesh("{resistivity: 1, bodies: [{sphere: {center: [17, 1, -6], radius: 4}, resistivity: 0.999}]}", 90);
        Grid grid = mesh.flatGrid(2);
        Conductivity sigma = Conductivity.of(mesh.site().earth(), mesh.site(), grid, Averaging.STANDARD, 2);
        assertThat(excess(grid, sigma, 1, 1) / (1 / 0.999 - 1)).isCloseTo(4 * Math.PI * 64 / 3, withinPercentage(0.2));
        assertThat(mesh.fitsInterfaces()).isFalse();
    }

    @Test
    void anObliqueLineGetsAGridOfItsOwnDirection() throws IOException {
        NestedGrids oblique = mesh("{resistivity: 1}", 63);
        assertThat(oblique.nodeCount(0)).isEqualTo(mesh("{resistivity: 1}", 90).nodeCount(0));
        assertThat(oblique.level(0).footprints())
                .allSatisfy(f -> assertThat(f.weights()[0].length * f.weights()[1].length)
                        .isOne());
    }

    @Test
    void aLoadBetweenNodesReadsCubicsExactly() {
        double[] nodes = {0, 1, 2.2, 3, 4.5, 6};
        InterpolationWeights footprint =
                InterpolationWeights.of(new Point(2.6, 1, 6), Grid.of(nodes, nodes, nodes), axis -> new int[] {0, 5});
        double sum = 0;
        for (int t = 0; t < footprint.weights()[0].length; t++) {
            sum += footprint.weights()[0][t] * Math.pow(nodes[footprint.first()[0] + t], 3);
        }
        assertThat(sum).isCloseTo(Math.pow(2.6, 3), within(1e-12));
        InterpolationWeights bounded =
                InterpolationWeights.of(new Point(2.6, 1, 6), Grid.of(nodes, nodes, nodes), axis -> new int[] {2, 5});
        assertThat(bounded.first()[0]).isEqualTo(2);
    }

    @Test
    void aLaminateIsInSeriesAcrossAndInParallelAlong() {
        EffectiveMedium laminate = new EffectiveMedium(1);
        laminate.add(Tensor.isotropic(1), 0.75);
        laminate.add(Tensor.isotropic(9), 0.25);
        Tensor stack = laminate.across(new Point(3, 0, 4), EffectiveMedium.Surface.OTHER);
        Point across = new Point(0.6, 0, 0.8);
        Point along = new Point(0.8, 0, -0.6);
        assertThat(across.dot(stack.times(across))).isCloseTo(1 / (0.75 + 0.25 / 9), within(1e-12));
        assertThat(along.dot(stack.times(along))).isCloseTo(3, within(1e-12));
        assertThat(along.dot(stack.times(across))).isCloseTo(0, within(1e-12));
    }
}
