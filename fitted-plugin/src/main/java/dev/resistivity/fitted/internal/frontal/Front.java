package dev.resistivity.fitted.internal.frontal;

import org.jspecify.annotations.Nullable;

/**
 * A node of the elimination tree: a cell, or a region whose children are cells or regions. Its dense matrix has the
 * pivots, which are the unknowns that only its own cells touch, then the unknowns on its boundary, and below them a row
 * for each source in its cells. They lie in this order, so that those of order 2 are a window of those of order 3:
 *
 * <pre>cubic, quadratic and vertex pivots | ground, vertices, quadratics and cubics of the boundary | sources</pre>
 *
 * <p>{@link Tree} sets the fields, and they do not change afterwards.
 */
final class Front {
    /** The unknown of each row at order 3. */
    final int[] unknowns;

    /** Where the groups of rows end. */
    final int cubicPivots;

    final int edgePivots;
    final int pivots;
    final int vertexEnd;
    final int quadraticEnd;

    /** For each row of the boundary, its row in the parent. */
    final int[] map;

    /** Its cell or branch; −1 for a region. */
    int cell = -1;

    /** Whether a cell has an edge that is held at zero. */
    boolean touchesGround;

    @Nullable
    Front parent;

    /** Its place in postorder, and that of its first descendant. */
    int index;

    int first;
    int depth;

    /** The sources in its cells, and the pairs with both ends among them, in the tree's numbering. */
    int sourceFrom;

    int sourceTo;
    int pairFrom;
    int pairTo;

    /** The entries that factoring its subtree needs on its own stack, and on that of its children. */
    long ownStack;

    long otherStack;

    /** Where its columns begin in a kept factor, in entries. */
    long factorAt;

    Front(int[] unknowns, int cubicPivots, int edgePivots, int pivots, int vertexEnd, int quadraticEnd) {
        this.unknowns = unknowns;
        this.cubicPivots = cubicPivots;
        this.edgePivots = edgePivots;
        this.pivots = pivots;
        this.vertexEnd = vertexEnd;
        this.quadraticEnd = quadraticEnd;
        map = new int[unknowns.length - pivots];
    }

    /** How many rows at the start the order leaves out. */
    int skipped(int order) {
        return order == 2 ? cubicPivots : 0;
    }

    int columns(int order) {
        return order == 2 ? quadraticEnd - cubicPivots : unknowns.length;
    }

    int sources() {
        return sourceTo - sourceFrom;
    }

    /** The size of its matrix at order 3. */
    long entries() {
        return (long) unknowns.length * (unknowns.length + sources());
    }

    /** The entries below the diagonal in its first so many columns. */
    long factorEntries(int columns) {
        return (long) columns * (unknowns.length + sources()) - columns * (columns + 1L) / 2;
    }
}
