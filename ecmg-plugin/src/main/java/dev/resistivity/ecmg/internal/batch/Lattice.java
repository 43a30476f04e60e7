package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Load;
import java.util.List;

/**
 * How a grid's nodes lie in arrays. Each node holds one float per lane, and each lane belongs to another load.
 *
 * <p>Nodes are numbered in the grid's order, after a margin of zeros that also follows them. Every node thus has 26
 * neighbours at fixed offsets; those beyond a face wrap round to other nodes, with a coupling of zero.
 */
record Lattice(int nx, int ny, int nz, int lanes) {
    /** Floats before node 0. The JVM puts a large array's data 16 bytes into a cache line, so this aligns vectors. */
    static final int LEAD = 12;

    static Lattice of(Grid grid, int lanes) {
        return new Lattice(grid.nodes(0), grid.nodes(1), grid.nodes(2), lanes);
    }

    int count(int axis) {
        return axis == 0 ? nx : axis == 1 ? ny : nz;
    }

    /** The step in node number along an axis. */
    int stride(int axis) {
        return axis == 0 ? 1 : axis == 1 ? nx : plane();
    }

    int plane() {
        return nx * ny;
    }

    /** The number of the grid's first node. */
    int margin() {
        return plane() + nx + 1;
    }

    int node(int i, int j, int k) {
        return margin() + i + nx * (j + ny * k);
    }

    /** Where a node's lanes begin. */
    int at(int node) {
        return LEAD + node * lanes;
    }

    /** Nodes, margins included. */
    long paddedNodes() {
        return (long) plane() * nz + 2L * margin();
    }

    long vectorBytes() {
        return 4 * paddedNodes() * lanes;
    }

    /** Adds one load to each of a vector's first lanes. */
    void add(List<Load.Nodal> loads, float[] vector) {
        for (int lane = 0; lane < loads.size(); lane++) {
            Load.Nodal load = loads.get(lane);
            for (int t = 0; t < load.nodes().length; t++) {
                vector[at(margin() + load.nodes()[t]) + lane] += (float) load.values()[t];
            }
        }
    }

    float[] newVector() {
        return new float[Math.toIntExact(LEAD + paddedNodes() * lanes)];
    }

    static float[] floats(double[] values) {
        float[] floats = new float[values.length];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = (float) values[i];
        }
        return floats;
    }

    /** Adds partial sums in floats to totals in doubles. */
    static void accumulate(float[] part, double[] sums, int at) {
        for (int t = 0; t < part.length; t++) {
            sums[at + t] += part[t];
        }
    }
}
