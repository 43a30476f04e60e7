package dev.resistivity.internal.io.earth.terrain;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.text.Numbers;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Points that stand for none: an elevation such as −9999, or the zeros of formulas on an empty row. */
final class NoData {
    private static final Set<Double> MARKS =
            Set.of(-999.0, -9999.0, -99999.0, -999999.0, 9999.0, 99999.0, -32767.0, -32768.0);

    /** Metres by which a mark must be clear of the other elevations, beyond their own range. Ground may be at −999 m. */
    private static final double CLEARANCE = 100;

    private NoData() {}

    /** The other points, with a note. The lines are those of the points. */
    static List<Point> without(List<Point> points, List<Integer> lines, Path file, List<String> notes) {
        DoubleSummaryStatistics ground =
                points.stream().filter(p -> !isMark(p)).mapToDouble(Point::z).summaryStatistics();
        double reach = ground.getMax() - ground.getMin() + CLEARANCE;
        Predicate<Point> isAbsent = p -> ground.getCount() > 0
                && isMark(p)
                && (p.z() < ground.getMin() - reach || p.z() > ground.getMax() + reach);
        int[] absent = IntStream.range(0, points.size())
                .filter(i -> isAbsent.test(points.get(i)))
                .toArray();
        if (absent.length > 0) {
            notes.add("warning: " + file + ":" + lines.get(absent[0]) + ": the elevation "
                    + Numbers.text(points.get(absent[0]).z()) + " was taken to mean no data; " + absent.length + " of "
                    + points.size() + " points were left out");
        }
        return points.stream().filter(isAbsent.negate()).toList();
    }

    private static boolean isMark(Point p) {
        return MARKS.contains((double) (long) p.z()) || (p.x() == 0 && p.y() == 0 && p.z() == 0);
    }
}
