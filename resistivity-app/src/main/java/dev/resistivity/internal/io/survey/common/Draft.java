package dev.resistivity.internal.io.survey.common;

import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.HalfSpace;
import dev.resistivity.internal.domain.survey.IpKind;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyFile;
import dev.resistivity.internal.io.survey.rows.Row;
import dev.resistivity.internal.io.survey.rows.Source;
import dev.resistivity.internal.io.text.Numbers;
import dev.resistivity.internal.io.text.Utm;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A survey while its file is being read. Readers fill it in the file's own terms. */
public final class Draft {
    public static final Set<String> FLAWS =
            Set.of(Observation.REPEATED, "zero-current", "missing-value", "no-geometric-factor", "marked-invalid");

    /** Positions that round to the same micrometre are one electrode. */
    private static final double STEPS_PER_METRE = 1e6;

    public final Source source;
    public String format;
    public final List<Electrode> electrodes = new ArrayList<>();
    public final List<Point> terrain = new ArrayList<>();
    public final List<String> notes = new ArrayList<>();
    public boolean hasElevations;
    public boolean hasBuriedFlags;

    /** Whether the format's own programs keep the elevations of a 2D survey in y. */
    public boolean mayHaveElevationsInY;

    public IpKind ipKind = IpKind.PHASE;

    /** For a file that names electrodes and gives no positions: the line on which each is first used. */
    public final List<Integer> firstUse = new ArrayList<>();

    private final List<Reading> readings = new ArrayList<>();
    private final Values values = new Values();
    private final List<Observation> observations = new ArrayList<>();
    private final Map<Point, Integer> byPosition = new HashMap<>();
    private final Map<String, Integer> byLabel = new HashMap<>();

    private boolean hasBlankRemotes;

    /** Whether the readings give their electrodes by number, so that 0 has two possible meanings. */
    private boolean numbered;

    public Draft(Source source, String format) {
        this.source = source;
        this.format = format;
    }

    /** Adds an electrode and returns its number. */
    public int add(Row row, Electrode electrode) {
        if (electrodes.size() == Limits.ELECTRODES) {
            throw row.error("more electrodes than the limit of " + Limits.ELECTRODES + "; split the survey");
        }
        electrodes.add(electrode);
        return electrodes.size();
    }

    /** The number of the electrode at a position, for formats without a list of them. */
    public int electrodeAt(Row row, Point p) {
        Point key = new Point(rounded(p.x()), rounded(p.y()), rounded(p.z()));
        hasElevations |= p.z() != 0;
        return byPosition.computeIfAbsent(key, unused -> add(row, Electrode.at(p)));
    }

    /** The number of the electrode with a label, for formats whose positions are in another file. Number 0 is remote. */
    public int electrodeNamed(Row row, String label) {
        numbered = true;
        if (source.firstElectrode() == 1 && (label.equals("0") || label.endsWith(" 0"))) {
            return 0;
        }
        return byLabel.computeIfAbsent(label, unused -> {
            firstUse.add(row.line());
            return add(row, new Electrode(new Point(0, 0, 0), label, false, false));
        });
    }

    /** The listed electrode, or 0 for a remote one, whose number is in a cell. */
    public int listed(Row row, int index, String role) {
        double number = row.number(index, role);
        int shift = 1 - source.firstElectrode();
        if (number + shift > electrodes.size()) {
            throw row.error(
                    role + " is electrode " + Numbers.text(number) + ", but the file lists only " + electrodes.size()
                            + (shift > 0 ? ", counted from 0" : "") + "; add the electrode, or correct the reading");
        }
        numbered = true;
        return shift + row.whole(index, role, 0, electrodes.size());
    }

    public void add(Row row, int a, int b, int m, int n) {
        if (readings.size() == Limits.READINGS) {
            throw row.error("more readings than the limit of " + Limits.READINGS + "; split the survey");
        }
        readings.add(new Reading(a, b, m, n));
        source.reached(readings.size());
    }

    /** Gives a value to the reading last added. */
    public void set(Quantity quantity, double value) {
        values.set(quantity, readings.size() - 1, value);
    }

    public void set(Quantity quantity, int reading, double value) {
        values.set(quantity, reading, value);
    }

    public void flag(String flaw) {
        values.flag(readings.size() - 1, flaw);
    }

    public double get(Quantity quantity, int reading) {
        return values.get(quantity, reading);
    }

    public Reading reading(int index) {
        return readings.get(index);
    }

    public boolean isNumbered() {
        return numbered;
    }

    public int readingCount() {
        return readings.size();
    }

    public boolean lacksPositions() {
        return !firstUse.isEmpty();
    }

    /** The number for an electrode whose cell is empty or infinite. */
    public int remote(Row row) {
        if (!hasBlankRemotes) {
            notes.add("electrodes that are left empty or put at infinity, as on line " + row.line() + ", are remote");
        }
        hasBlankRemotes = true;
        return 0;
    }

    /** Takes x as the longitude and y as the latitude, and turns them into metres. */
    public void project() {
        electrodes.stream().filter(e -> !e.remote()).findFirst().ifPresent(first -> {
            Utm utm = new Utm(source.path(), first.position());
            move(utm::project);
            terrain.replaceAll(utm::project);
            notes.add(utm.note());
        });
    }

    public void move(UnaryOperator<Point> place) {
        electrodes.replaceAll(e -> e.remote() ? e : e.movedTo(place.apply(e.position())));
    }

