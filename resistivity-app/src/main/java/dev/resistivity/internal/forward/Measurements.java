package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.model.Injection;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.survey.HalfSpace;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import dev.resistivity.solver.Measurement;
import dev.resistivity.solver.Pairs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The part of a survey that is simulated: its sound readings as measurements, and the electrodes that they use, each
 * of which is one load. Immutable.
 */
public final class Measurements {

    private final SurveyData survey;
    private final SurveyLayout layout;
    private final int[] numbers;
    private final List<Point> positions = new ArrayList<>();
    private final double[] depths;
    private final int[] rows;
    private final List<Measurement> measurements = new ArrayList<>();
    private final Pairs pairs;
    private final double span;
    private final boolean isPart;
    private final double[] halfSpacePoles;

    /** {@code alsoUsed} has the numbers of further electrodes that must be loads. */
    public Measurements(Model model, List<Integer> alsoUsed) {
        this(new SurveyLayout(model.survey(), model.earth().terrain()), soundRows(model), alsoUsed, false);
    }

    private Measurements(SurveyLayout layout, int[] rows, List<Integer> alsoUsed, boolean isPart) {
        this.isPart = isPart;
        this.layout = layout;
        survey = layout.survey();
        this.rows = rows;
        BitSet used = new BitSet();
        alsoUsed.forEach(used::set);
        for (int row : rows) {
            Reading r = survey.readings().get(row);
            used.set(r.a());
            used.set(r.b());
            used.set(r.m());
            used.set(r.n());
        }
        used.clear(0);
        numbers = used.stream().toArray();
        depths = new double[numbers.length];
        for (int load = 0; load < numbers.length; load++) {
            Point p = survey.electrode(numbers[load]);
            positions.add(p);
            depths[load] = Math.max(layout.terrain().elevation(p.x(), p.y()) - p.z(), 0);
        }
        for (int row : rows) {
            Reading r = survey.readings().get(row);
            measurements.add(new Measurement(
                    load(r.a() == 0 ? r.b() : r.a()),
                    load(r.a() == 0 ? 0 : r.b()),
                    load(r.m() == 0 ? r.n() : r.m()),
                    load(r.m() == 0 ? 0 : r.n())));
        }
        pairs = Pairs.of(measurements);
        double longest = 0;
        halfSpacePoles = new double[pairs.size()];
        for (int pair = 0; pair < pairs.size(); pair++) {
            double direct = length(pairs.source(pair), pairs.receiver(pair));
            double mirrored =
                    Math.sqrt(direct * direct + 4 * depths[pairs.source(pair)] * depths[pairs.receiver(pair)]);
            halfSpacePoles[pair] = (1 / direct + 1 / mirrored) / (4 * Math.PI);
            longest = Math.max(longest, direct);
        }
        span = longest;
    }

    private static int[] soundRows(Model model) {
        List<Reading> readings = model.survey().readings();
        int[] rows = IntStream.range(0, readings.size())
                .filter(row -> model.canSimulate(readings.get(row)))
                .toArray();
        if (rows.length == 0) {
            throw new InputException("the survey has no reading that can be simulated; each needs distinct electrodes");
        }
        return rows;
    }

    /** Some of the measurements, given in order. */
    public Measurements only(int[] kept) {
        return only(kept, List.of());
    }

    /** The same with the loads of some injections. */
    Measurements only(int[] kept, List<Injection> injections) {
        return new Measurements(
                layout,
                Arrays.stream(kept).map(this::row).toArray(),
                electrodes(injections),
                isPart || kept.length < rows.length);
    }

    static List<Integer> electrodes(List<Injection> injections) {
        return injections.stream()
                .flatMap(injection -> Stream.of(injection.a(), injection.b()))
                .toList();
    }

    /** The load of an electrode, counted from 1; {@link Measurement#NONE} for a remote one. */
    public int load(int electrode) {
        return electrode == 0 ? Measurement.NONE : Arrays.binarySearch(numbers, electrode);
    }

    /** Whether some sound readings of the survey are left out. */
    public boolean isPart() {
        return isPart;
    }

    public int loadCount() {
        return numbers.length;
    }

    /** In the user's coordinates. */
    public Point position(int load) {
        return positions.get(load);
    }

    public List<Point> positions() {
        return List.copyOf(positions);
    }

    /** How the whole survey lies on the ground. */
    public SurveyLayout layout() {
        return layout;
    }

    /** Each reading as the plain sum of its pole potentials. */
    public PoleWeights signs() {
        double[] terms = new double[4 * rows.length];
        for (int t = 0; t < terms.length; t++) {
            terms[t] = sign(t / 4) * Pairs.sign(t % 4);
        }
        return new PoleWeights(pairs, terms);
    }

