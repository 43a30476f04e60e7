package dev.resistivity.fitted.internal.frontal;

import dev.resistivity.fitted.internal.element.Space;
import java.util.ArrayList;
import java.util.List;

/** Makes each region's front by merging its children's boundaries. An unknown is a pivot once all its cells are in. */
final class Merging {
    private static final int GROUPS = 7;

    private final Space space;
    private final byte[] degrees;
    private final int[] sourcesInCell;
    private final int[][] cellUnknowns;

    /** For each unknown, how many fronts that still await their parent have it on their boundary. */
    private final int[] holders;

    /** For each unknown, how many children of the front at hand have it, and then its row. */
    private final int[] seen;

    private final int[] found;
    private final List<Front> fronts = new ArrayList<>();
    private int foundCount;
    private int sources;

    Merging(Space space, int[] sourcesInCell) {
        this.space = space;
        this.sourcesInCell = sourcesInCell;
        degrees = space.degrees();
        holders = new int[degrees.length];
        seen = new int[degrees.length];
        found = new int[degrees.length];
        cellUnknowns = new int[sourcesInCell.length][];
        for (int cell = 0; cell < sourcesInCell.length; cell++) {
            cellUnknowns[cell] = hold(space.unknownsOf(cell));
        }
        holders[Space.GROUND]++;
    }

    private int[] hold(int[] unknowns) {
        for (int unknown : unknowns) {
            holders[unknown]++;
        }
        return unknowns;
    }

    /** In postorder. */
    Front[] fronts(Region whole) {
        for (Region region : whole.postorder()) {
            if (region.cell() >= 0) {
                cell(region.cell());
            } else {
                union(region);
            }
        }
        return fronts.toArray(new Front[0]);
    }

    private void cell(int cell) {
        int d = space.dimension();
        int interior = Space.interior(d);
        int vertexEnd = interior + d + 2;
        int[] unknowns = cellUnknowns[cell];
        Front front = cell < space.cellCount()
                ? new Front(unknowns, interior, interior, interior, vertexEnd, vertexEnd + d * (d + 1) / 2)
                : new Front(
                        unknowns,
                        0,
                        0,
                        0,
                        space.branch(cell).vertexEnd(),
                        space.branch(cell).quadraticEnd());
        front.cell = cell;
        for (int i = front.vertexEnd; i < front.quadraticEnd; i++) {
            front.touchesGround |= unknowns[i] == Space.GROUND;
        }
        front.sourceFrom = sources;
        sources += sourcesInCell[cell];
        front.first = fronts.size();
        append(front);
    }

    private void append(Front front) {
        front.sourceTo = sources;
        front.index = fronts.size();
        front.ownStack = front.entries();
        fronts.add(front);
    }

    private void union(Region region) {
        Region[] parts = region.parts();
        Front[] children = new Front[parts.length];
        for (int i = 0, place = fronts.size() - region.size(); i < children.length; i++) {
            place += parts[i].size();
            children[i] = fronts.get(place);
        }
        foundCount = 0;
        for (Front child : children) {
            collect(child);
        }
        Front front = arrange();
        front.first = children[0].first;
        front.sourceFrom = children[0].sourceFrom;
        append(front);
        for (Front child : children) {
            adopt(front, child);
        }
        for (int unknown : front.unknowns) {
            seen[unknown] = 0;
        }
    }

    private void collect(Front child) {
        int[] unknowns = child.unknowns;
        for (int i = child.pivots; i < unknowns.length; i++) {
            if (seen[unknowns[i]]++ == 0) {
                found[foundCount++] = unknowns[i];
            }
        }
    }

    /** Sorts what was found into the groups of a front, by counting. */
    private Front arrange() {
        int[] ends = new int[GROUPS + 1];
        for (int i = 0; i < foundCount; i++) {
            ends[group(found[i]) + 1]++;
        }
        for (int group = 0; group < GROUPS; group++) {
            ends[group + 1] += ends[group];
        }
        int[] unknowns = new int[foundCount];
        for (int i = 0; i < foundCount; i++) {
            int unknown = found[i];
            int row = ends[group(unknown)]++;
            unknowns[row] = unknown;
            holders[unknown] -= seen[unknown] - 1;
            seen[unknown] = row;
        }
        return new Front(unknowns, ends[0], ends[1], ends[2], ends[4], ends[5]);
    }

    private int group(int unknown) {
        return seen[unknown] == holders[unknown] ? 3 - degrees[unknown] : 3 + degrees[unknown];
    }

    /** A front's matrix is set up when its first child is done, and stays while the others are worked on. */
    private void adopt(Front front, Front child) {
        child.parent = front;
        for (int i = 0; i < child.map.length; i++) {
            child.map[i] = seen[child.unknowns[child.pivots + i]];
        }
        long held = child.first == front.first ? 0 : front.entries();
        front.ownStack = Math.max(front.ownStack, held + child.otherStack);
        front.otherStack = Math.max(front.otherStack, child.ownStack);
    }
}
