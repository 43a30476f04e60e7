package dev.resistivity.internal.io.vtk;

import dev.resistivity.internal.domain.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * A {@code .vtr} or {@code .vts} file of one piece: text, binary or appended, plain or zlib-compressed. An array is
 * decoded when it is asked for. In every array x runs fastest, then y, then z. Any fault is an {@link InputException}.
 */
public final class VtkReader {
    static final long MAX_BYTES = 1L << 30;
    private static final int MAX_NODES = 30_000_000;

    /** The array in which VTK marks what is blanked, and its bits for points and for cells. */
    private static final String GHOSTS = "vtkGhostType";

    private static final int HIDDEN_POINT = 2;
    private static final int HIDDEN_CELL = 32;

    private final Path file;
    private final Map<String, StoredArray> cellArrays = new LinkedHashMap<>();
    private final List<StoredArray> geometry = new ArrayList<>();
    private @Nullable StoredArray ghostPoints;
    private Map<String, String> root = Map.of();
    private int[] nodes = {};
    private StoredArray.Appended appended = new StoredArray.Appended(new byte[0], 0, false);

    private VtkReader(Path file) {
        this.file = file;
    }

    public static VtkReader read(Path file) {
        VtkReader reader = new VtkReader(file);
        try {
            if (!Files.isRegularFile(file)) {
                throw new InputException(file + ": no such file; check the path");
            } else if (Files.size(file) > MAX_BYTES) {
                throw new InputException(file + ": larger than the limit of 1 GiB; crop or coarsen the grid");
            }
            reader.parse(Files.readAllBytes(file));
        } catch (IOException e) {
            throw new InputException(file + ": cannot be read; check its permissions");
        } catch (XMLStreamException e) {
            int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
            throw InputException.at(file, line, "cut off, or not VTK's XML; save it again as .vtr or .vts");
        }
        return reader;
    }

    /** True for a {@code .vtr} file, which has {@link #coordinates}; a {@code .vts} file has {@link #points}. */
    public boolean isRectilinear() {
        return "RectilinearGrid".equals(root.get("type"));
    }

    /** The number of nodes along axis 0, 1 or 2: at least two. */
    public int nodes(int axis) {
        return nodes[axis];
    }

    /** A rectilinear grid's finite node coordinates along an axis, in the file's order. */
    public double[] coordinates(int axis) {
        if (!isRectilinear()) {
            throw new IllegalStateException("a structured grid has points");
        }
        return finite(geometry.get(axis), nodes[axis]);
    }

    /** A structured grid's finite x, y and z for each node. */
    public double[] points() {
        if (isRectilinear()) {
            throw new IllegalStateException("a rectilinear grid has coordinates");
        }
        return finite(geometry.get(0), 3L * nodes[0] * nodes[1] * nodes[2]);
    }

    public List<String> cellArrayNames() {
        return List.copyOf(cellArrays.keySet());
    }

    public DataArray cellArray(String name) {
        StoredArray array = cellArrays.get(name);
        if (array == null) {
            throw new InputException(file + ": no cell array is named " + name + "; "
                    + (cellArrays.isEmpty()
                            ? "it has none, so convert point data to cell data"
                            : "choose from " + String.join(", ", cellArrays.keySet())));
        }
        long cells = (nodes[0] - 1L) * (nodes[1] - 1) * (nodes[2] - 1);
        int components = array.components();
        return DataArray.doubles(name, components, array.decode(cells * components, root, appended));
    }

    /** The cells that a viewer does not show: those that are hidden, or have a hidden corner. */
    public BitSet hiddenCells() {
        int nx = nodes[0] - 1;
        int ny = nodes[1] - 1;
        int cells = nx * ny * (nodes[2] - 1);
        BitSet hidden = new BitSet();
        StoredArray ghostCells = cellArrays.get(GHOSTS);
        double[] ofCells = ghostCells == null ? new double[0] : ghostCells.decode(cells, root, appended);
        for (int cell = 0; cell < ofCells.length; cell++) {
            hidden.set(cell, ((int) ofCells[cell] & HIDDEN_CELL) != 0);
        }
        if (ghostPoints != null) {
            double[] ofPoints = ghostPoints.decode((long) nodes[0] * nodes[1] * nodes[2], root, appended);
            for (int cell = 0; cell < cells; cell++) {
                for (int corner = 0; corner < 8; corner++) {
                    int node = cell % nx
                            + corner % 2
                            + nodes[0] * (cell / nx % ny + corner / 2 % 2 + nodes[1] * (cell / (nx * ny) + corner / 4));
                    if (((int) ofPoints[node] & HIDDEN_POINT) != 0) {
                        hidden.set(cell);
                    }
                }
            }
        }
        return hidden;
    }

