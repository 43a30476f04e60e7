package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.result.FittedMesh;
import dev.resistivity.internal.io.plot.Chart;
import dev.resistivity.internal.io.plot.Colours;
import dev.resistivity.internal.io.plot.Raster;
import dev.resistivity.internal.io.plot.Strokes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The triangles and quadrilaterals in which a plane meets the tetrahedra that were solved. */
final class TetrahedraCut {
    /** In pixels, the least width of a sheet. */
    private static final double THINNEST = 1.4;

    /** Where the plane meets one cell, in the picture's coordinates. */
    private record Facet(int cell, List<Point> corners) {}

    /** Where it meets the face between two cells. */
    private record Border(int cell, int neighbour, Point from, Point to) {}

    private final PicturePlane plane;
    private final Point[] vertices;
    private final List<Facet> facets = new ArrayList<>();
    private final List<Border> borders = new ArrayList<>();

    TetrahedraCut(FittedMesh mesh, PicturePlane plane) {
        this.plane = plane;
        vertices = new Point[mesh.points().length / 3];
        Arrays.setAll(vertices, v -> plane.toPicture(mesh.vertex(v)));
        Map<List<Integer>, Integer> cellOfFace = new HashMap<>();
        int[] cells = mesh.cells();
        for (int at = 0; at < cells.length; at += 4) {
            boolean side = isAbove(cells[at]);
            if (side == isAbove(cells[at + 1]) && side == isAbove(cells[at + 2]) && side == isAbove(cells[at + 3])) {
                continue;
            }
            List<Integer> corners =
                    Arrays.stream(cells, at, at + 4).sorted().boxed().toList();
            facets.add(new Facet(at / 4, crossings(corners)));
            for (int opposite = 0; opposite < 4; opposite++) {
                List<Integer> face = new ArrayList<>(corners);
                face.remove(opposite);
                List<Point> ends = crossings(face);
                Integer neighbour = ends.isEmpty() ? null : cellOfFace.put(face, at / 4);
                if (neighbour != null) {
                    borders.add(new Border(at / 4, neighbour, ends.get(0), ends.get(1)));
                }
            }
        }
    }

    /** A vertex on the plane counts as below it, so a face that lies in the plane is drawn once. */
    private boolean isAbove(int vertex) {
        return vertices[vertex].z() > 0;
    }

    /** Where the edges between these vertices pass through the plane. */
    private List<Point> crossings(List<Integer> corners) {
        List<Point> points = new ArrayList<>(4);
        for (int above : corners) {
            for (int below : corners) {
                if (isAbove(above) && !isAbove(below)) {
                    Point edge = vertices[above].minus(vertices[below]);
                    points.add(vertices[below].plus(-vertices[below].z() / edge.z(), edge));
                }
            }
        }
        return points;
    }

    void paint(Chart chart, Raster raster, double[] values, Colours colours) {
        for (Facet facet : facets) {
            TrueSection.fill(
                    chart,
                    raster,
                    facet.corners.stream().mapToDouble(p -> chart.column(p.x())).toArray(),
                    facet.corners.stream().mapToDouble(p -> chart.row(p.y())).toArray(),
                    IntStream.range(0, facet.corners.size()).toArray(),
                    colours.shade(values[facet.cell]));
        }
    }

    /**
     * Traces the borders between colours with the one that is rarer in the painted raster. A liner thinner than a
     * pixel then shows whole. Only borders with both ends in a region of the map are traced.
     */
    void trace(Chart chart, Raster raster, double[] values, Colours colours, Predicate<Point> isShown) {
        int[] pixels = new int[256];
        for (int row = 0; row < chart.height(); row++) {
            for (int column = 0; column < chart.width(); column++) {
                pixels[raster.shade(column, row) & 0xff]++;
            }
        }
        Comparator<Byte> commonFirst =
                Comparator.<Byte>comparingInt(shade -> -pixels[shade & 0xff]).thenComparingInt(shade -> shade);
        Map<Byte, Strokes> lines = new TreeMap<>(commonFirst);
        for (Border border : borders) {
            byte own = colours.shade(values[border.cell]);
            byte other = colours.shade(values[border.neighbour]);
            if (own != other
                    && isShown.test(plane.toMap(border.from.x(), border.from.y()))
                    && isShown.test(plane.toMap(border.to.x(), border.to.y()))) {
                lines.computeIfAbsent(commonFirst.compare(own, other) > 0 ? own : other, shade -> new Strokes(chart))
                        .add(border.from.x(), border.from.y(), border.to.x(), border.to.y());
            }
        }
        lines.forEach((shade, strokes) -> strokes.draw(colours.css(shade), THINNEST, false));
    }
}
