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
import dev.resistivity.internal.io.model.yaml.Mapping;
import dev.resistivity.internal.io.model.yaml.Node;
import dev.resistivity.internal.io.model.yaml.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The keys {@code survey.array} and {@code survey.readings}: readings, each with the key that asked for it. */
final class ReadingsSection {
    static final Type ELECTRODE = integer(0, Limits.ELECTRODES);

    private static final int DEFAULT_MAX_N = 8;
    private static final Type STEPS = integer(1, Limits.ELECTRODES);
    private static final Type NAME =
            choice("wenner", "schlumberger", "dipole-dipole", "pole-dipole", "pole-pole", "gradient", "cross-hole");
    private static final Type ARRAY = Mapping.EMPTY
            .required("type", NAME, "The array's name.")
            .optional("a", either(STEPS, list("a list of them", STEPS, 1, 1000)), "Spacings, in electrode intervals.")
            .optional("max-a", STEPS, "Every spacing from 1 to this.")
            .optional("max-n", STEPS, "The largest separation, as a multiple of the spacing.")
            .optional("along", choice("x", "y", "lines", "boreholes"), "Only these rows; x and y are a grid's.")
            .optional("pairs", choice("am-bn", "ab-mn"), "For cross-hole: which pairs share a hole; default am-bn.")
            .atMostOneOf("a", "max-a");

    static final Type ARRAYS = either(NAME, ARRAY, list("a list of arrays", either(NAME, ARRAY), 1, 100));
    static final Type LISTED =
            list("a list of [A, B, M, N]", list("[A, B, M, N]", ELECTRODE, 4, 4), 1, Limits.READINGS);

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

    void addListed(Node list, int electrodes) {
        for (Node row : list.items()) {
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
        String type = (array.isMapping() ? array.get("type") : array).word();
        int before = readings.size();
        Consumer<Reading> sink = reading -> add(reading, array);
        if (type.equals("cross-hole")) {
            array.refuse("cross-hole always runs between boreholes", "along");
            crossHole(array, rows, sink);
        } else {
            array.refuse("this applies to cross-hole only", "pairs");
            roll(LineArray.valueOf(constant(type)), array, rows, sink);
        }
        if (readings.size() == before) {
            throw array.fault("no " + type + " reading fits these electrodes; "
                    + (type.equals("cross-hole") ? "it needs two boreholes" : "check 'along', add electrodes")
                    + ", or lower the spacing 'a'");
        }
    }

    private static void roll(LineArray type, Node array, List<Row> rows, Consumer<Reading> sink) {
        if (!type.hasSeparation() && (array.has("a") || array.has("max-a"))) {
            array.refuse("this array has a spacing only, which is already given", "max-n");
        }
        int maxN = array.integer("max-n", type == LineArray.GRADIENT ? Limits.ELECTRODES : DEFAULT_MAX_N);
        int widest = type.hasSeparation() ? 1 : array.integer("max-n", Limits.ELECTRODES);
        for (Row row : rows) {
            if (!array.has("along") || array.get("along").word().equals(row.kind())) {
                for (int a : spacings(array, widest, row.numbers().size())) {
                    type.roll(row.numbers(), a, maxN, sink);
                }
            }
        }
    }

    private static void crossHole(Node array, List<Row> rows, Consumer<Reading> sink) {
        CrossHole type =
                CrossHole.valueOf(constant(array.find("pairs").map(Node::word).orElse("am-bn")));
        int maxOffset = array.integer("max-n", Limits.ELECTRODES);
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
        return array.has("a")
                ? Arrays.stream(array.get("a").numbers()).mapToInt(a -> (int) a).toArray()
                : IntStream.rangeClosed(1, Math.min(array.integer("max-a", widest), electrodes))
                        .toArray();
    }

    private static String constant(String word) {
        return word.toUpperCase(Locale.ROOT).replace('-', '_');
    }
}
