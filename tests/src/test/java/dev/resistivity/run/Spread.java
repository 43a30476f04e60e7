package dev.resistivity.run;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.Reading;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A survey for tests. */
record Spread(List<Point> electrodes, List<Reading> readings) {
    /** Wenner and dipole-dipole readings on a line along x. */
    static Spread line(int count, double spacing) {
        List<Reading> readings = new ArrayList<>();
        for (int i = 1; i <= count; i++) {
            for (int step = 1; step <= 6; step++) {
                if (i + 3 * step <= count) {
                    readings.add(new Reading(i, i + 3 * step, i + step, i + 2 * step));
                }
                if (i + step + 2 <= count) {
                    readings.add(new Reading(i + 1, i, i + step + 1, i + step + 2));
                }
            }
        }
        return new Spread(
                IntStream.range(0, count)
                        .mapToObj(i -> new Point(i * spacing, 0, 0))
                        .toList(),
                readings);
    }

    /** With pole-pole and pole-dipole readings too, some with A or M as the remote electrode. */
    Spread withPoles() {
        List<Reading> all = new ArrayList<>(readings);
        for (int i = 2; i < electrodes.size(); i++) {
            all.addAll(List.of(new Reading(1, 0, i, 0), new Reading(0, 1, i, i + 1), new Reading(1, 0, 0, i + 1)));
        }
        return new Spread(electrodes, all);
    }

    Spread moved(UnaryOperator<Point> move) {
        return new Spread(electrodes.stream().map(move).toList(), readings);
    }

    Spread turned(double angle) {
        return moved(p -> new Point(p.x() * Math.cos(angle), p.x() * Math.sin(angle), p.z()));
    }

    Spread reciprocal() {
        return new Spread(
                electrodes,
                readings.stream()
                        .map(r -> new Reading(r.m(), r.n(), r.a(), r.b()))
                        .toList());
    }

    /** A model file with this survey. */
    String over(String earth) {
        return "earth: " + earth + "\nsurvey:\n  electrodes:\n    points: "
                + electrodes.stream()
                        .map(p -> "[" + p.x() + ", " + p.y() + ", " + p.z() + "]")
                        .collect(Collectors.joining(", ", "[", "]"))
                + "\n  readings: "
                + readings.stream()
                        .map(r -> "[" + r.a() + ", " + r.b() + ", " + r.m() + ", " + r.n() + "]")
                        .collect(Collectors.joining(", ", "[", "]"))
                + "\n";
    }

    /** The readings, given the potential at one point of 1 A at another. */
    double[] truth(ToDoubleBiFunction<Point, Point> potential) {
        ToDoubleBiFunction<Integer, Integer> pole =
                (a, m) -> a == 0 || m == 0 ? 0 : potential.applyAsDouble(electrodes.get(a - 1), electrodes.get(m - 1));
        return readings.stream()
                .mapToDouble(r -> pole.applyAsDouble(r.a(), r.m())
                        - pole.applyAsDouble(r.a(), r.n())
                        - pole.applyAsDouble(r.b(), r.m())
                        + pole.applyAsDouble(r.b(), r.n()))
                .toArray();
    }
}
