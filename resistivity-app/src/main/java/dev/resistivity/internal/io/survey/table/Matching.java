package dev.resistivity.internal.io.survey.table;

import static dev.resistivity.internal.domain.InputException.quote;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.survey.common.Doubts;
import dev.resistivity.internal.io.survey.common.Draft;
import dev.resistivity.internal.io.survey.common.Electrode;
import dev.resistivity.internal.io.survey.common.Positions;
import dev.resistivity.internal.io.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Gives a survey's electrodes the positions of an electrode table. */
public final class Matching {
    private Matching() {}

    public static void apply(Draft table, Draft survey) {
        survey.notes.addAll(table.notes);
        if (survey.lacksPositions()) {
            byName(table, survey);
        } else {
            survey.resolve();
            alongLine(table, survey);
        }
        survey.dropRemotes();
        if (table.hasElevations || table.hasBuriedFlags) {
            survey.hasBuriedFlags = table.hasBuriedFlags;
        }
        survey.hasElevations |= table.hasElevations;
        if (!survey.terrain.isEmpty()) {
            survey.notes.add("the survey file's terrain was left out, since the electrodes have new positions");
            survey.terrain.clear();
        }
    }

    /** The readings name electrodes: by label, or by row where the table has none. All the table's rows are kept. */
    private static void byName(Draft table, Draft survey) {
        Map<String, Integer> rows = new HashMap<>();
        for (int i = 0; i < table.electrodes.size(); i++) {
            rows.put(table.electrodes.get(i).label(), i);
        }
        Integer zero = rows.get("0");
        if (zero != null
                && survey.source.firstElectrode() == 1
                && !table.electrodes.get(zero).remote()) {
            throw table.source.error(
                    1,
                    "an electrode is labelled 0, which in readings means remote; count from 1, or pass --first-electrode 0");
        }
        int[] matched = match(survey, rows);
        if (Arrays.stream(matched).allMatch(row -> row < 0) || rows.containsKey("")) {
            matched = match(survey, otherNames(table, survey));
        }
        int[] order = new int[table.electrodes.size()];
        Arrays.fill(order, -1);
        for (int i = 0; i < matched.length; i++) {
            if (matched[i] < 0 || order[matched[i]] >= 0) {
                throw survey.source.error(
                        survey.firstUse.get(i),
                        "electrode " + quote(survey.electrodes.get(i).label()) + " has no row of its own among the "
                                + order.length + " of " + table.source.path() + "; add it there, with that label");
            }
            order[matched[i]] = i;
            survey.electrodes.set(i, table.electrodes.get(matched[i]));
        }
        for (int row = 0; row < order.length; row++) {
            if (order[row] < 0) {
                order[row] = survey.electrodes.size();
                survey.electrodes.add(table.electrodes.get(row));
            }
        }
        survey.reorder(order);
        survey.firstUse.clear();
    }

    private static int[] match(Draft survey, Map<String, Integer> rows) {
        return survey.electrodes.stream()
                .mapToInt(e -> rows.getOrDefault(e.label(), -1))
                .toArray();
    }

    /** Where no label agrees: labels in another case, or with and without string 1, and failing those row numbers. */
    private static Map<String, Integer> otherNames(Draft table, Draft survey) {
        Map<String, Integer> loose = new HashMap<>();
        for (int i = 0; i < table.electrodes.size(); i++) {
            loose.put(loosely(table.electrodes.get(i).label()), i);
        }
        boolean byLabel = loose.size() == table.electrodes.size()
                && survey.electrodes.stream().anyMatch(e -> loose.containsKey(loosely(e.label())));
        if (!byLabel) {
            if (!loose.containsKey("")) {
                survey.notes.add("no label of the electrode table occurs in the readings, so its rows count from "
                        + survey.source.firstElectrode());
            }
            loose.clear();
            IntStream.range(0, table.electrodes.size())
                    .forEach(i -> loose.put(Integer.toString(i + survey.source.firstElectrode()), i));
        }
        Map<String, Integer> rows = new HashMap<>();
        survey.electrodes.forEach(e -> rows.put(e.label(), loose.getOrDefault(loosely(e.label()), -1)));
        return rows;
    }

