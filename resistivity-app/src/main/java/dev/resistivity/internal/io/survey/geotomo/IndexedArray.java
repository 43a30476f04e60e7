package dev.resistivity.internal.io.survey.geotomo;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.survey.common.Draft;
import dev.resistivity.internal.io.survey.rows.Row;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Res2DInv's arrays 1 to 7, whose rows give a place x, a spacing a and perhaps a separation n. */
final class IndexedArray {
    private static final double REMOTE = Double.NaN;

    /** Rows are printed to a few decimals. Places within their rounding are one electrode, up to this × spacing. */
    private static final double SAME_PLACE = 0.05;

    private final int code;
    private final double unit;
    private final boolean midpoints;
    private final List<Point> far;
    private final Draft draft;
    private final TreeMap<Double, Integer> known = new TreeMap<>();
    private double largestMove;

    /** {@code far} holds the stated positions of B and N for a pole array, or none. */
    IndexedArray(int code, double unit, boolean midpoints, List<Point> far, Draft draft) {
        this.code = code;
        this.unit = unit;
        this.midpoints = midpoints;
        this.far = far;
        this.draft = draft;
        if (code == 6 && midpoints) {
            draft.notes.add("x of these pole-dipole readings was taken as halfway between A and M; programs differ");
        }
    }

    void read(Row row, GeotomoValues values) {
        boolean hasN = code == 3 || code == 6 || code == 7;
        values.expect(row, hasN ? 3 : 2, hasN ? "x a n" : "x a");
        double a = row.positive(1, "the spacing a");
        double n = !hasN ? 1 : code == 6 ? row.coordinate(2, "n") : row.positive(2, "n");
        double gap = Math.abs(n) * a;
        double onCable = unit * Math.rint(gap / unit);
        if (n != Math.rint(n) && onCable > 0 && Math.abs(gap - onCable) <= 0.007 * a) {
            gap = onCable; // n = 1.33 stands for 4/3
        }
        double[] offsets = switch (code) {
            case 1 -> new double[] {0, 3 * a, a, 2 * a};
            case 2 -> new double[] {0, REMOTE, a, REMOTE};
            case 3, 4 -> new double[] {a, 0, a + gap, 2 * a + gap};
            case 5 -> new double[] {0, 2 * a, a, 3 * a};
            case 6 -> n > 0 ? new double[] {0, REMOTE, gap, gap + a} : new double[] {a + gap, REMOTE, a, 0};
            default -> new double[] {0, 2 * gap + a, gap, gap + a};
        };
        double middle = switch (code) {
            case 2, 6 -> (offsets[0] + offsets[2]) / 2;
            default -> Math.max(offsets[1], offsets[3]) / 2;
        };
        double left = row.coordinate(0, "x") - (midpoints ? middle : 0);
        // Either of two places may be off by the rounding of x, and by that of a and n as often as they are added.
        double rounding = Math.min(lastDigit(row, 0), 0.1)
                + (lastDigit(row, 1) < 0.1 ? lastDigit(row, 1) * (2 * Math.abs(n) + 2) : 0)
                + (n == Math.rint(n) ? 0 : 0.02 * a);
        double tolerance = Math.min(1.01 * rounding + 1e-4 * a, SAME_PLACE * Math.min(unit, a));
        int[] e = new int[4];
        for (int i = 0; i < 4; i++) {
            if (!Double.isNaN(offsets[i])) {
                e[i] = electrodeNear(row, left + offsets[i], tolerance);
            } else if (!far.isEmpty()) {
                e[i] = draft.electrodeAt(
                        row, new Point(far.get(i / 2).x(), far.get(i / 2).y(), 0));
            }
        }
        draft.add(row, e[0], e[1], e[2], e[3]);
        values.read(row, hasN ? 3 : 2);
    }

    void noteMerged() {
        if (largestMove > 1e-3 * unit) {
            draft.notes.add("positions up to " + Digits.of(largestMove, 2)
                    + " m apart, which is within their rounding, were merged");
        }
    }

    /** The size of a cell's last digit. */
    private static double lastDigit(Row row, int index) {
        String cell = row.cells().get(index);
        int mark = Math.max(cell.indexOf('.'), cell.indexOf(','));
        return mark < 0 ? 1 : Math.pow(10, mark + 1 - cell.length());
    }

    private int electrodeNear(Row row, double x, double tolerance) {
        Map.Entry<Double, Integer> near = known.ceilingEntry(x - tolerance);
        if (near != null && near.getKey() <= x + tolerance) {
            largestMove = Math.max(largestMove, Math.abs(near.getKey() - x));
            return near.getValue();
        }
        // A rounded midpoint puts the electrode just off its place on the cable.
        double onCable = unit * Math.rint(x / unit);
        double place = midpoints && Math.abs(x - onCable) <= Math.min(tolerance, 0.0051) ? onCable : x;
        int number = draft.electrodeAt(row, new Point(Math.rint(place * 1e9) / 1e9 + 0.0, 0, 0));
        known.put(place, number);
        return number;
    }
}
