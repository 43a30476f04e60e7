package dev.resistivity.internal.forward.tensor.halfspace;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.internal.forward.tensor.grid.Level;
import dev.resistivity.internal.forward.tensor.halfspace.SurfaceRule.Sample;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Load;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.internal.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** With qᵢ = −(n·σ∇gᵢ + αgᵢ) on a grid's faces: the load vectors ∮ qᵢ φ, and ∮ qᵢ gⱼ for each pair. */
final class SurfaceIntegrals {
    /** Samples taken at a time, so that every pole's values stay in the cache. */
    private static final int CHUNK = 128;

    private final List<Pole> poles;
    private final Pairs pairs;
    private final int[] nodes;
    private final double[][] loads;
    private final double[] products;

    SurfaceIntegrals(Level level, List<Pole> poles, Pairs pairs, Workers workers) {
        this.poles = poles;
        this.pairs = pairs;
        Grid grid = level.grid();
        nodes = IntStream.range(0, grid.nodeCount())
                .filter(n -> isOnAFace(grid, n))
                .toArray();
        loads = new double[poles.size()][nodes.length];
        products = new double[pairs.size()];

        SurfaceRule rule = new SurfaceRule(level, poles);
        List<SurfaceRule.Strip> strips = rule.strips();
        int group = 32;
        for (int first = 0; first < strips.size(); first += group) {
            List<SurfaceRule.Strip> some = strips.subList(first, Math.min(first + group, strips.size()));
            Part[] parts = new Part[some.size()];
            workers.forEach(parts.length, s -> parts[s] = integrate(rule.samples(some.get(s))));
            // Added in order, so that the sums do not depend on the threads.
            Arrays.stream(parts).forEach(this::add);
        }
    }

    private static boolean isOnAFace(Grid grid, int node) {
        return node % grid.nodes(0) % grid.cells(0) == 0
                || node / grid.nodes(0) % grid.nodes(1) % grid.cells(1) == 0
                || node / (grid.nodes(0) * grid.nodes(1)) % grid.cells(2) == 0;
    }

    List<Load> loads() {
        return Arrays.stream(loads)
                .<Load>map(values -> new Load.Nodal(nodes, values))
                .toList();
    }

    double product(int pair) {
        return products[pair];
    }

    /** One strip's share. */
    private record Part(int[] nodes, double[][] loads, double[] products) {}

    private void add(Part part) {
        int[] places = Arrays.stream(part.nodes())
                .map(n -> Arrays.binarySearch(nodes, n))
                .toArray();
        for (int pole = 0; pole < loads.length; pole++) {
            for (int n = 0; n < places.length; n++) {
                loads[pole][places[n]] += part.loads()[pole][n];
            }
        }
        for (int pair = 0; pair < products.length; pair++) {
            products[pair] += part.products()[pair];
        }
    }

    private Part integrate(List<Sample> samples) {
        int[] own = samples.stream()
                .map(Sample::corners)
                .distinct()
                .flatMapToInt(Arrays::stream)
                .sorted()
                .distinct()
                .toArray();
        Part part = new Part(own, new double[poles.size()][own.length], new double[pairs.size()]);
        double[][] g = new double[poles.size()][CHUNK];
        double[][] q = new double[poles.size()][CHUNK];
        for (int first = 0; first < samples.size(); first += CHUNK) {
            Chunk chunk = new Chunk(samples.subList(first, Math.min(first + CHUNK, samples.size())), own);
            for (int i = 0; i < poles.size(); i++) {
                chunk.evaluate(poles.get(i), g[i], q[i]);
                chunk.spread(q[i], part.loads()[i]);
            }
            for (int pair = 0; pair < pairs.size(); pair++) {
                part.products()[pair] += dot(q[pairs.source(pair)], g[pairs.receiver(pair)]);
            }
        }
        return part;
    }

    private static double dot(double[] a, double[] b) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        for (int n = 0; n < CHUNK; n += 4) {
            s0 += a[n] * b[n];
            s1 += a[n + 1] * b[n + 1];
            s2 += a[n + 2] * b[n + 2];
            s3 += a[n + 3] * b[n + 3];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** Some samples, with the place and weight of each one's four nodes. */
    private static final class Chunk {
        private final Sample[] samples;
        private final int[] places;
        private final double[] shares;

        Chunk(List<Sample> samples, int[] nodes) {
            this.samples = samples.toArray(Sample[]::new);
            places = new int[4 * samples.size()];
            shares = new double[places.length];
            for (int n = 0; n < places.length; n++) {
                Sample sample = this.samples[n / 4];
                places[n] = Arrays.binarySearch(nodes, sample.corners()[n % 4]);
                shares[n] = ((n & 1) == 0 ? 1 - sample.s() : sample.s()) * ((n & 2) == 0 ? 1 - sample.t() : sample.t());
            }
        }

        /** g, and q times the sample's area; both 0 past the last sample. */
        void evaluate(Pole pole, double[] g, double[] q) {
            Arrays.fill(g, 0);
            Arrays.fill(q, 0);
            addSource(pole.resistivity(), pole.source(), pole.strength(), g, q);
            if (pole.mirrored() != 0) {
                addSource(pole.resistivity(), pole.image(), pole.strength(), g, q);
            }
        }

        private void addSource(Tensor rho, Point source, double strength, double[] g, double[] q) {
            for (int n = 0; n < samples.length; n++) {
                Sample sample = samples[n];
                Point d = sample.at().minus(source);
                double inverse = 1 / Math.sqrt(d.dot(rho.times(d)));
                g[n] += strength * inverse;
                q[n] += strength * inverse * (d.dot(sample.area()) * inverse * inverse - sample.absorption());
            }
        }

        void spread(double[] q, double[] load) {
            for (int n = 0; n < places.length; n++) {
                load[places[n]] += shares[n] * q[n >> 2];
            }
        }
    }
}
