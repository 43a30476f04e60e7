package dev.resistivity.internal.forward.fitted.mesh;

import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.earth.Pipe;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.internal.forward.simplex.Locations;
import dev.resistivity.solver.internal.simplex.CellPoints;
import dev.resistivity.solver.internal.simplex.Wires;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * An earth's pipes as wires in one mesh. Each length has two contacts: with its {@link Rings ring}, and with a wider one
 * that may be used in its place.
 */
public final class PipeNetwork {
    /** Points lie this share of the cells' size apart, which cubic elements cannot tell from a sheet of current. */
    private static final double PITCH = 0.3;

    /** A pipe that is to have no effect keeps this share of its leak, or its potential would have no value. */
    private static final double INSULATED = 1e-10;

    private final Wires wires;
    private final Origin origin;
    private final List<Contact> contacts = new ArrayList<>();
    private final List<Integer> links = new ArrayList<>();
    private final List<Double> conductances = new ArrayList<>();
    private final List<Point> points = new ArrayList<>();
    private int nodeCount;

    /** @param leak its conductance in ground of 1 S/m */
    private record Contact(int node, int start, Point axis, double leak, boolean isWider, boolean isElectrode) {}

    PipeNetwork(Geometry geometry, Rings rings, Tetrahedra mesh) {
        origin = geometry.origin();
        List<Pipe> pipes = geometry.plan().earth().pipes();
        List<Point> electrodes = geometry.plan().electrodes();
        int[] sourceNodes = new int[electrodes.size()];
        Arrays.fill(sourceNodes, -1);
        List<NavigableMap<Double, Integer>> nodes = new ArrayList<>();
        for (int p = 0; p < pipes.size(); p++) {
            Pipe pipe = pipes.get(p);
            var own = new TreeMap<Double, Integer>();
            nodes.add(own);
            for (int e = 0; e < sourceNodes.length && !rings.lengths.get(p).isEmpty(); e++) {
                sourceNodes[e] =
                        pipe.touches(electrodes.get(e)) ? node(own, pipe.along(electrodes.get(e))) : sourceNodes[e];
            }
            for (Rings.Length length : rings.lengths.get(p)) {
                int node = node(own, length.along());
                boolean isElectrode = electrodes.stream().anyMatch(pipe::touches);
                for (double radius : new double[] {length.radius(), Rings.WIDER * length.radius()}) {
                    boolean isWider = radius > length.radius();
                    double[] sigma = rings.around(length, radius);
                    double sum = Arrays.stream(sigma).sum();
                    // The points crowd where the ground conducts, so their mean conductivity is above the ring's.
                    double crowding =
                            sigma.length * Arrays.stream(sigma).map(s -> s * s).sum() / (sum * sum);
                    double leak = 2
                            * Math.PI
                            * length.length()
                            / (rings.logarithm(pipe, length, radius)
                                    * rings.mixing(pipe, length, radius, isWider)
                                    * crowding);
                    if (sum > 0) {
                        contacts.add(new Contact(node, points.size(), length.axis(), leak, isWider, isElectrode));
                        addPoints(rings, length, radius, sigma, mesh);
                    }
                }
            }
        }
        join(pipes, nodes);
        Locations found = mesh.locate(points);
        keepOutOfInsulators(found, mesh.materials(geometry.plan().earth()));
        wires = new Wires(
                nodeCount,
                links.stream().mapToInt(node -> node).toArray(),
                conductances.stream().mapToDouble(c -> c).toArray(),
                contacts.stream().mapToInt(Contact::node).toArray(),
                IntStream.concat(contacts.stream().mapToInt(Contact::start), IntStream.of(points.size()))
                        .toArray(),
                new CellPoints(found.cells(), found.weights()),
                sourceNodes);
    }

    /** A point that has strayed over an interface would force its share of the leak into the insulator beyond. */
    private void keepOutOfInsulators(Locations found, Material[] materials) {
        double[] rho = Arrays.stream(found.cells())
                .mapToDouble(cell -> materials[cell].resistivity().mean())
                .toArray();
        for (int c = 0; c < contacts.size(); c++) {
            int start = contacts.get(c).start;
            int end = c + 1 < contacts.size() ? contacts.get(c + 1).start : rho.length;
            double limit = 30 * Arrays.stream(rho, start, end).min().orElseThrow();
            int good = IntStream.range(start, end)
                    .filter(point -> rho[point] <= limit)
                    .findFirst()
                    .orElseThrow();
            for (int point = start; point < end; point++) {
                good = rho[point] <= limit ? point : good;
                found.cells()[point] = found.cells()[good];
                System.arraycopy(found.weights(), 4 * good, found.weights(), 4 * point, 4);
            }
        }
    }

