package dev.resistivity.internal.io.vtk;

import dev.resistivity.internal.io.text.Markup;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/**
 * Writes one VTK file to a stream, as well-formed XML with compressed binary arrays. Coordinates are always doubles,
 * which map coordinates need. In a grid's arrays x runs fastest, then y, then z.
 */
public final class VtkWriter {
    /** VTK's numbers for these kinds of cell. */
    private static final int TRIANGLE = 5;

    private static final int TETRAHEDRON = 10;

    private final OutputStream out;

    public VtkWriter(OutputStream out) {
        this.out = out;
    }

    /** A {@code .vtr} file: the grid with these node coordinates. */
    public void rectilinear(double[] x, double[] y, double[] z, List<DataArray> atNodes, List<DataArray> inCells)
            throws IOException {
        beginGrid("RectilinearGrid", new int[] {x.length, y.length, z.length}, atNodes, inCells);
        text("<Coordinates>\n");
        array(DataArray.doubles("x", 1, x), x.length);
        array(DataArray.doubles("y", 1, y), y.length);
        array(DataArray.doubles("z", 1, z), z.length);
        text("</Coordinates>\n");
        end("RectilinearGrid");
    }

    /** A {@code .vts} file: a grid with so many nodes along each axis, and x, y and z for each node. */
    public void structured(int[] nodes, double[] points, List<DataArray> atNodes, List<DataArray> inCells)
            throws IOException {
        beginGrid("StructuredGrid", nodes, atNodes, inCells);
        points(points, (long) nodes[0] * nodes[1] * nodes[2]);
        end("StructuredGrid");
    }

    /** A {@code .vtp} file: loose points, given as x, y and z for each. */
    public void vertices(double[] points, List<DataArray> atPoints) throws IOException {
        polyData("Verts", 1, points, atPoints, List.of());
    }

    /** A {@code .vtp} file: straight lines, given as x, y and z for the two ends of each. */
    public void lines(double[] ends, List<DataArray> onLines) throws IOException {
        polyData("Lines", 2, ends, List.of(), onLines);
    }

    private void polyData(String kind, int corners, double[] points, List<DataArray> atPoints, List<DataArray> inCells)
            throws IOException {
        int count = points.length / 3;
        begin("PolyData");
        text("<PolyData>\n<Piece NumberOfPoints=\"" + count + "\" NumberOf" + kind + "=\"" + count / corners + "\">\n");
        attributes("PointData", atPoints, count);
        attributes("CellData", inCells, count / corners);
        points(points, count);
        double[] numbers = new double[count];
        double[] ends = new double[count / corners];
        Arrays.setAll(numbers, i -> i);
        Arrays.setAll(ends, i -> corners * (i + 1.0));
        text("<" + kind + ">\n");
        array(DataArray.integers("connectivity", numbers), count);
        array(DataArray.integers("offsets", ends), ends.length);
        text("</" + kind + ">\n");
        end("PolyData");
    }

    /** A {@code .vtu} file: triangles or tetrahedra, by their numbers of corners, with x, y and z for each point. */
    public void simplices(int corners, double[] points, int[] cells, List<DataArray> atPoints, List<DataArray> inCells)
            throws IOException {
        int count = cells.length / corners;
        begin("UnstructuredGrid");
        text("<UnstructuredGrid>\n<Piece NumberOfPoints=\"" + points.length / 3 + "\" NumberOfCells=\"" + count
                + "\">\n");
        attributes("PointData", atPoints, points.length / 3);
        attributes("CellData", inCells, count);
        points(points, points.length / 3);
        double[] ends = new double[count];
        double[] types = new double[count];
        for (int cell = 0; cell < count; cell++) {
            ends[cell] = corners * (cell + 1.0);
            types[cell] = corners == 3 ? TRIANGLE : TETRAHEDRON;
        }
        text("<Cells>\n");
        array(
                DataArray.integers(
                        "connectivity", Arrays.stream(cells).asDoubleStream().toArray()),
                cells.length);
        array(DataArray.integers("offsets", ends), count);
        array(DataArray.integers("types", types), count);
        text("</Cells>\n");
        end("UnstructuredGrid");
    }

    /** A {@code .pvd} file: other files, named relative to it, as the steps 1, 2, 3 and so on. */
    public void series(List<String> files) throws IOException {
        begin("Collection");
        text("<Collection>\n");
        for (int i = 0; i < files.size(); i++) {
            text("<DataSet timestep=\"" + (i + 1) + "\" part=\"0\" file=\"" + Markup.escape(files.get(i)) + "\"/>\n");
        }
        text("</Collection>\n</VTKFile>\n");
    }

    private void begin(String type) throws IOException {
        text("<?xml version=\"1.0\"?>\n<VTKFile type=\"" + type + "\" version=\"1.0\" byte_order=\"LittleEndian\""
                + " header_type=\"UInt64\" compressor=\"vtkZLibDataCompressor\">\n");
    }

    private void beginGrid(String type, int[] nodes, List<DataArray> atNodes, List<DataArray> inCells)
            throws IOException {
        String extent = "0 " + (nodes[0] - 1) + " 0 " + (nodes[1] - 1) + " 0 " + (nodes[2] - 1);
        begin(type);
        text("<" + type + " WholeExtent=\"" + extent + "\">\n<Piece Extent=\"" + extent + "\">\n");
        attributes("PointData", atNodes, (long) nodes[0] * nodes[1] * nodes[2]);
        attributes("CellData", inCells, (nodes[0] - 1L) * (nodes[1] - 1) * (nodes[2] - 1));
    }

    private void end(String type) throws IOException {
        text("</Piece>\n</" + type + ">\n</VTKFile>\n");
    }

    /** The first array of one component and the first of three are those that a viewer shows by default. */
    private void attributes(String tag, List<DataArray> arrays, long count) throws IOException {
        text("<" + tag + active("Scalars", arrays, 1) + active("Vectors", arrays, 3) + ">\n");
        for (DataArray array : arrays) {
            array(array, count);
        }
        text("</" + tag + ">\n");
    }

    private static String active(String role, List<DataArray> arrays, int components) {
        for (DataArray array : arrays) {
            if (array.components() == components) {
                return " " + role + "=\"" + Markup.escape(array.name()) + "\"";
            }
        }
        return "";
    }

    private void points(double[] points, long count) throws IOException {
        text("<Points>\n");
        array(DataArray.doubles("Points", 3, points), count);
        text("</Points>\n");
    }

    private void array(DataArray array, long count) throws IOException {
        if (array.values().length != count * array.components()) {
            throw new IllegalArgumentException(
                    array.name() + " has " + array.values().length + " values, not " + count * array.components());
        }
        text("<DataArray type=\"" + array.type().label + "\" Name=\"" + Markup.escape(array.name())
                + "\" NumberOfComponents=\"" + array.components() + "\" format=\"binary\">\n");
        Compressed.write(array, out);
        text("\n</DataArray>\n");
    }

    private void text(String text) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
    }
}
