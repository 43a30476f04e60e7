package dev.resistivity.fitted.internal.frontal;

/**
 * A cell, or a union of smaller regions whose common unknowns are eliminated together.
 *
 * @param cell −1 for a union
 * @param size how many regions it is made of, at all depths and with itself
 */
record Region(int cell, Region[] parts, int size) {
    private static final Region[] NONE = {};

    static Region of(int cell) {
        return new Region(cell, NONE, 1);
    }

    /** Puts the largest part first, as the union's front takes no memory until its first part is done. */
    static Region of(Region[] parts) {
        int size = 1;
        for (int i = 0; i < parts.length; i++) {
            Region part = parts[i];
            size += part.size;
            if (part.size > parts[0].size) {
                parts[i] = parts[0];
                parts[0] = part;
            }
        }
        return new Region(-1, parts, size);
    }

    /** All regions in it, each after its parts, and itself last. */
    Region[] postorder() {
        Region[] order = new Region[size];
        order[size - 1] = this;
        for (int i = size - 1; i >= 0; i--) {
            order[i].placeParts(order, i);
        }
        return order;
    }

    private void placeParts(Region[] order, int own) {
        int place = own - size;
        for (Region part : parts) {
            place += part.size;
            order[place] = part;
        }
    }
}
