package dev.resistivity.fitted.internal.element;

import dev.resistivity.solver.internal.simplex.SimplexMesh;
import java.util.Arrays;

/**
 * Gives out unknowns as cells first meet their vertices, edges and faces. Vertices are known by their own numbers. An
 * edge or face is found in a linked list, which hangs on what is left of it without its last vertex.
 */
final class Numbering {
    private final Shape[] basis;
    private final int dimension;
    private final boolean[] grounded;
    private final int[] head;
    private final int[] next;
    private final int[] lastVertex;
    private final int[] firstUnknown;
    private byte[] degrees;
    private int entities;
    private int count = 1;

    Numbering(SimplexMesh mesh, Shape[] basis) {
        this.basis = basis;
        dimension = mesh.dimension();
        grounded = mesh.grounded();
        entities = mesh.vertexCount();
        int most = entities + (dimension == 2 ? 3 : 10) * mesh.cellCount();
        head = new int[most];
        next = new int[most];
        lastVertex = new int[most];
        firstUnknown = new int[most];
        degrees = new byte[basis.length * mesh.cellCount()];
    }

    void number(int[] corners, int cell, int[] unknowns) {
        for (int i = 0; i < basis.length; i++) {
            unknowns[basis.length * cell + i] = unknown(basis[i], corners, (dimension + 1) * cell);
        }
    }

    private int unknown(Shape shape, int[] corners, int first) {
        int[] local = shape.vertices();
        if (local.length > dimension) {
            return fresh(3);
        }
        int entity = -1;
        boolean held = true;
        for (int corner : local) {
            int vertex = corners[first + corner];
            held &= grounded[vertex];
            entity = entity < 0 ? vertex : extended(entity, vertex);
        }
        if (held) {
            return Space.GROUND;
        }
        if (firstUnknown[entity] == 0) {
            firstUnknown[entity] = fresh(local.length);
            if (local.length == 2) {
                fresh(3);
            }
        }
        return firstUnknown[entity] + shape.degree() - local.length;
    }

    /** Gives out so many unknowns of degree 1, and returns the first. */
    int nodes(int nodes) {
        degrees = Arrays.copyOf(degrees, count + nodes);
        Arrays.fill(degrees, count, count + nodes, (byte) 1);
        count += nodes;
        return count - nodes;
    }

    private int fresh(int degree) {
        degrees[count] = (byte) degree;
        return count++;
    }

    private int extended(int entity, int vertex) {
        for (int found = head[entity]; found != 0; found = next[found]) {
            if (lastVertex[found] == vertex) {
                return found;
            }
        }
        next[entities] = head[entity];
        lastVertex[entities] = vertex;
        head[entity] = entities;
        return entities++;
    }

    /** Each unknown's degree. Also counts the unknowns of each degree. */
    byte[] degrees(int[] counts) {
        for (int unknown = 0; unknown < count; unknown++) {
            counts[degrees[unknown]]++;
        }
        return Arrays.copyOf(degrees, count);
    }
}