    private int node(NavigableMap<Double, Integer> own, double along) {
        return own.computeIfAbsent(Math.rint(along * 1e6) / 1e6, place -> nodeCount++);
    }

    /** Links the nodes along each pipe, and pipes that touch. */
    private void join(List<Pipe> pipes, List<NavigableMap<Double, Integer>> nodes) {
        for (int p = 0; p < pipes.size(); p++) {
            Pipe pipe = pipes.get(p);
            if (nodes.get(p).isEmpty()) {
                continue;
            }
            node(nodes.get(p), 0);
            for (int q = 0; q < p; q++) {
                for (Point place : nodes.get(q).isEmpty() ? List.<Point>of() : pipe.junctions(pipes.get(q))) {
                    link(
                            node(nodes.get(p), pipe.along(place)),
                            node(nodes.get(q), pipes.get(q).along(place)),
                            pipe.conductance() / pipe.radius());
                }
            }
        }
        for (int p = 0; p < pipes.size(); p++) {
            for (Map.Entry<Double, Integer> node : nodes.get(p).entrySet()) {
                Map.Entry<Double, Integer> next = nodes.get(p).higherEntry(node.getKey());
                if (next != null) {
                    link(
                            node.getValue(),
                            next.getValue(),
                            pipes.get(p).conductance() / (next.getKey() - node.getKey()));
                }
            }
        }
    }

    private void link(int one, int other, double conductance) {
        links.addAll(List.of(one, other));
        conductances.add(conductance);
    }

    /** The angle before which lies a share of a ring's conductance, from its conductivities at even angles. */
    private static double angle(double[] sigma, double share) {
        double left = share * Arrays.stream(sigma).sum();
        int i = 0;
        for (; i < sigma.length - 1 && left >= sigma[i]; i++) {
            left -= sigma[i];
        }
        return 2 * Math.PI * (i + left / sigma[i]) / sigma.length;
    }

    private void addPoints(Rings rings, Rings.Length length, double radius, double[] sigma, Tetrahedra mesh) {
        List<Point> probes = IntStream.range(0, 4)
                .mapToObj(i -> rings.mirrored(length.on(radius, i * Math.PI / 2, 0)))
                .toList();
        double pitch = PITCH
                * Arrays.stream(mesh.locate(probes).cells())
                        .mapToDouble(mesh::size)
                        .min()
                        .orElseThrow();
        int around = (int) Math.max(8, Math.min(Math.ceil(2 * Math.PI * radius / pitch), 64));
        int along = (int) Math.max(2, Math.min(Math.ceil(length.length() / pitch), 32));
        for (int i = 0; i < along; i++) {
            for (int j = 0; j < around; j++) {
                double angle = angle(sigma, (j + 0.25 + i % 2 / 2.0) / around);
                points.add(rings.mirrored(length.on(radius, angle, (i + 0.5) / along - 0.5)));
            }
        }
    }

    public Wires wires() {
        return wires;
    }

    /**
     * Each point's leakance.
     *
     * @param sigma the conductivity of a cell, along the mesh's axes
     * @param wider whether the wider rings are used
     * @param all whether pipes that are no electrode count
     */
    public double[] leakances(IntFunction<Tensor> sigma, boolean wider, boolean all) {
        double[] leakances = new double[points.size()];
        for (int c = 0; c < contacts.size(); c++) {
            Contact contact = contacts.get(c);
            Point axis = origin.frame().rotation().toLocal(contact.axis);
            int end = wires.starts()[c + 1];
            double each = (all || contact.isElectrode ? 1 : INSULATED) * contact.leak / (end - contact.start);
            for (int point = contact.start; point < end && contact.isWider == wider; point++) {
                Tensor t = sigma.apply(wires.points().cells()[point]);
                // The geometric mean of the conductivities across the pipe.
                leakances[point] =
                        each * Math.sqrt(t.determinant() * axis.dot(t.inverse().times(axis)));
            }
        }
        return leakances;
    }
}