    /** Renumbers the electrodes so that the given indices come in order. Readings see those left out as remote. */
    public void reorder(int[] indices) {
        int[] numbers = new int[electrodes.size() + 1];
        List<Electrode> before = List.copyOf(electrodes);
        electrodes.clear();
        for (int index : indices) {
            electrodes.add(before.get(index));
            numbers[index + 1] = electrodes.size();
        }
        readings.replaceAll(r -> new Reading(numbers[r.a()], numbers[r.b()], numbers[r.m()], numbers[r.n()]));
    }

    /** For formats that give each reading's positions: finds the remote electrodes, and numbers the rest. */
    public void settlePositions() {
        Remotes.markNines(electrodes);
        dropRemotes();
        numberByPosition();
    }

    /** For instruments that list every electrode that they could address. */
    public void dropUnused() {
        int[] used = readings.stream()
                .flatMapToInt(Reading::electrodes)
                .filter(e -> e > 0)
                .distinct()
                .sorted()
                .map(e -> e - 1)
                .toArray();
        if (used.length < electrodes.size()) {
            notes.add((electrodes.size() - used.length) + " listed electrodes are in no reading, and were left out");
            reorder(used);
        }
        Remotes.markNines(electrodes);
        dropRemotes();
    }

    public void dropRemotes() {
        int[] near = IntStream.range(0, electrodes.size())
                .filter(i -> !electrodes.get(i).remote())
                .toArray();
        if (near.length < electrodes.size()) {
            notes.add("electrodes taken as remote (number 0): " + (electrodes.size() - near.length));
            reorder(near);
        }
    }

    /** Numbers electrodes that were found by position: along a line, or else by y, then x, then downwards. */
    public void numberByPosition() {
        List<Point> points = Positions.positions(electrodes);
        if (points.isEmpty()) {
            return;
        }
        Comparator<Point> order = Positions.isLine(points)
                ? Comparator.comparingDouble(Positions.Line.through(points)::along)
                : Comparator.comparingDouble(Point::y)
                        .thenComparingDouble(Point::x)
                        .thenComparingDouble(p -> -p.z());
        reorder(IntStream.range(0, points.size())
                .boxed()
                .sorted(Comparator.comparing(points::get, order))
                .mapToInt(i -> i)
                .toArray());
    }

    /** Fixes the resistances, if that is still to do, with the electrodes where they are now. */
    public void resolve() {
        if (observations.isEmpty()) {
            double[] depths = values.has(Quantity.APPARENT_RESISTIVITY) ? Positions.depths(electrodes) : new double[0];
            resolve(Positions.positions(electrodes), depths);
        }
    }

    /** Fixes the resistances with the electrodes on level ground, as the instrument took them to be. */
    public void resolveOnLevelGround() {
        List<Point> level = electrodes.stream()
                .map(e -> new Point(e.position().x(), e.position().y(), 0))
                .toList();
        resolve(level, new double[level.size()]);
    }

    private void resolve(List<Point> nominal, double[] depths) {
        checkChargeabilities();
        IntToDoubleFunction depth = e -> depths[e - 1];
        IntToDoubleFunction factor = i -> HalfSpace.factor(nominal, readings.get(i), depth);
        for (int i = 0; i < readings.size(); i++) {
            observations.add(values.observe(i, readings.get(i).isSound(), factor, ipKind));
        }
        Doubts.compareApparent(values, observations, factor, notes);

        if (values.hasOnlyApparentResistivity()) {
            notes.add("resistances were recovered from apparent resistivities with "
                    + (values.has(Quantity.FACTOR)
                            ? "the file's geometric factors"
                            : "the flat-earth factors of the nominal positions"));
        }
    }

    /** V/V is assumed where a file names no unit. No ground has a chargeability above 1, though noise may. */
    private void checkChargeabilities() {
        if (ipKind.scale() != 1) {
            return;
        }
        long large = IntStream.range(0, readings.size())
                .filter(i -> Math.abs(values.get(Quantity.IP, i)) > 1)
                .count();
        if (10 * large > readings.size()) {
            ipKind = new IpKind(ipKind.quantity(), "unknown", ipKind.timing());
            notes.add("warning: " + large + " chargeabilities are above 1, so they cannot be in V/V;"
                    + " they are kept as they are, in an unknown unit");
        }
    }

    public SurveyFile finish() {
        resolve();
        List<Point> points = Positions.positions(electrodes);
        Map<String, Integer> flaws = new TreeMap<>();
        for (int i = 0; i < readings.size(); i++) {
            if (!readings.get(i).isSoundAt(points)) {
                observations.set(i, observations.get(i).flagged(Observation.REPEATED));
            }
            if (!observations.get(i).flag().isEmpty()) {
                flaws.merge(observations.get(i).flag(), 1, Integer::sum);
            }
        }
        flaws.forEach((flaw, count) -> notes.add(count + " of " + readings.size() + " readings flagged " + flaw));
        boolean labelled = electrodes.stream().noneMatch(e -> e.label().isEmpty());
        return new SurveyFile(
                new SurveyData(points, readings, observations),
                format,
                labelled ? electrodes.stream().map(Electrode::label).toList() : List.of(),
                hasElevations,
                hasBuriedFlags ? electrodes.stream().map(Electrode::buried).toList() : List.of(),
                terrain,
                notes);
    }

    private static double rounded(double coordinate) {
        return Math.rint(coordinate * STEPS_PER_METRE) / STEPS_PER_METRE + 0.0;
    }
}
