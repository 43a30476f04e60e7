package dev.resistivity.fitted.internal.frontal;

import dev.resistivity.fitted.internal.element.Space;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.internal.simplex.SimplexProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The symbolic factorisation: the fronts in postorder. Sources are numbered in the order of their cells, and pairs in
 * that of the fronts where their ends meet, so that each front has a range of both. Immutable once built.
 */
public final class Tree {
    final Space space;
    final Front[] fronts;

    /** For each of the tree's sources, the basis of its cell at its point. */
    final double[][] loads;

    /** The ends of the tree's pairs, and the place among them of each of the problem's. */
    final int[] pairSources;

    final int[] pairReceivers;
    final int[] pairPlaces;

    /** Each unknown's place among the pivots on the path from the root to it, counted from 1; 0 for the ground. */
    final int[] slots;

    private final int[] cellFronts;
    private final int[] sourcePlaces;
    private int slotCount = 1;
    private int mostRows;
    private long factorEntries;
    private long bytes;

    public Tree(SimplexProblem problem, Space space) {
        Region whole = MinimumDegree.order(problem, space);
        this.space = space;
        int[] sourceCells = problem.sources().cells().clone();
        int[] linkEnds = new int[sourceCells.length];
        for (int source = 0; source < sourceCells.length; source++) {
            int node = problem.wires().nodeOf(source);
            while (node >= 0 && problem.wires().links()[linkEnds[source]] != node) {
                linkEnds[source]++;
            }
            sourceCells[source] = node < 0 ? sourceCells[source] : space.cellCount() + linkEnds[source] / 2;
        }
        int[] sourcesInCell = new int[space.leafCount()];
        for (int cell : sourceCells) {
            sourcesInCell[cell]++;
        }
        Front[] exact = new Merging(space, sourcesInCell).fronts(whole);
        fronts = space.dimension() == 2 ? exact : new Merging(space, sourcesInCell).fronts(Amalgamation.of(exact));
        cellFronts = new int[space.leafCount()];
        slots = new int[space.count(3) + 1];
        int[] nextSlot = new int[fronts.length];
        for (int i = fronts.length - 1; i >= 0; i--) {
            place(fronts[i], nextSlot);
        }

        sourcePlaces = new int[sourceCells.length];
        loads = new double[sourceCells.length][];
        for (int source = 0; source < sourceCells.length; source++) {
            int cell = sourceCells[source];
            sourcePlaces[source] = frontOf(cell).sourceTo - sourcesInCell[cell]--;
            loads[sourcePlaces[source]] = cell < space.cellCount()
                    ? space.valuesAt(problem.sources(), source)
                    : new double[] {0, 1 - linkEnds[source] % 2, linkEnds[source] % 2};
        }

        Pairs pairs = problem.pairs();
        pairSources = new int[pairs.size()];
        pairReceivers = new int[pairs.size()];
        pairPlaces = new int[pairs.size()];
        sortPairs(pairs, sourceCells);
    }

    /** Sets what follows from the ancestors. */
    private void place(Front front, int[] nextSlot) {
        Front parent = front.parent;
        front.depth = parent == null ? 0 : parent.depth + 1;
        int slot = parent == null ? 1 : nextSlot[parent.index];
        for (int j = 0; j < front.pivots; j++) {
            slots[front.unknowns[j]] = slot++;
        }
        nextSlot[front.index] = slot;
        slotCount = Math.max(slotCount, slot);
        front.factorAt = factorEntries;
        factorEntries += front.factorEntries(front.pivots);
        mostRows = Math.max(mostRows, front.unknowns.length + front.sources());
        bytes += 150 + 8L * front.unknowns.length;
        if (front.cell >= 0) {
            cellFronts[front.cell] = front.index;
        }
    }

    private void sortPairs(Pairs pairs, int[] sourceCells) {
        int[] meetings = new int[pairs.size()];
        int[] next = new int[fronts.length + 1];
        for (int pair = 0; pair < meetings.length; pair++) {
            meetings[pair] = meeting(frontOf(sourceCells[pairs.source(pair)]), sourcePlaces[pairs.receiver(pair)]);
            next[meetings[pair] + 1]++;
        }
        for (Front front : fronts) {
            next[front.index + 1] += next[front.index];
            front.pairFrom = next[front.first];
            front.pairTo = next[front.index + 1];
        }
        for (int pair = 0; pair < meetings.length; pair++) {
            int place = next[meetings[pair]]++;
            pairPlaces[pair] = place;
            pairSources[place] = sourcePlaces[pairs.source(pair)];
            pairReceivers[place] = sourcePlaces[pairs.receiver(pair)];
        }
    }

    private static int meeting(Front start, int source) {
        Front front = start;
        while (front.parent != null && (source < front.sourceFrom || source >= front.sourceTo)) {
            front = front.parent;
        }
        return front.index;
    }

    Front root() {
        return fronts[fronts.length - 1];
    }

    Front frontOf(int cell) {
        return fronts[cellFronts[cell]];
    }

    /** The largest subtrees with at most that share of the fronts, in postorder. They hold every cell. */
    List<Front> subtrees(int share) {
        List<Front> found = new ArrayList<>();
        for (int i = fronts.length - 1; i >= 0; i--) {
            Front front = fronts[i];
            if (front.index - front.first <= fronts.length / share) {
                found.add(0, front);
                i = front.first;
            }
        }
        return found;
    }

    /** The first front of one of so many stretches of the postorder, which hold alike of the factor. */
    int share(int part, int parts) {
        int front = fronts.length;
        while (front > 0 && (part == 0 || fronts[front - 1].factorAt * parts < factorEntries * (parts - part))) {
            front--;
        }
        return front;
    }

    int mostRows() {
        return mostRows;
    }

    int slotCount() {
        return slotCount;
    }

    /** The entries of the factor at order 3, with the sources' rows. */
    public long factorEntries() {
        return factorEntries;
    }

    /** The additions and multiplications of a factorisation at order 3, without the sources' rows. */
    public double operations() {
        double sum = 0;
        for (Front front : fronts) {
            double boundary = front.map.length;
            sum += front.pivots * (boundary * (boundary + front.pivots) + front.pivots * (front.pivots / 3.0));
        }
        return sum;
    }

    public int sourceCount() {
        return sourcePlaces.length;
    }

    /** The tree's number for one of the problem's sources. */
    public int placeOf(int source) {
        return sourcePlaces[source];
    }

    /** The cells in an order that keeps neighbours together. */
    public int[] cellOrder() {
        return Arrays.stream(fronts)
                .mapToInt(front -> front.cell)
                .filter(cell -> cell >= 0 && cell < space.cellCount())
                .toArray();
    }

    public long bytes() {
        return bytes + 4L * slots.length + 12L * pairPlaces.length + 200L * loads.length;
    }
}
