package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the straight lines in a 3D layout along which readings were taken. */
final class Lines {
    private static final int MOST_ATTEMPTS = 200;
    private static final int FEWEST_ELECTRODES = 6;
    private static final int FEWEST_READINGS = 10;

    /** A frame along the line, and the readings, counted from 0, that use none but its electrodes and remote ones. */
    record Line(Frame axis, int[] rows) {}

    private Lines() {}

    /** The lines among these readings, in the order in which the survey reaches them. */
    static List<Line> among(int[] rows, SurveyLayout layout) {
        SurveyData survey = layout.survey();
        List<Line> lines = new ArrayList<>();
        BitSet left = new BitSet();
        for (int row : rows) {
            left.set(row);
        }
        int attempts = 0;
        for (int next = left.nextSetBit(0); next >= 0 && attempts < MOST_ATTEMPTS; next = left.nextSetBit(next + 1)) {
            List<Point> own = electrodes(survey.readings().get(next), layout);
            if (own.size() < 2 || !isStraight(own, layout)) {
                continue;
            }
            attempts++;
            // Each fit reaches further along a line whose positions were surveyed with errors.
            boolean[] member = new boolean[survey.electrodes().size() + 1];
            for (int fit = 0; fit < 3 && own.size() >= 2; fit++) {
                own = near(SurveyLayout.axisOf(own), layout, member);
            }
            if (own.size() < FEWEST_ELECTRODES || !uses(survey.readings().get(next), member)) {
                continue;
            }
            int[] taken = new int[left.cardinality()];
            int found = 0;
            for (int row = left.nextSetBit(0); row >= 0; row = left.nextSetBit(row + 1)) {
                if (uses(survey.readings().get(row), member)) {
                    taken[found++] = row;
                    left.clear(row);
                }
            }
            if (found >= FEWEST_READINGS) {
                lines.add(new Line(SurveyLayout.axisOf(own), Arrays.copyOf(taken, found)));
            }
        }
        return lines;
    }

    /** The numbers, from 1, of at most so many lines, spread over those with a third of the fullest's readings. */
    static int[] spread(List<Line> lines, int most) {
        int fullest = lines.stream().mapToInt(line -> line.rows().length).max().orElse(0);
        int[] full = IntStream.rangeClosed(1, lines.size())
                .filter(number -> 3 * lines.get(number - 1).rows().length >= fullest)
                .toArray();
        int[] shown = new int[Math.min(full.length, most)];
        Arrays.setAll(shown, i -> full[(2 * i + 1) * full.length / (2 * shown.length)]);
        return shown;
    }

    private static List<Point> electrodes(Reading r, SurveyLayout layout) {
        List<Point> points = new ArrayList<>(4);
        for (int e : new int[] {r.a(), r.b(), r.m(), r.n()}) {
            if (!layout.isFar(e)) {
                points.add(layout.survey().electrode(e));
            }
        }
        return points;
    }

    private static boolean isStraight(List<Point> points, SurveyLayout layout) {
        Frame axis = SurveyLayout.axisOf(points);
        for (Point p : points) {
            if (!isOn(axis, p, layout)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isOn(Frame axis, Point p, SurveyLayout layout) {
        return Math.abs(axis.toLocal(p).y()) <= 0.3 * layout.spacing();
    }

    /** The electrodes on the axis. It marks them, and the remote ones, as members. */
    private static List<Point> near(Frame axis, SurveyLayout layout, boolean[] member) {
        List<Point> points = new ArrayList<>();
        for (int e = 0; e < member.length; e++) {
            member[e] = layout.isFar(e);
            if (!member[e] && isOn(axis, layout.survey().electrode(e), layout)) {
                member[e] = true;
                points.add(layout.survey().electrode(e));
            }
        }
        return points;
    }

    private static boolean uses(Reading r, boolean[] member) {
        return member[r.a()] && member[r.b()] && member[r.m()] && member[r.n()];
    }
}
