package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.io.model.yaml.Types.choice;
import static dev.resistivity.internal.io.model.yaml.Types.either;
import static dev.resistivity.internal.io.model.yaml.Types.integer;
import static dev.resistivity.internal.io.model.yaml.Types.list;

import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.domain.survey.CrossHole;
import dev.resistivity.internal.domain.survey.LineArray;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.io.model.Electrodes.Row;
import dev.resistivity.internal.io.model.yaml.Key;
import dev.resistivity.internal.io.model.yaml.Mapping;
import dev.resistivity.internal.io.model.yaml.Node;
import dev.resistivity.internal.io.model.yaml.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The keys {@code survey.array} and {@code survey.readings}: readings, each with the key that asked for it. */
final class ReadingsSection {
    static final Type<Integer> ELECTRODE = integer(0, Limits.ELECTRODES);

    private static final int DEFAULT_MAX_N = 8;
    private static final Type<Integer> STEPS = integer(1, Limits.ELECTRODES);
    private static final Type<String> NAME =
            choice("wenner", "schlumberger", "dipole-dipole", "pole-dipole", "pole-pole", "gradient", "cross-hole");
    private static final Key<String> TYPE = NAME.required("type", "The array's name.");
    private static final Key<Node> A =
            either(STEPS, list("a list of them", STEPS, 1, 1000)).optional("a", "Spacings, in electrode intervals.");
    private static final Key<Integer> MAX_A = STEPS.optional("max-a", "Every spacing from 1 to this.");
    private static final Key<Integer> MAX_N =
            STEPS.optional("max-n", "The largest separation, as a multiple of the spacing.");
    private static final Key<String> ALONG =
            choice("x", "y", "lines", "boreholes").optional("along", "Only these rows; x and y are a grid's.");
    private static final Key<String> PAIRS =
            choice("am-bn", "ab-mn").optional("pairs", "For cross-hole: which pairs share a hole; default am-bn.");
    private static final Mapping ARRAY =
            Mapping.of(TYPE, A, MAX_A, MAX_N, ALONG, PAIRS).atMostOneOf(A, MAX_A);

    static final Key<List<Node>> ARRAYS = either(NAME, ARRAY, list("a list of arrays", either(NAME, ARRAY), 1, 100))
            .as(Node::oneOrMany)
            .optional("array", "Standard arrays to measure on the electrodes.");
    static final Key<List<Node>> LISTED = list(
                    "a list of [A, B, M, N]", list("[A, B, M, N]", ELECTRODE, 4, 4), 1, Limits.READINGS)
            .optional("readings", "Readings one by one. Electrodes count from 1; 0 is remote.");

    private final List<Reading> readings = new ArrayList<>();
    private final List<Node> sources = new ArrayList<>();

    List<Reading> readings() {
        return readings;
    }

    List<Node> sources() {
        return sources;
    }

    void add(Reading reading, Node source) {
        if (readings.size() >= Limits.READINGS) {
            throw source.fault("this makes more than the limit of " + Limits.READINGS + " readings; ask for fewer");
        }
        readings.add(reading);
        sources.add(source);
    }

    /** The number of an electrode that exists, or 0. */
    static int electrode(Node number, int electrodes) {
        if (number.integer() > electrodes) {
            throw number.fault("there is no electrode " + number.integer() + "; use 1 to " + electrodes
                    + ", or 0 for a remote one");
        }
        return number.integer();
    }

    void addListed(List<Node> rows, int electrodes) {
        for (Node row : rows) {
            int[] e = new int[4];
            for (int i = 0; i < 4; i++) {
                e[i] = electrode(row.items().get(i), electrodes);
                for (int j = 0; j < i; j++) {
                    if (e[i] == e[j] && (e[i] != 0 || i / 2 == j / 2)) {
                        throw row.fault("ABMN".charAt(j) + " and " + "ABMN".charAt(i) + " are both "
                                + (e[i] == 0 ? "remote" : "electrode " + e[i]) + "; change one of them");
                    }
                }
            }
            add(new Reading(e[0], e[1], e[2], e[3]), row);
        }
    }

    void addArray(Node array, List<Row> rows) {
        String type = array.get(TYPE, array.word());
        int before = readings.size();
        Consumer<Reading> sink = reading -> add(reading, array);
        if (type.equals("cross-hole")) {
            array.refuse("cross-hole always runs between boreholes", ALONG);
            crossHole(array, rows, sink);
        } else {
            array.refuse("this applies to cross-hole only", PAIRS);
            roll(LineArray.valueOf(constant(type)), array, rows, sink);
        }
        if (readings.size() == before) {
            throw array.fault("no " + type + " reading fits these electrodes; "
                    + (type.equals("cross-hole") ? "it needs two boreholes" : "check 'along', add electrodes")
                    + ", or lower the spacing 'a'");
        }
    }

    private static void roll(LineArray type, Node array, List<Row> rows, Consumer<Reading> sink) {
        if (!type.hasSeparation() && (array.has(A) || array.has(MAX_A))) {
            array.refuse("this array has a spacing only, which is already given", MAX_N);
        }
        int maxN = array.get(MAX_N, type == LineArray.GRADIENT ? Limits.ELECTRODES : DEFAULT_MAX_N);
        int widest = type.hasSeparation() ? 1 : array.get(MAX_N, Limits.ELECTRODES);
        for (Row row : rows) {
            if (array.get(ALONG, row.kind()).equals(row.kind())) {
                for (int a : spacings(array, widest, row.numbers().size())) {
                    type.roll(row.numbers(), a, maxN, sink);
                }
            }
        }
    }

    private static void crossHole(Node array, List<Row> rows, Consumer<Reading> sink) {
        CrossHole type = CrossHole.valueOf(constant(array.get(PAIRS, "am-bn")));
        int maxOffset = array.get(MAX_N, Limits.ELECTRODES);
        int longest = rows.stream().mapToInt(row -> row.numbers().size()).max().orElse(0);
        for (int a : spacings(array, 1, longest)) {
            List<List<Integer>> holes = rows.stream()
                    .filter(row ->
                            row.kind().equals("boreholes") && row.numbers().size() > a)
                    .map(Row::numbers)
                    .toList();
            for (int i = 0; i < holes.size(); i++) {
                for (int j = i + 1; j < holes.size(); j++) {
                    type.between(holes.get(i), holes.get(j), a, maxOffset, sink);
                }
            }
        }
    }

    private static int[] spacings(Node array, int widest, int electrodes) {
        return array.has(A)
                ? array.get(A).oneOrMany().stream().mapToInt(Node::integer).toArray()
                : IntStream.rangeClosed(1, Math.min(array.get(MAX_A, widest), electrodes))
                        .toArray();
    }

    private static String constant(String word) {
        return word.toUpperCase(Locale.ROOT).replace('-', '_');
    }
}