    private double[] finite(StoredArray array, long count) {
        double[] values = array.decode(count, root, appended);
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw array.fault("holds a coordinate that is not finite");
            }
        }
        return values;
    }

    private void parse(byte[] bytes) throws XMLStreamException {
        if (find(bytes, "# vtk DataFile", 0) == 0) {
            throw InputException.at(file, 1, "this is VTK's legacy format; save it as .vtr or .vts");
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Appended data are not XML, so the parser sees only what comes before them.
        int tag = find(bytes, "<AppendedData", 0);
        int underscore = tag < 0 ? -1 : find(bytes, "_", tag);
        XMLStreamReader xml = factory.createXMLStreamReader(new InputStreamReader(
                new ByteArrayInputStream(
                        bytes, start(bytes), (underscore < 0 ? bytes.length : underscore) - start(bytes)),
                StandardCharsets.UTF_8));
        Deque<String> open = new ArrayDeque<>();
        StringBuilder text = new StringBuilder();
        while (xml.hasNext()) {
            int event = xml.next();
            int line = xml.getLocation().getLineNumber();
            if (event == XMLStreamConstants.DTD) {
                throw InputException.at(file, line, "a VTK file has no DOCTYPE; remove it");
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                open.pop();
            } else if (event == XMLStreamConstants.CHARACTERS && "DataArray".equals(open.peek())) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                String name = xml.getLocalName();
                Map<String, String> attributes = attributes(xml);
                if (open.isEmpty()) {
                    readRoot(name, attributes, line);
                } else if (name.equals("Piece")) {
                    readExtent(attributes.getOrDefault("Extent", ""), line);
                } else if (name.equals("DataArray")) {
                    text = new StringBuilder();
                    keep(open.element(), new StoredArray(file, line, attributes, text));
                } else if (name.equals("AppendedData") && underscore >= 0) {
                    appended =
                            new StoredArray.Appended(bytes, underscore + 1, "raw".equals(attributes.get("encoding")));
                    break;
                }
                open.push(name);
            }
        }
        if (nodes.length == 0 || geometry.size() != (isRectilinear() ? 3 : 1)) {
            throw new InputException(file + ": the grid's coordinates are missing; save it again as .vtr or .vts");
        }
    }

    private void readRoot(String name, Map<String, String> attributes, int line) {
        root = attributes;
        String type = name.equals("VTKFile") ? attributes.getOrDefault("type", name) : name;
        if (!name.equals("VTKFile") || !(isRectilinear() || type.equals("StructuredGrid"))) {
            throw InputException.at(
                    file, line, "holds " + type + ", not a rectilinear or structured grid; give a .vtr or .vts file");
        }
    }

    private void readExtent(String extent, int line) {
        if (nodes.length > 0) {
            throw InputException.at(file, line, "the grid is in several pieces; save it as one");
        }
        StringTokenizer limits = new StringTokenizer(extent);
        nodes = new int[3];
        double total = 1;
        for (int axis = 0; axis < 3; axis++) {
            long count;
            try {
                long first = limits.countTokens() < 2 ? Integer.MAX_VALUE : Integer.parseInt(limits.nextToken());
                count = limits.hasMoreTokens() ? Integer.parseInt(limits.nextToken()) - first + 1 : 0;
            } catch (NumberFormatException e) {
                count = 0;
            }
            total *= (double) count;
            if (count < 2) {
                throw InputException.at(file, line, "Extent must span cells along all three axes; give a 3D grid");
            } else if (total > MAX_NODES) {
                throw InputException.at(
                        file, line, "Extent is past the limit of " + MAX_NODES + " nodes; crop or coarsen the grid");
            }
            nodes[axis] = (int) count;
        }
    }

    private void keep(String parent, StoredArray array) {
        if (parent.equals("CellData")) {
            cellArrays.putIfAbsent(array.name(), array);
        } else if (parent.equals("PointData") && array.name().equals(GHOSTS)) {
            ghostPoints = array;
        } else if (parent.equals(isRectilinear() ? "Coordinates" : "Points")) {
            geometry.add(array);
        }
    }

    private static Map<String, String> attributes(XMLStreamReader xml) {
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
        }
        return attributes;
    }

    /** Where the text starts, after any byte-order mark. */
    private static int start(byte[] bytes) {
        return bytes.length >= 3 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB ? 3 : 0;
    }

    private static int find(byte[] bytes, String text, int from) {
        byte[] wanted = text.getBytes(StandardCharsets.US_ASCII);
        for (int i = from; i <= bytes.length - wanted.length; i++) {
            if (bytes[i] == wanted[0] && Arrays.equals(bytes, i, i + wanted.length, wanted, 0, wanted.length)) {
                return i;
            }
        }
        return -1;
    }
}
