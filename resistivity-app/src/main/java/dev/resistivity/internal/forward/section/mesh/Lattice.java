package dev.resistivity.internal.forward.section.mesh;

import dev.resistivity.internal.domain.earth.GriddedModel;
import dev.resistivity.internal.domain.geometry.Frame;

/**
 * Tensor cells in a section's local coordinates, each with a value.
 *
 * @param x increasing edges; the outermost are infinite if the cells reach on without limit
 * @param z increasing edges in local elevation, or in height above the ground if draped
 * @param values x fastest; NaN for a hole
 * @param lowest the z below which no edge is traced
 */
record Lattice(double[] x, double[] z, boolean draped, double[] values, double lowest) {
    /** Each cell's value is its number. */
    static Lattice of(SectionCells grid, SectionPlane plane) {
        double[] numbers = new double[grid.cellCount()];
        for (int i = 0; i < numbers.length; i++) {
            int columns = grid.x().length - 1;
            numbers[i] = grid.reversed() ? i + columns - 1 - 2 * (i % columns) : i;
        }
        return new Lattice(
                edges(grid.x(), -plane.origin().x(), 1, true),
                edges(grid.z(), grid.followsGround() ? 0 : -plane.origin().z(), 1, true),
                grid.followsGround(),
                numbers,
                grid.lowest() - (grid.followsGround() ? 0 : plane.origin().z()));
    }

    /** The resistivities of a model that is constant along the axis nearer the strike. */
    static Lattice of(GriddedModel model, SectionPlane plane) {
        Frame own = model.frame();
        boolean alongX = Math.abs(plane.rateOf(own)) > Math.sqrt(0.5);
        Frame across = alongX ? own : new Frame(own.east(), own.north(), -own.sin(), own.cos());
        double rate = plane.rateOf(across);
        double[] x = edges(alongX ? model.x() : model.y(), plane.zeroOf(across), rate, model.extended());
        double[] z =
                edges(model.z(), model.followsGround() ? 0 : -plane.origin().z(), 1, model.extended());
        int columns = x.length - 1;
        int stride = alongX ? 1 : model.x().length - 1;
        int layer = (model.x().length - 1) * (model.y().length - 1);
        double[] values = new double[columns * (z.length - 1)];
        for (int cell = 0; cell < values.length; cell++) {
            int i = rate > 0 ? cell % columns : columns - 1 - cell % columns;
            values[cell] = model.resistivity()[stride * i + layer * (cell / columns)];
        }
        return new Lattice(x, z, model.followsGround(), values, Double.NEGATIVE_INFINITY);
    }

    private static double[] edges(double[] given, double zero, double rate, boolean extended) {
        double[] edges = new double[given.length];
        for (int i = 0; i < edges.length; i++) {
            edges[i] = zero + given[rate > 0 ? i : edges.length - 1 - i] / rate;
        }
        if (extended) {
            edges[0] = Double.NEGATIVE_INFINITY;
            edges[edges.length - 1] = Double.POSITIVE_INFINITY;
        }
        return edges;
    }

    /** The value at a point, or NaN. */
    double at(double px, double pz, double height) {
        return value(GroundLine.upTo(x, px) - 1, GroundLine.upTo(z, draped ? height : pz) - 1);
    }

    private double value(int i, int k) {
        return i < 0 || k < 0 || i >= x.length - 1 || k >= z.length - 1 ? Double.NaN : values[i + (x.length - 1) * k];
    }

    /** Adds the edges between cells that differ, joined into runs. */
    void trace(Segments segments) {
        for (int i = 0; i < x.length; i++) {
            traceLine(segments, true, i);
        }
        for (int k = 0; k < z.length; k++) {
            traceLine(segments, false, k);
        }
    }

    private void traceLine(Segments segments, boolean vertical, int line) {
        double place = vertical ? x[line] : z[line];
        double[] along = vertical ? z : x;
        int start = -1;
        for (int j = 0; j < along.length && Double.isFinite(place); j++) {
            double before = vertical ? value(line - 1, j) : value(j, line - 1);
            double after = vertical ? value(line, j) : value(j, line);
            boolean differs = Double.compare(before, after) != 0;
            if (differs && start < 0) {
                start = j;
            } else if (!differs && start >= 0) {
                double from = Math.max(along[start], -segments.far());
                double to = Math.min(along[j], segments.far());
                if (vertical) {
                    segments.add(place, Math.max(from, lowest), place, to, draped);
                } else {
                    segments.add(from, place, to, place, draped);
                }
                start = -1;
            }
        }
    }
}
