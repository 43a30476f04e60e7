package dev.resistivity.internal.io.survey;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyFile;
import dev.resistivity.internal.io.text.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds the readings of a second file, such as a survey's reciprocals, on the electrodes of the first. */
final class SecondFile {
    private static final double STEPS_PER_METRE = 1000;

    private SecondFile() {}

    static SurveyFile join(SurveyFile first, SurveyFile second, Path path, boolean reversed) {
        SurveyData one = first.survey();
        SurveyData other = second.survey();
        if (one.ipKind().isPresent()
                && other.ipKind().isPresent()
                && !one.ipKind().get().unit().equals(other.ipKind().get().unit())) {
            throw new InputException(
                    path + ": its IP values are in another unit than those of the first file; export both alike");
        }
        int[] numbers = numbers(one.electrodes(), other.electrodes());
        if (reversed) {
            Arrays.setAll(numbers, e -> numbers[e] > 0 ? one.electrodes().size() + 1 - numbers[e] : numbers[e]);
        }
        List<Reading> readings = new ArrayList<>(one.readings());
        for (Reading r : other.readings()) {
            r.electrodes().filter(e -> numbers[e] < 0).findFirst().ifPresent(e -> {
                throw new InputException(path + ": electrode " + e + ", at x = "
                        + Numbers.text(other.electrode(e).x())
                        + ", is not within a millimetre of one in the first file; give both files the same positions");
            });
            readings.add(new Reading(numbers[r.a()], numbers[r.b()], numbers[r.m()], numbers[r.n()]));
        }
        List<String> notes = new ArrayList<>(List.of(other.readings().size() + " readings were added from " + path
                + (reversed ? ", with their electrodes counted from the other end" : "")));
        second.notes().stream()
                .filter(note -> !first.notes().contains(note))
                .forEach(note -> notes.add(note + " (" + path.getFileName() + ")"));
        List<Observation> values = Stream.concat(one.observations().stream(), other.observations().stream())
                .toList();
        return first.with(new SurveyData(one.electrodes(), readings, values), notes);
    }

    /** For each number in the second file, that of the electrode at its place in the first, or −1. */
    private static int[] numbers(List<Point> first, List<Point> second) {
        Map<Point, Integer> byPlace = new HashMap<>();
        IntStream.range(0, first.size()).forEach(i -> byPlace.putIfAbsent(rounded(first.get(i)), i + 1));
        int[] numbers = new int[second.size() + 1];
        for (int i = 0; i < second.size(); i++) {
            boolean same = i < first.size() && first.get(i).distance(second.get(i)) < 1 / STEPS_PER_METRE;
            numbers[i + 1] = same ? i + 1 : byPlace.getOrDefault(rounded(second.get(i)), -1);
        }
        return numbers;
    }

    private static Point rounded(Point p) {
        return new Point(rounded(p.x()), rounded(p.y()), rounded(p.z()));
    }

    private static double rounded(double coordinate) {
        return Math.rint(coordinate * STEPS_PER_METRE) + 0.0;
    }
}
