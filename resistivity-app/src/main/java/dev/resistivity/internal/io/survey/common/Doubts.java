package dev.resistivity.internal.io.survey.common;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.Degrees;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Warnings of likely mistakes, each with its cure. None changes the survey. */
public final class Doubts {
    /** Terrain and rounding leave an instrument's own ρa well within this factor of k R. */
    private static final double MISMATCH = 1.25;

    private Doubts() {}

    /** A file with two of R, ρa and k shows whether its units and positions were understood. */
    static void compareApparent(Values values, List<Observation> seen, IntToDoubleFunction factor, List<String> notes) {
        if (!values.has(Quantity.APPARENT_RESISTIVITY)) {
            return;
        }
        IntToDoubleFunction own = values.has(Quantity.FACTOR) ? i -> values.get(Quantity.FACTOR, i) : factor;
        if (values.has(Quantity.FACTOR)) {
            mismatch(seen.size(), i -> own.applyAsDouble(i) / factor.applyAsDouble(i))
                    .ifPresent(ratio -> notes.add("warning: the file's geometric factors are typically " + ratio
                            + " times those of its positions on open, level ground;"
                            + " unless a container or the terrain explains that, check the units and the positions"));
        }
        if (!values.hasOnlyApparentResistivity()) {
            mismatch(
                            seen.size(),
                            i -> values.get(Quantity.APPARENT_RESISTIVITY, i)
                                    / (own.applyAsDouble(i) * seen.get(i).resistance()))
                    .ifPresent(ratio -> notes.add("warning: the file's apparent resistivities are typically " + ratio
                            + " times k R, and were not used; check the units and the positions"));
        } else if (values.has(Quantity.ABSOLUTE_ERROR)) {
            notes.add("warning: the standard deviations were read as those of the resistances, in ohm;"
                    + " if they are those of the apparent resistivities, give them as fractions in a column named err");
        }
    }

    /** The median size of a ratio over a sample of the readings, if it is far from 1. */
    private static Optional<String> mismatch(int readings, IntToDoubleFunction ratio) {
        double typical = median(IntStream.iterate(0, i -> i < readings, i -> i + 1 + readings / 1000)
                .mapToDouble(ratio)
                .map(Math::abs));
        return typical > MISMATCH || typical < 1 / MISMATCH ? Optional.of(Digits.of(typical, 3)) : Optional.empty();
    }

    /** The doubts about a survey's numbering, positions and errors. */
    public static List<String> of(SurveyData survey, boolean numberedFromOne) {
        List<String> notes = new ArrayList<>();
        if (numberedFromOne && mayCountFromZero(survey)) {
            notes.add("warning: electrode 0 was read as remote, but the last electrode is in no reading;"
                    + " if the numbers count from 0, pass --first-electrode 0");
        }
        int[] first = survey.firstAtSamePlace();
        int[] repeats =
                IntStream.range(1, first.length).filter(e -> first[e] != e).toArray();
        if (repeats.length > 0) {
            notes.add("electrode " + repeats[0] + " is at the same place as electrode " + first[repeats[0]]
                    + (repeats.length > 1 ? ", and " + (repeats.length - 1) + " more repeat a place" : ""));
        }
        if (Degrees.areLikely(survey.electrodes())) {
            notes.add("warning: x and y look like degrees, but were read as metres; if they are degrees,"
                    + " name the columns longitude and latitude, or pass --axes lonlat or --axes latlon");
        }
        int largeOverSmall = 0;
        for (Observation seen : survey.observations()) {
            largeOverSmall += seen.relativeError() >= 1 ? 1 : seen.relativeError() < 1 ? -1 : 0;
        }
        if (largeOverSmall > 0) {
            notes.add("warning: most errors are 100 % or more; if they are in per cent, name their column err/%");
        }
        return notes;
    }

    /** Seen from above, a line with its elevations in y wanders as x grows, and boreholes run south from y = 0. */
    public static Optional<String> ofAxes(List<Point> points) {
        if (points.size() < 3 || points.stream().anyMatch(p -> p.z() != 0)) {
            return Optional.empty();
        }
        Positions.Line line = Positions.Line.through(points);
        boolean wanders = IntStream.range(1, points.size())
                        .allMatch(i -> points.get(i).x() > points.get(i - 1).x())
                && line.width(points) > 0.1 * line.length() / points.size();
        boolean descends = points.stream().allMatch(p -> p.y() <= 0)
                && points.stream().anyMatch(p -> p.y() != points.get(0).y());
        return wanders || descends
                ? Optional.of(
                        "y was read as northing; if it is the elevation along a line or in boreholes, pass --axes xz")
                : Optional.empty();
    }

    /** A truly remote electrode is B or N, and is in most readings. */
    private static boolean mayCountFromZero(SurveyData survey) {
        int last = survey.electrodes().size();
        for (Reading r : survey.readings()) {
            if (r.a() == last || r.b() == last || r.m() == last || r.n() == last) {
                return false;
            }
        }
        List<Reading> withZero = survey.readings().stream()
                .filter(r -> r.a() == 0 || r.b() == 0 || r.m() == 0 || r.n() == 0)
                .toList();
        return !withZero.isEmpty()
                && (withZero.size() < survey.readings().size()
                        || withZero.stream().anyMatch(r -> r.a() == 0 || r.m() == 0));
    }

    /** Over any ordinary earth most readings have the sign of their geometric factor. */
    public static Optional<String> ofSigns(SurveyData survey, double[] factors) {
        int measured = 0;
        int opposite = 0;
        boolean anyNegative = false;
        for (int i = 0; i < factors.length; i++) {
            double resistance = survey.observations().get(i).resistance();
            measured += Math.abs(resistance * factors[i]) > 0 ? 1 : 0;
            opposite += resistance * factors[i] < 0 ? 1 : 0;
            anyNegative |= resistance < 0;
        }
        boolean unsigned = !anyNegative && 20 * opposite > measured;
        if (!unsigned && 4 * opposite <= measured) {
            return Optional.empty();
        }
        return Optional.of("warning: " + (opposite == measured ? "all " : opposite + " of ") + measured
                + " resistances have the sign opposite to their geometric factor; if the file "
                + (unsigned ? "holds magnitudes only" : "has a pair of electrodes turned round")
                + ", pass --signs geometry");
    }

    /** NaN if no value is finite. */
    public static double median(DoubleStream values) {
        double[] sorted = values.filter(Double::isFinite).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }
}
