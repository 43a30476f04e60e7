package dev.resistivity.internal.forward.tensor;

import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.internal.forward.Measurements;
import dev.resistivity.internal.forward.tensor.grid.Conductivity;
import dev.resistivity.internal.forward.tensor.grid.Level;
import dev.resistivity.internal.forward.tensor.grid.Site;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.Face;
import dev.resistivity.solver.ForwardSolver;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Load;
import dev.resistivity.solver.Measurement;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The error from ending the ground at the far-field boundary, which refinement cannot see.
 *
 * <p>Changing the faces' α by its own size changes a reading by ∮ α u_AB u_MN, to first order, and the true condition
 * differs from ours by no more than that. By reciprocity, the mean of every electrode's field over a patch of the
 * boundary comes from one solve with the patch as the source.
 */
final class FarBoundary {

    private FarBoundary() {}

    /** The same integral in closed form for a uniform earth, relative to the reading. */
    private static double uniformError(Measurements layout, int measurement, double padding) {
        Measurement m = layout.measurement(measurement);
        double current = Math.min(1, 0.6 * layout.length(m.source(), m.counterSource()) / padding);
        double potential = Math.min(1, 0.6 * layout.length(m.receiver(), m.counterReceiver()) / padding);
        return FittedConstants.OF_BOUNDARY_FLUX
                * current
                * potential
                / (2 * Math.PI * 1.25 * padding)
                / layout.uniformResistance(measurement);
    }

    /** The padding that would keep every reading of a uniform earth within the tolerance. */
    static double firstPadding(Site site, double tolerance) {
        double padding = 2 * site.extent();
        for (int m = 0; m < site.layout().measurementCount(); m++) {
            while (uniformError(site.layout(), m, padding) > tolerance / 2) {
                padding *= 1.1;
            }
        }
        return padding;
    }

    /** The relative errors, from those in ohm. The half-space of the correction ends at the same faces. */
    static double[] relative(double[] ohms, double[] readings, Measurements layout, double padding) {
        double[] errors = new double[ohms.length];
        for (int m = 0; m < errors.length; m++) {
            double probed = ohms[m] / Math.max(Math.abs(readings[m]), Double.MIN_NORMAL);
            errors[m] = Math.max(probed, uniformError(layout, m, padding));
        }
        return errors;
    }

    /** Per measurement, the error in ohm. */
    static double[] probe(
            Measurements layout, Level base, Conductivity conductivity, ForwardSolver solver, Settings settings) {
        List<Load> loads =
                new ArrayList<>(base.problem(conductivity.coefficient()).loads());
        int electrodes = loads.size();
        List<Load.Nodal> patches = patches(base, conductivity);
        double[] conductances = new double[patches.size()];
        List<Measurement> wanted = new ArrayList<>();
        for (int p = 0; p < patches.size(); p++) {
            double total = Arrays.stream(patches.get(p).values()).sum();
            conductances[p] = total;
            loads.add(new Load.Nodal(
                    patches.get(p).nodes(),
                    Arrays.stream(patches.get(p).values()).map(v -> v / total).toArray()));
            for (int e = 0; e < electrodes; e++) {
                wanted.add(Measurement.of(electrodes + p, e));
            }
        }
        double[] means;
        try (Cascade cascade = solver.prepare(Request.measuring(Pairs.of(wanted), 0.01, 1), settings)) {
            means = cascade.solve(base.problem(conductivity.coefficient(), loads))
                    .values();
        }
        double[] errors = new double[layout.measurementCount()];
        for (int i = 0; i < errors.length; i++) {
            Measurement m = layout.measurement(i);
            for (int p = 0; p < conductances.length; p++) {
                int at = p * electrodes;
                double current = means[at + m.source()] - (m.counterSource() < 0 ? 0 : means[at + m.counterSource()]);
                double potential =
                        means[at + m.receiver()] - (m.counterReceiver() < 0 ? 0 : means[at + m.counterReceiver()]);
                errors[i] += FittedConstants.OF_BOUNDARY_FLUX * conductances[p] * Math.abs(current * potential);
            }
        }
        return errors;
    }

    /** The halves of each side and the quarters of the bottom, as loads of α times area. */
    private static List<Load.Nodal> patches(Level base, Conductivity conductivity) {
        Grid grid = base.grid();
        List<Load.Nodal> patches = new ArrayList<>();
        for (Face face : Face.values()) {
            for (int quarter = 0; quarter < 4 && face != Face.Z_HIGH; quarter++) {
                if (face == Face.Z_LOW || (quarter >> face.axis() & 1) == (face.isHigh() ? 1 : 0)) {
                    patches.add(patch(grid, face, quarter, base.absorption(face), conductivity));
                }
            }
        }
        return patches;
    }

    /** The part of a face in one quarter of the plan, numbered by bits for the high side of x and y. */
    private static Load.Nodal patch(Grid grid, Face face, int quarter, double rate, Conductivity conductivity) {
        int u = (face.axis() + 1) % 3;
        int v = (face.axis() + 2) % 3;
        int[] nodes = new int[4 * grid.cells(u) * grid.cells(v)];
        double[] values = new double[nodes.length];
        int[] cell = new int[3];
        int[] node = new int[3];
        cell[face.axis()] = face.isHigh() ? grid.cells(face.axis()) - 1 : 0;
        node[face.axis()] = face.isHigh() ? grid.cells(face.axis()) : 0;
        int count = 0;
        for (int n = 0; n < nodes.length; n++) {
            cell[u] = n / 4 % grid.cells(u);
            cell[v] = n / 4 / grid.cells(u);
            node[u] = cell[u] + (n & 1);
            node[v] = cell[v] + (n >> 1 & 1);
            if ((side(grid, 0, node[0]) | side(grid, 1, node[1]) << 1) == quarter) {
                double sigma =
                        conductivity.at(grid.cell(cell[0], cell[1], cell[2])).along(face.axis());
                nodes[count] = grid.node(node[0], node[1], node[2]);
                values[count++] = rate * sigma * grid.width(u, cell[u]) * grid.width(v, cell[v]) / 4;
            }
        }
        return new Load.Nodal(Arrays.copyOf(nodes, count), Arrays.copyOf(values, count));
    }

    private static int side(Grid grid, int axis, int node) {
        return 2 * grid.coordinate(axis, node) > grid.coordinate(axis, 0) + grid.coordinate(axis, grid.cells(axis))
                ? 1
                : 0;
    }
}
