package dev.resistivity.internal.forward.simplex;

/** Union and find. */
final class DisjointSets {
    /** One more than each member's parent; 0 for a root. */
    private final int[] above;

    DisjointSets(int count) {
        above = new int[count];
    }

    int find(int member) {
        int at = member;
        while (above[at] != 0) {
            int parent = above[at] - 1;
            if (above[parent] != 0) {
                above[at] = above[parent];
            }
            at = parent;
        }
        return at;
    }

    void join(int a, int b) {
        int one = find(a);
        int other = find(b);
        if (one != other) {
            above[one > other ? one : other] = (one > other ? other : one) + 1;
        }
    }
}
