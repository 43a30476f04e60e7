package dev.resistivity.internal.domain.result;

import java.util.List;

/**
 * How large a mesh is.
 *
 * @param cells along each of three axes; those of a fitted mesh all count along the first
 * @param text such as {@code 40x16x20} or {@code 3120 triangles}
 */
public record MeshSize(List<Integer> cells, long nodes, String text, boolean isGrid) {
    public MeshSize {
        cells = List.copyOf(cells);
    }

    public MeshSize(List<Integer> cells, long nodes) {
        this(cells, nodes, cells.get(0) + "x" + cells.get(1) + "x" + cells.get(2), true);
    }

    public static MeshSize triangles(int count, long unknowns) {
        return new MeshSize(List.of(count, 1, 1), unknowns, count + " triangles", false);
    }

    public static MeshSize tetrahedra(int count, long unknowns) {
        return new MeshSize(List.of(count, 1, 1), unknowns, count + " tetrahedra", false);
    }

    @Override
    public String toString() {
        return text;
    }
}
