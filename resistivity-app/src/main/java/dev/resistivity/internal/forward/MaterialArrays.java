package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.internal.domain.result.Volume;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** What a picture shows of the materials besides their resistivity. */
public final class MaterialArrays {
    private MaterialArrays() {}

    /** The tensor, chargeability and phase of some cells, where the earth has them. Tensors are along the map's axes. */
    public static List<Volume.CellArray> of(
            Earth earth, int cells, IntFunction<Tensor> resistivity, IntFunction<Material> material) {
        List<Volume.CellArray> arrays = new ArrayList<>();
        if (earth.isAnisotropic()) {
            double[] values = new double[6 * cells];
            for (int cell = 0; cell < cells; cell++) {
                Tensor t = resistivity.apply(cell);
                // VTK's order for a symmetric tensor.
                System.arraycopy(new double[] {t.xx(), t.yy(), t.zz(), t.xy(), t.yz(), t.xz()}, 0, values, 6 * cell, 6);
            }
            arrays.add(new Volume.CellArray("resistivity_tensor_ohm_m", 6, values));
        }
        if (earth.isChargeable()) {
            double[] values = new double[cells];
            Arrays.setAll(values, cell -> material.apply(cell).chargeability());
            arrays.add(new Volume.CellArray("chargeability", 1, values));
        }
        if (earth.hasPhases()) {
            double[] values = new double[cells];
            Arrays.setAll(values, cell -> 1000 * material.apply(cell).phase());
            arrays.add(new Volume.CellArray("phase_mrad", 1, values));
        }
        return arrays;
    }

    public static List<Volume.CellArray> of(Earth earth, Material[] cells) {
        return of(earth, cells.length, cell -> cells[cell].resistivity(), cell -> cells[cell]);
    }

    /** Of a tensor, the geometric mean of the principal values. */
    public static double[] resistivities(Material[] cells) {
        double[] values = new double[cells.length];
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = cells[cell].resistivity().mean();
        }
        return values;
    }
}
