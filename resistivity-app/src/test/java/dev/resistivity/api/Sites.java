package dev.resistivity.api;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Small surveys of eight electrodes, with remote ones in every place and one reading that is not sound. */
enum Sites {
    LINE,
    OBLIQUE_HILL,
    BOREHOLES_UNDER_A_SLOPE;

    static final int[] READINGS = {
        2, 1, 3, 4, 1, 4, 2, 3, 3, 3, 5, 6, 4, 3, 7, 8, 0, 2, 5, 6, 8, 0, 0, 5, 5, 8, 6, 7, 1, 0, 6, 0
    };

    Survey survey() {
        double[] xyz = IntStream.range(0, 8)
                .mapToObj(this::electrode)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return this == BOREHOLES_UNDER_A_SLOPE
                ? Survey.of(xyz, READINGS, new double[] {-10, 0, 2, 10, 0, -2})
                : Survey.of(xyz, READINGS);
    }

    private double[] electrode(int e) {
        return switch (this) {
            case LINE -> new double[] {2 * e, 0, 0};
            case OBLIQUE_HILL -> new double[] {500 + 1.6 * e, 900 + 1.2 * e, 50 + Math.sin(e / 2.0)};
            case BOREHOLES_UNDER_A_SLOPE -> new double[] {e < 4 ? 0 : 4, e < 6 ? 0 : 2, -2 - 2 * (e % 4)};
        };
    }
}
