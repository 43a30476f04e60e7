package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.solver.Grid;
import java.util.List;

/**
 * How one grid uses memory.
 *
 * @param teams how many batches are solved at once
 * @param keepsFields whether every batch's solution is kept, for the next grid, products or a second solve
 * @param common the bytes of matrices and kept fields
 * @param perTeam the bytes of one team's vectors
 */
record MemoryPlan(int teams, boolean keepsFields, long common, long perTeam) {
    long bytes() {
        return common + teams * perTeam;
    }

    MemoryPlan withOneTeam() {
        return new MemoryPlan(1, keepsFields, common, perTeam);
    }

    /** The bytes of one grid's parts: its matrices, one team's vectors, and one batch's field. */
    record Sizes(long shared, long perTeam, long perField, int batches) {
        static Sizes of(Grid grid, List<Grid> coarser, int lanes, int batches, int wantedFields) {
            Lattice lattice = Lattice.of(grid, lanes);
            long field = lattice.vectorBytes();
            // The Galerkin products pass through two arrays the size of the matrix.
            long shared = 3 * Stencil.bytes(lattice) + 4L * wantedFields * grid.nodeCount();
            long perTeam = 3 * field + field / 3;
            for (Grid level : coarser) {
                shared += Stencil.bytes(Lattice.of(level, lanes));
                perTeam += 2 * Lattice.of(level, lanes).vectorBytes();
            }
            return new Sizes(shared, perTeam, field, batches);
        }

        MemoryPlan plan(int teams, boolean keepsFields) {
            return new MemoryPlan(teams, keepsFields, shared + (keepsFields ? batches : 0) * perField, perTeam);
        }

        /** The fastest plan within the room. Fields are kept if they must be, or if that leaves the reserve free. */
        MemoryPlan within(long room, int threads, boolean mustKeep, long reserve) {
            boolean keeps = mustKeep || room - plan(1, true).bytes() >= reserve;
            int teams = Math.max(Math.min(threads, batches), 1);
            while (teams > 1 && plan(teams, keeps).bytes() > room) {
                teams--;
            }
            return plan(teams, keeps);
        }
    }
}
