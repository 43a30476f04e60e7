package dev.resistivity.fitted.internal.element;

import dev.resistivity.solver.internal.simplex.SimplexMesh;
import dev.resistivity.solver.internal.simplex.Wires;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * A link or a contact of the {@link Wires}, whose matrix is g c cᵀ. The arrays must not change.
 *
 * @param unknowns the ground, and then those of degree 1, 2 and 3
 * @param coefficients c, which makes the drop in potential across it
 * @param vertices of the mesh that it touches, and its nodes counted on from them
 */
public record Branch(int[] unknowns, double[] coefficients, int vertexEnd, int quadraticEnd, int[] vertices) {
    /** The links, and then the contacts. */
    static List<Branch> of(Wires wires, SimplexMesh mesh, Space space) {
        List<Branch> branches = new ArrayList<>();
        int[] links = wires.links();
        for (int at = 0; at < links.length; at += 2) {
            branches.add(new Branch(
                    new int[] {Space.GROUND, space.ofNode(links[at]), space.ofNode(links[at + 1])},
                    new double[] {0, 1, -1},
                    3,
                    3,
                    new int[] {mesh.vertexCount() + links[at], mesh.vertexCount() + links[at + 1]}));
        }
        for (int contact = 0; contact < wires.contacts().length; contact++) {
            branches.add(contact(wires, contact, mesh, space));
        }
        return branches;
    }

    private static Branch contact(Wires wires, int contact, SimplexMesh mesh, Space space) {
        byte[] degrees = space.degrees();
        Map<Integer, Double> drop =
                new TreeMap<>(Comparator.<Integer>comparingInt(u -> degrees[u]).thenComparingInt(u -> u));
        Set<Integer> vertices = new TreeSet<>(Set.of(mesh.vertexCount() + wires.contacts()[contact]));
        drop.put(space.ofNode(wires.contacts()[contact]), 1.0);
        int from = wires.starts()[contact];
        int to = wires.starts()[contact + 1];
        int corners = mesh.dimension() + 1;
        for (int point = from; point < to; point++) {
            int cell = wires.points().cells()[point];
            int[] unknowns = space.unknownsOf(cell);
            double[] values = space.valuesAt(wires.points(), point);
            for (int i = 0; i < unknowns.length; i++) {
                drop.merge(unknowns[i], -values[i] / (to - from), Double::sum);
            }
            for (int i = 0; i < corners; i++) {
                vertices.add(mesh.cells()[corners * cell + i]);
            }
        }
        int[] unknowns = drop.keySet().stream().mapToInt(u -> u).toArray();
        double[] c = drop.values().stream().mapToDouble(value -> value).toArray();
        int vertexEnd =
                (int) Arrays.stream(unknowns).filter(u -> degrees[u] <= 1).count();
        // The ground takes what makes a constant potential drop nothing.
        c[0] = -Arrays.stream(c, 1, vertexEnd).sum();
        return new Branch(
                unknowns,
                c,
                vertexEnd,
                (int) Arrays.stream(unknowns).filter(u -> degrees[u] <= 2).count(),
                vertices.stream().mapToInt(v -> v).toArray());
    }

    /** Writes the lower triangle of its first so many rows, for one wavenumber. */
    public void writeLower(double conductance, int rows, double[] out, int at) {
        for (int i = 0; i < rows; i++) {
            double factor = conductance * coefficients[i];
            for (int j = 0; j <= i; j++) {
                out[at + i * rows + j] = factor * coefficients[j];
            }
        }
    }
}
