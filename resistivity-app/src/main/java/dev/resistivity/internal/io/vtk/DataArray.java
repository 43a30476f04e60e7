package dev.resistivity.internal.io.vtk;

/** Named values per point or per cell, with each one's components side by side. The values are not copied. */
public record DataArray(String name, int components, Type type, double[] values) {
    /** How values are stored in a file. */
    public enum Type {
        INT32("Int32", 4),
        FLOAT32("Float32", 4),
        FLOAT64("Float64", 8);

        final String label;
        final int bytes;

        Type(String label, int bytes) {
            this.label = label;
            this.bytes = bytes;
        }
    }

    public static DataArray integers(String name, double[] values) {
        return new DataArray(name, 1, Type.INT32, values);
    }

    public static DataArray floats(String name, int components, double[] values) {
        return new DataArray(name, components, Type.FLOAT32, values);
    }

    public static DataArray doubles(String name, int components, double[] values) {
        return new DataArray(name, components, Type.FLOAT64, values);
    }
}