    private static String loosely(String label) {
        return (label.startsWith("1 ") ? label.substring(2) : label).toLowerCase(Locale.ROOT);
    }

    /** The survey has nominal positions: the table's rows follow them along the line, or else by number. */
    private static void alongLine(Draft table, Draft survey) {
        List<Electrode> rows = new ArrayList<>(table.electrodes);
        if (rows.size() != survey.electrodes.size()) {
            rows.removeIf(Electrode::remote);
        }
        List<Point> nominal = Positions.positions(survey.electrodes);
        boolean numbered = rows.stream().allMatch(e -> Numbers.isNumber(e.label()));
        if (numbered) {
            rows.sort(Comparator.comparingDouble(e -> Numbers.parse(e.label())));
        }
        boolean byNumber = numbered && rows.size() == nominal.size();
        int[] places = IntStream.range(0, nominal.size()).toArray();
        if (!nominal.isEmpty() && Positions.isLine(nominal) && !byNumber) {
            places = places(nominal, rows.size());
        } else if (!byNumber) {
            survey.notes.add("the survey is not one line, so the table's rows were matched by electrode number");
        }
        if (Arrays.stream(places).max().orElse(-1) != rows.size() - 1) {
            throw new InputException(table.source.path() + ":" + table.source.lineCount() + ": has " + rows.size()
                    + " electrodes, but " + survey.source.path() + " has " + nominal.size()
                    + "; give one row for each, in order along the line");
        }
        boolean keepElevations = !table.hasElevations && survey.hasElevations;
        for (int i = 0; i < places.length; i++) {
            Electrode row = rows.get(places[i]);
            Point p = row.position();
            boolean buried = survey.electrodes.get(i).buried() && !table.hasBuriedFlags;
            survey.electrodes.set(
                    i,
                    keepElevations
                            ? new Electrode(
                                    new Point(p.x(), p.y(), nominal.get(i).z()),
                                    row.label(),
                                    buried || row.buried(),
                                    row.remote())
                            : row);
        }
        noteStretch(nominal, survey);
        if (rows.size() > places.length) {
            survey.notes.add((rows.size() - places.length) + " rows of the electrode table fall in gaps of the line"
                    + " that no reading uses, and were left out");
        }
    }

    /** Resistances stay as they were measured, so a table in other units changes every apparent resistivity. */
    private static void noteStretch(List<Point> nominal, Draft survey) {
        List<Point> moved = Positions.positions(survey.electrodes);
        double stretch = Doubts.median(IntStream.range(1, moved.size())
                .mapToDouble(i ->
                        moved.get(i).distance(moved.get(i - 1)) / nominal.get(i).distance(nominal.get(i - 1))));
        if (Math.abs(Math.log(stretch)) > Math.log(1.25)) {
            survey.notes.add("warning: the electrode table makes the spacing " + Digits.of(stretch, 3)
                    + " times that of the survey file; check its units");
        }
    }

    /** Each electrode's place along the line, counted from the first's end. Gaps count if the table has rows for them. */
    private static int[] places(List<Point> nominal, int rows) {
        Positions.Line line = Positions.Line.through(nominal);
        boolean backwards = line.along(nominal.get(0)) > line.along(nominal.get(nominal.size() - 1));
        double[] distances = nominal.stream()
                .mapToDouble(p -> backwards ? line.length() - line.along(p) : line.along(p))
                .toArray();
        double[] sorted = Arrays.stream(distances).sorted().toArray();
        double spacing = line.length() / (rows - 1);
        boolean gaps = rows > sorted.length
                && Arrays.stream(sorted).allMatch(s -> Math.abs(s / spacing - Math.rint(s / spacing)) < 0.01)
                && IntStream.range(1, sorted.length).anyMatch(i -> sorted[i] - sorted[i - 1] < 1.5 * spacing);
        Integer[] order = IntStream.range(0, sorted.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> distances[i]))
                .toArray(Integer[]::new);
        int[] places = new int[order.length];
        for (int rank = 0; rank < order.length; rank++) {
            places[order[rank]] = gaps ? (int) Math.rint(sorted[rank] / spacing) : rank;
        }
        return places;
    }
}
