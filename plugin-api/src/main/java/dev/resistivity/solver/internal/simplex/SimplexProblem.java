package dev.resistivity.solver.internal.simplex;

import static dev.resistivity.solver.internal.Arguments.require;

import dev.resistivity.solver.Pairs;
import java.io.Serializable;

/**
 * −∇·(β∇u) + k²γu = δ(x − xᵢ) on a mesh, for each wavenumber k and each source xᵢ. The coefficients β and γ come with
 * each {@linkplain SimplexSystem#solve solve}.
 *
 * @param wavenumbers at least one; not copied, and must not change
 * @param pairs which source's solution is wanted at which other source's point
 * @param wires which need a single wavenumber
 */
public record SimplexProblem(SimplexMesh mesh, double[] wavenumbers, CellPoints sources, Pairs pairs, Wires wires)
        implements Serializable {
    /** A problem without wires. */
    public SimplexProblem(SimplexMesh mesh, double[] wavenumbers, CellPoints sources, Pairs pairs) {
        this(mesh, wavenumbers, sources, pairs, Wires.NONE);
    }

    public SimplexProblem {
        require(wavenumbers.length > 0, "a problem needs a wavenumber, if only 0");
        for (double k : wavenumbers) {
            require(k >= 0 && Double.isFinite(k * k), "wavenumbers must be finite and not negative");
        }
        sources.requireIn(mesh);
        wires.points().requireIn(mesh);
        require(wires.nodeCount() == 0 || wavenumbers.length == 1, "wires need a single wavenumber");
        require(
                wires.sourceNodes().length == 0 || wires.sourceNodes().length == sources.size(),
                "wires need a node or −1 for each source");
        for (int pair = 0; pair < pairs.size(); pair++) {
            int last = Math.max(pairs.source(pair), pairs.receiver(pair));
            if (last >= sources.size()) {
                throw new IllegalArgumentException("a pair names source " + last + " of " + sources.size());
            }
        }
    }
}
