package dev.resistivity.internal.domain.result;

import java.util.List;

/**
 * How large a mesh is.
 *
 * @param cells along each of three axes
 */
public record MeshSize(List<Integer> cells, long nodes) {
    public MeshSize {
        cells = List.copyOf(cells);
    }

    /** As in {@code 40x16x20}. */
    @Override
    public String toString() {
        return cells.get(0) + "x" + cells.get(1) + "x" + cells.get(2);
    }
}
