package dev.resistivity.internal.forward.section.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Cylinder;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Geology;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.forward.simplex.Locations;
import java.util.Arrays;
import java.util.List;

/** What every section's mesh must satisfy, judged by the earth's own three-dimensional description. */
final class SectionChecks {
    /** Barycentric coordinates of the places in a cell at which its material is checked. */
    private static final double[][] PROBES = {{0.9, 0.05, 0.05}, {0.05, 0.9, 0.05}, {0.05, 0.05, 0.9}};

    private SectionChecks() {}

    static void all(SectionPlan plan, SectionMesh mesh) {
        conforms(plan, mesh);
        follows(plan, plan.earth(), mesh);
        follows(plan, plan.earth().without(plan.earth().bodies()), mesh);
        holdsElectrodes(plan, mesh);
    }

    /** Each edge is met once each way, or lies on the ground or the far boundary. No cell is inverted or crushed. */
    static void conforms(SectionPlan plan, SectionMesh mesh) {
        int[] t = mesh.triangles();
        double[] x = mesh.coordinates();
        var edges = new java.util.HashSet<List<Integer>>();
        double slenderest = 1;
        for (int i = 0; i < t.length; i++) {
            edges.add(List.of(t[i], t[i % 3 == 2 ? i - 2 : i + 1]));
            slenderest = Math.min(slenderest, thickness(mesh, i / 3) / diameter(mesh, i / 3));
        }
        assertThat(edges.size()).as("edges met twice the same way").isEqualTo(t.length);
        assertThat(slenderest).as("thickness over length").isGreaterThan(1e-10);
        for (List<Integer> edge : edges) {
            int a = edge.get(0);
            int b = edge.get(1);
            if (!edges.contains(List.of(b, a)) && !(mesh.grounded()[a] && mesh.grounded()[b])) {
                double middle = (x[2 * a] + x[2 * b]) / 2;
                double z = (x[2 * a + 1] + x[2 * b + 1]) / 2;
                Point p = mesh.plane().toMap(middle, z);
                assertThat(p.z())
                        .as("an open edge at %s, %s", middle, z)
                        .isCloseTo(plan.earth().terrain().elevation(p.x(), p.y()), within(5 * slack(plan, middle, z)));
            }
        }
    }

    private static double slack(SectionPlan plan, double x, double z) {
        return 2e-8 * (1 + plan.spacings()[0] + Math.abs(x) + Math.abs(z));
    }

    static double diameter(SectionMesh mesh, int cell) {
        double[] x = mesh.coordinates();
        double longest = 0;
        for (int i = 0; i < 3; i++) {
            int a = 2 * mesh.triangles()[3 * cell + i];
            int b = 2 * mesh.triangles()[3 * cell + (i + 1) % 3];
            longest = Math.max(longest, Math.hypot(x[a] - x[b], x[a + 1] - x[b + 1]));
        }
        return longest;
    }

    private static double thickness(SectionMesh mesh, int cell) {
        return 2 * mesh.area(cell) / diameter(mesh, cell);
    }

    static double[] at(SectionMesh mesh, int cell, double[] weights, int first) {
        double[] p = new double[2];
        for (int i = 0; i < 6; i++) {
            p[i % 2] += weights[first + i / 2] * mesh.coordinates()[2 * mesh.triangles()[3 * cell + i / 2] + i % 2];
        }
        return p;
    }

    /** Near each of its corners a cell has the earth's material and the grid's number. */
    static void follows(SectionPlan plan, Earth earth, SectionMesh mesh) {
        Material[] materials = mesh.materials(earth);
        int[] parameters = plan.parameters().isPresent() ? mesh.parameters() : new int[0];
        var geology = new Geology(earth);
        for (int cell = 0; cell < materials.length; cell++) {
            for (double[] probe : PROBES) {
                double[] local = at(mesh, cell, probe, 0);
                Point p = mesh.plane().toMap(local[0], local[1]);
                double depth = earth.terrain().elevation(p.x(), p.y()) - p.z();
                if (thickness(mesh, cell) < 100 * slack(plan, local[0], local[1]) || isOnAFacet(earth, p)) {
                    continue;
                }
                if (depth < 0 || !materials[cell].equals(geology.at(p.x(), p.y(), p.z(), depth))) {
                    throw new AssertionError("the wrong material at " + Arrays.toString(local));
                }
                if (parameters.length > 0) {
                    SectionCells grid = plan.parameters().get();
                    int i = index(grid.x(), plan.frame().toLocal(p).x());
                    int k = index(grid.z(), grid.followsGround() ? -depth : p.z());
                    assertThat(parameters[cell]).isEqualTo(i + (grid.x().length - 1) * k);
                }
            }
        }
    }

    private static int index(double[] edges, double value) {
        int i = 0;
        while (i < edges.length - 2 && value > edges[i + 1]) {
            i++;
        }
        return i;
    }

    /** Twelve sides stay within 2.5 % of the radius. */
    private static boolean isOnAFacet(Earth earth, Point p) {
        for (Body body : earth.bodies()) {
            if (body.shape() instanceof Cylinder c
                    && Math.abs(c.distance(p.x(), p.y(), p.z(), 0)) < 0.025 * c.radius()) {
                return true;
            }
        }
        return false;
    }

    static void holdsElectrodes(SectionPlan plan, SectionMesh mesh) {
        Locations found = mesh.electrodes();
        for (int i = 0; i < found.cells().length; i++) {
            double[] p = at(mesh, found.cells()[i], found.weights(), 3 * i);
            assertThat(mesh.plane().toMap(p[0], p[1]).distance(plan.electrodes().get(i)))
                    .as("electrode %d", i)
                    .isLessThan(10 * slack(plan, p[0], p[1]));
        }
    }
}
