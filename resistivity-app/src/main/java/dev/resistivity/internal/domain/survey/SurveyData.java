package dev.resistivity.internal.domain.survey;

import dev.resistivity.internal.domain.geometry.Point;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Electrodes, readings, and one observation per reading. */
public record SurveyData(List<Point> electrodes, List<Reading> readings, List<Observation> observations) {
    public SurveyData {
        electrodes = List.copyOf(electrodes);
        readings = List.copyOf(readings);
        observations = List.copyOf(observations);
    }

    /** A survey that has not been measured. */
    public static SurveyData planned(List<Point> electrodes, List<Reading> readings) {
        return new SurveyData(electrodes, readings, Collections.nCopies(readings.size(), Observation.NONE));
    }

    /** The position of an electrode, counted from 1. */
    public Point electrode(int number) {
        return electrodes.get(number - 1);
    }

    /** For each electrode's number, 0 among them, that of the first electrode with the same position. */
    public int[] firstAtSamePlace() {
        Map<Point, Integer> first = new HashMap<>();
        int[] numbers = new int[electrodes.size() + 1];
        for (int e = 1; e < numbers.length; e++) {
            Point p = electrode(e);
            Integer earlier = first.putIfAbsent(new Point(p.x() + 0.0, p.y() + 0.0, p.z() + 0.0), e);
            numbers[e] = earlier == null ? e : earlier;
        }
        return numbers;
    }

    public boolean isMeasured() {
        return observations.stream().anyMatch(o -> !Double.isNaN(o.resistance()));
    }

    /** The measured resistances, in ohm; NaN where there is none. */
    public double[] observed() {
        return observations.stream().mapToDouble(Observation::resistance).toArray();
    }

    /** What the IP values are, if any reading has one. */
    public Optional<IpKind> ipKind() {
        return observations.stream()
                .map(Observation::ip)
                .filter(IpValue::isPresent)
                .map(IpValue::kind)
                .findFirst();
    }

    public SurveyData with(List<Observation> values) {
        return new SurveyData(electrodes, readings, values);
    }
}