    public double depth(int load) {
        return depths[load];
    }

    public Bounds bounds() {
        return Bounds.around(positions);
    }

    public Pairs pairs() {
        return pairs;
    }

    /** Per measurement, the size of the largest of its pole potentials, from one per pair. */
    public double[] largestPoles(double[] poles) {
        double[] largest = new double[rows.length];
        Arrays.setAll(largest, m -> pairs.largestTerm(m, poles));
        return largest;
    }

    public int measurementCount() {
        return rows.length;
    }

    public Measurement measurement(int index) {
        return measurements.get(index);
    }

    /** A measurement's place among the survey's readings. */
    public int row(int measurement) {
        return rows[measurement];
    }

    /** The reading over its measurement: −1 where A or M is the remote electrode, and not both. */
    public int sign(int measurement) {
        Reading r = survey.readings().get(rows[measurement]);
        return (r.a() == 0) == (r.m() == 0) ? 1 : -1;
    }

    /** From the current electrode of a pair to its potential electrode. */
    public Point offset(int pair) {
        return position(pairs.receiver(pair)).minus(position(pairs.source(pair)));
    }

    /** The distance between two loads; infinite if the second is remote. */
    public double length(int load, int counterpart) {
        return counterpart < 0 ? Double.POSITIVE_INFINITY : position(load).distance(position(counterpart));
    }

    /** Per load, the distance to the nearest one that it is paired with; the span for one that is in no reading. */
    public double[] spacings() {
        double[] spacings = new double[loadCount()];
        Arrays.fill(spacings, span);
        for (int pair = 0; pair < pairs.size(); pair++) {
            double distance = length(pairs.source(pair), pairs.receiver(pair));
            spacings[pairs.source(pair)] = Math.min(spacings[pairs.source(pair)], distance);
            spacings[pairs.receiver(pair)] = Math.min(spacings[pairs.receiver(pair)], distance);
        }
        return spacings;
    }

    /** The least distance from a current electrode of a measurement to a potential electrode. */
    public double gap(int measurement) {
        Measurement m = measurements.get(measurement);
        double gap = Math.min(length(m.source(), m.receiver()), length(m.source(), m.counterReceiver()));
        return m.counterSource() < 0
                ? gap
                : Math.min(
                        gap,
                        Math.min(
                                length(m.counterSource(), m.receiver()),
                                length(m.counterSource(), m.counterReceiver())));
    }

    /**
     * About the largest resistance that a measurement's two dipoles could give on 1 ohm m, however they were turned.
     */
    public double typicalResistance(int measurement) {
        Measurement m = measurements.get(measurement);
        double gap = gap(measurement);
        return Math.min(1, length(m.source(), m.counterSource()) / gap)
                * Math.min(1, length(m.receiver(), m.counterReceiver()) / gap)
                / (2 * Math.PI * gap);
    }

    /** The size of a measurement on 1 ohm m with mirror sources, or the least that is not nearly null. */
    public double uniformResistance(int measurement) {
        return Math.max(
                Math.abs(pairs.combine(measurement, halfSpacePoles)),
                FittedConstants.NEARLY_NULL * typicalResistance(measurement));
    }

    /** The largest distance from a current electrode to a potential electrode of the same reading. */
    public double span() {
        return span;
    }

    /** Per pair, the potential of 1 A on 1 ohm m, with a mirror source. It must not be changed. */
    double[] halfSpacePoles() {
        return halfSpacePoles;
    }

    /** The survey's readings, simulated or not. */
    public int readingCount() {
        return survey.readings().size();
    }

    /** Per measurement, its place among those of a survey that holds them all. */
    int[] placesIn(Measurements whole) {
        return Arrays.stream(rows)
                .map(row -> Arrays.binarySearch(whole.rows, row))
                .toArray();
    }

    /** From one value per measurement to one per reading of the survey, NaN where none is simulated. */
    public double[] perReading(double[] perMeasurement) {
        double[] values = new double[readingCount()];
        Arrays.fill(values, Double.NaN);
        EstimateTable.put(perMeasurement, rows, values);
        return values;
    }

    /** Per reading of the survey, the geometric factor of a half-space, m. */
    double[] flatFactors() {
        return perReading(Arrays.stream(rows)
                .mapToDouble(row ->
                        HalfSpace.factor(survey.electrodes(), survey.readings().get(row), e -> depths[load(e)]))
                .toArray());
    }
}
