package dev.resistivity.internal.io.earth.gridded;

import dev.resistivity.internal.domain.earth.GriddedModel;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.io.earth.Words;
import java.nio.file.Path;
import java.util.List;

/** A UBC-GIF tensor mesh, and a model of one conductivity in S/m per cell. */
public final class UbcModel {
    private static final int MAX_CELLS = 30_000_000;

    /** UBC's programs give air 1e-8 S/m, rounded to single precision. */
    private static final double AIR = 1.0001e-8;

    private UbcModel() {}

    public static GriddedModel read(Path meshFile, Path modelFile, boolean extended, List<String> notes) {
        Words mesh = new Words(meshFile);
        int[] n = new int[3];
        if (mesh.nextRow() && mesh.row().size() != 3) {
            throw mesh.fault("a UBC mesh starts with the numbers of cells along x, y and z; check the file");
        }
        for (int axis = 0; axis < 3; axis++) {
            n[axis] = mesh.count(mesh.next("the numbers of cells"), "the number of cells", 100_000);
        }
        if ((long) n[0] * n[1] * n[2] > MAX_CELLS) {
            throw mesh.fault("the mesh has more than the limit of " + MAX_CELLS + " cells; crop or coarsen it");
        }
        double[] corner = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            corner[axis] = mesh.coordinate(mesh.next("the top south-west corner"), "the corner");
        }
        double[] x = edges(mesh, n[0], "x");
        double[] y = edges(mesh, n[1], "y");
        double[] depths = edges(mesh, n[2], "z");
        mesh.expectEnd("the mesh has cell widths");
        double[] z = new double[depths.length];
        for (int k = 0; k < z.length; k++) {
            z[k] = corner[2] - depths[n[2] - k];
        }
        double[] resistivity = resistivities(new Words(modelFile), n);
        Cells.reportBlanks(resistivity, modelFile, "are air or have no positive conductivity", notes);
        return new GriddedModel(new Frame(corner[0], corner[1], 1, 0), x, y, z, false, resistivity, extended);
    }

    /** The running sum of the widths, in which 74*20.0 stands for 74 cells of 20 m. */
    private static double[] edges(Words mesh, int cells, String axis) {
        double[] edges = new double[cells + 1];
        for (int done = 0; done < cells; ) {
            String word = mesh.next("the last cell width along " + axis);
            int star = word.indexOf('*');
            int repeats = star < 0 ? 1 : mesh.count(word.substring(0, star), "the repeat along " + axis, cells - done);
            double width = mesh.length(word.substring(star + 1), "a cell width along " + axis);
            for (int i = 0; i < repeats; i++, done++) {
                edges[done + 1] = mesh.withinLimits(edges[done] + width, "the mesh's length along " + axis);
            }
        }
        return edges;
    }

    /** The file runs downwards fastest, then along x, then along y. */
    private static double[] resistivities(Words model, int[] n) {
        int cells = n[0] * n[1] * n[2];
        String size = "the mesh's " + cells + " cells";
        model.expectRoom(cells, "cells");
        double[] resistivity = new double[cells];
        String last = "the last of " + size;
        for (int i = 0; i < cells; i++) {
            double conductivity = model.numberOrNaN(model.next(last), "a conductivity");
            if (conductivity > 1 / Cells.LEAST_RESISTIVITY) {
                throw model.fault("the conductivity " + conductivity + " is past the limit of 1e9; give it in S/m");
            }
            resistivity[i / n[2] + n[0] * n[1] * (n[2] - 1 - i % n[2])] =
                    conductivity > AIR ? 1 / conductivity : Double.NaN;
        }
        model.expectEnd(size);
        return resistivity;
    }
}
