package dev.resistivity.internal.io.output;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.io.report.ReadingColumns;
import dev.resistivity.solver.Grid;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The files of {@code sensitivity}: a set of its own, which can share a folder with a run's.
 *
 * @param result whose volume has one cell per parameter
 * @param columns of the Jacobian, one per parameter
 * @param logarithmic whether they are derivatives of ln |R|, or else of R
 */
public record SensitivityOutput(Result result, float[][] columns, boolean logarithmic) {
    /** Rows are gathered so many at a time, to read each column's cache lines once. */
    private static final int BLOCK = 16;

    public void writeTo(Path path) {
        Volume cells = result.volume();
        Volume covered = new Volume(
                cells.frame(),
                cells.grid(),
                cells.resistivity(),
                List.of(new Volume.CellArray("coverage_per_m3", 1, coverage())),
                List.of());
        ReadingColumns readings = new ReadingColumns(result);
        Map<String, Object> summary = Summary.of(result, readings);
        summary.put("derivative", logarithmic ? "d ln|R| / d ln rho" : "d R / d ln rho");
        summary.put("parameters", columns.length);
        summary.put("cells", IntStream.range(0, 3).mapToObj(cells.grid()::cells).toList());
        try (OutputFolder folder = OutputFolder.open(path, "sensitivity")) {
            folder.write("jacobian.npy", this::matrix);
            folder.write("parameters.csv", this::parameters);
            folder.write("readings.csv", out -> DataTable.write(result.model().survey(), readings, out));
            VtkFiles.volume("coverage", covered).forEach(folder::write);
            folder.write("sensitivity.json", out -> Summary.write(summary, out));
            folder.commit();
        }
    }

    /** Σ |∂ ln R / ∂ ln ρ| per volume, without the near-null readings, which would swamp it. */
    private double[] coverage() {
        double[] scales = result.readings().stream()
                .mapToDouble(r -> Double.isNaN(r.resistance()) || r.isNearNull()
                        ? 0
                        : logarithmic ? 1 : 1 / Math.abs(r.resistance()))
                .toArray();
        double[] coverage = new double[columns.length];
        for (int p = 0; p < coverage.length; p++) {
            for (int row = 0; row < scales.length; row++) {
                coverage[p] += scales[row] * Math.abs(columns[p][row]);
            }
            int[] at = place(p);
            for (int axis = 0; axis < 3; axis++) {
                coverage[p] /= result.volume().grid().width(axis, at[axis]);
            }
        }
        return coverage;
    }

    private int[] place(int parameter) {
        Grid grid = result.volume().grid();
        int row = parameter / grid.cells(0);
        return new int[] {parameter % grid.cells(0), row % grid.cells(1), row / grid.cells(1)};
    }

    /** NumPy's format 1.0: a header padded to 64 bytes, then little-endian floats row by row. */
    private void matrix(OutputStream out) throws IOException {
        int rows = result.readings().size();
        String header = "{'descr': '<f4', 'fortran_order': False, 'shape': (" + rows + ", " + columns.length + "), }";
        header += " ".repeat(63 - (10 + header.length()) % 64) + "\n";
        out.write(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, (byte) header.length(), 0});
        out.write(header.getBytes(StandardCharsets.US_ASCII));
        ByteBuffer block = ByteBuffer.allocate(4 * BLOCK * columns.length).order(ByteOrder.LITTLE_ENDIAN);
        for (int first = 0; first < rows; first += BLOCK) {
            int count = Math.min(BLOCK, rows - first);
            for (int p = 0; p < columns.length; p++) {
                for (int row = 0; row < count; row++) {
                    block.putFloat(4 * (row * columns.length + p), columns[p][first + row]);
                }
            }
            out.write(block.array(), 0, 4 * count * columns.length);
        }
    }

    private void parameters(OutputStream out) throws IOException {
        Volume volume = result.volume();
        out.write("column,x_m,y_m,z_m,dx_m,dy_m,dz_m,resistivity_ohm_m\n".getBytes(StandardCharsets.US_ASCII));
        for (int p = 0; p < columns.length; p++) {
            int[] at = place(p);
            StringBuilder line = new StringBuilder().append(p);
            for (int axis = 0; axis < 3; axis++) {
                double sum = 0;
                for (int corner = 0; corner < 8; corner++) {
                    sum += volume.node(at[0] + corner % 2, at[1] + corner / 2 % 2, at[2] + corner / 4)
                            .along(axis);
                }
                Digits.append(line.append(','), sum / 8, 11);
            }
            for (int axis = 0; axis < 3; axis++) {
                Digits.append(line.append(','), volume.grid().width(axis, at[axis]), 9);
            }
            Digits.append(line.append(','), volume.resistivity()[p], 9).append('\n');
            out.write(line.toString().getBytes(StandardCharsets.US_ASCII));
        }
    }
}
