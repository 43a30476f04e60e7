package dev.resistivity.ecmg.internal.single.load;

import dev.resistivity.ecmg.internal.common.FaceGrid;
import dev.resistivity.ecmg.internal.single.rows.Rows;
import dev.resistivity.solver.Field;
import java.util.List;

/** A value at each node of a face. */
record FaceValues(FaceGrid surface, double[] values) {
    /** ∮ g φ for each node's shape function φ, with two points per cell and axis, at the fractions ½ ± spread. */
    static FaceValues integrated(FaceGrid surface, Field g, double spread) {
        int cellsA = surface.cellsA();
        double[] values = new double[(cellsA + 1) * (surface.cellsB() + 1)];
        double[] line = new double[cellsA + 1];
        for (double t : new double[] {0.5 - spread, 0.5 + spread}) {
            double[] before = surface.perUnshiftedArea(g, 0.5 - spread, t);
            double[] after = surface.perUnshiftedArea(g, 0.5 + spread, t);
            for (int b = 0; b < surface.cellsB(); b++) {
                Quadrature.integrate(surface.grid(), surface.axisA(), spread, before, after, b * cellsA, line);
                double half = surface.grid().width(surface.axisB(), b) / 2;
                FaceGrid.addLine(half * (1 - t), line, values, b * line.length);
                FaceGrid.addLine(half * t, line, values, (b + 1) * line.length);
            }
        }
        return new FaceValues(surface, values);
    }

    /** These rows, with each face's nodes in turn set to {@code keep} times what they were, plus its values. */
    static Rows merged(Rows rows, double keep, List<FaceValues> faces) {
        return faces.isEmpty()
                ? rows
                : rows.then((j, k, out, at) -> {
                    for (int n = 0; n < faces.size(); n++) {
                        faces.get(n).mergeInto(j, k, out, at, keep);
                    }
                });
    }

    private void mergeInto(int j, int k, double[] row, int at, double keep) {
        int nodesA = surface.cellsA() + 1;
        int line = nodesA * surface.lineOf(j, k);
        if (surface.face().axis() == 0) {
            row[at + surface.depth()] = keep * row[at + surface.depth()] + values[line + j];
        } else if (surface.depthOf(j, k) == surface.depth()) {
            for (int i = 0; i < nodesA; i++) {
                row[at + i] = keep * row[at + i] + values[line + i];
            }
        }
    }
}
