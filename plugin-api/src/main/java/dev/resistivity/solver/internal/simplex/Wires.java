package dev.resistivity.solver.internal.simplex;

import static dev.resistivity.solver.internal.Arguments.require;

import java.io.Serializable;

/**
 * Conductors too thin to mesh, as a network of nodes with a potential U each. A link adds c (U_a − U_b)² to the
 * problem's quadratic form. A contact adds g (U − ū)², where ū is the mean of u over its points, and g is the sum of
 * the leakances that each {@linkplain SimplexSystem#solve solve} gives them. The arrays are not copied, and must not
 * change.
 *
 * @param links two nodes for each; every node is in one
 * @param conductances c for each link
 * @param contacts the node of each
 * @param starts where each contact's points begin, and then their count
 * @param sourceNodes for each source, the node that takes its current and gives its value in place of its point, or
 *     −1; none if no source is wired
 */
public record Wires(
        int nodeCount,
        int[] links,
        double[] conductances,
        int[] contacts,
        int[] starts,
        CellPoints points,
        int[] sourceNodes)
        implements Serializable {
    public static final Wires NONE = new Wires(
            0,
            new int[0],
            new double[0],
            new int[0],
            new int[1],
            new CellPoints(new int[0], new double[0]),
            new int[0]);

    public Wires {
        require(links.length == 2 * conductances.length, "each link needs two nodes and a conductance");
        boolean[] linked = new boolean[nodeCount];
        for (int end = 0; end < links.length; end++) {
            require(
                    links[end] >= 0 && links[end] < nodeCount && links[end] != links[end ^ 1],
                    "a link must join two of the nodes");
            require(
                    conductances[end / 2] > 0 && Double.isFinite(conductances[end / 2]),
                    "conductances must be positive and finite");
            linked[links[end]] = true;
        }
        for (boolean isLinked : linked) {
            require(isLinked, "every node must be in a link");
        }
        require(
                starts.length == contacts.length + 1 && starts[0] == 0 && starts[contacts.length] == points.size(),
                "the contacts must share out all the points");
        for (int c = 0; c < contacts.length; c++) {
            require(
                    contacts[c] >= 0 && contacts[c] < nodeCount && starts[c] < starts[c + 1],
                    "a contact needs a node and a point");
        }
        for (int node : sourceNodes) {
            require(node >= -1 && node < nodeCount, "a source is wired to a node that does not exist");
        }
    }

    /** The node that a source is wired to, or −1. */
    public int nodeOf(int source) {
        return sourceNodes.length == 0 ? -1 : sourceNodes[source];
    }
}
