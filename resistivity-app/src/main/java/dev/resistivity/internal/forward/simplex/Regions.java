package dev.resistivity.internal.forward.simplex;

/** Groups the cells that no surface parts, so that what fills them is looked up once for each group. */
final class Regions {
    final int[] ofCell;

    /** For each region, the centroid of its thickest cell. */
    final double[] samples;

    Regions(MutableMesh draft) {
        Topology mesh = draft.mesh;
        int d = mesh.d;
        var sets = new DisjointSets(mesh.cellCount);
        for (int cell = 0; cell < mesh.cellCount; cell++) {
            if (!mesh.removed[cell]) {
                joinNeighbours(draft, cell, sets);
            }
        }
        ofCell = new int[mesh.cellCount];
        int[] thickest = new int[mesh.cellCount];
        double[] thickness = new double[mesh.cellCount];
        int count = 0;
        for (int cell = 0; cell < mesh.cellCount; cell++) {
            if (!mesh.removed[cell]) {
                int root = sets.find(cell);
                int region = root == cell ? count++ : ofCell[root];
                ofCell[cell] = region;
                double own = thickness(draft, cell);
                if (root == cell || own > thickness[region]) {
                    thickness[region] = own;
                    thickest[region] = cell;
                }
            }
        }
        samples = new double[d * count];
        double[] centre = new double[d];
        for (int region = 0; region < count; region++) {
            Simplices.centroid(d, mesh.x, mesh.cells, mesh.n * thickest[region], centre);
            System.arraycopy(centre, 0, samples, d * region, d);
        }
    }

    /** In units of the tolerance, which is how far a cell may stray over a surface. */
    private static double thickness(MutableMesh draft, int cell) {
        Topology mesh = draft.mesh;
        int d = mesh.d;
        int at = mesh.n * cell;
        double diameter = Simplices.diameter(d, mesh.x, mesh.cells, at);
        return Simplices.determinant(d, mesh.x, mesh.cells, at)
                / (d == 2 ? diameter : diameter * diameter)
                / draft.tolerance.at(d, mesh.x, d * mesh.cells[at]);
    }

    /** All cells around a vertex on no surface belong together; only a cell without one must look across its faces. */
    private static void joinNeighbours(MutableMesh draft, int cell, DisjointSets sets) {
        Topology mesh = draft.mesh;
        int n = mesh.n;
        int at = n * cell;
        boolean free = false;
        for (int i = 0; i < n; i++) {
            int v = mesh.cells[at + i];
            if (draft.held[v].length == 0) {
                sets.join(cell, mesh.star[v][0]);
                free = true;
            }
        }
        for (int i = 0; i < n && !free; i++) {
            if (!draft.onOneSurface(
                    mesh.cells[at + (i + 1) % n], mesh.cells[at + (i + 2) % n], mesh.cells[at + (i + n - 1) % n])) {
                int other = mesh.neighbour(cell, i);
                sets.join(cell, other < 0 ? cell : other);
            }
        }
    }
}
