package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.io.model.ValueTypes.ANGLE;
import static dev.resistivity.internal.io.model.ValueTypes.LENGTH;
import static dev.resistivity.internal.io.model.ValueTypes.XY;
import static dev.resistivity.internal.io.model.yaml.Types.choice;
import static dev.resistivity.internal.io.model.yaml.Types.either;
import static dev.resistivity.internal.io.model.yaml.Types.numbers;

import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.io.model.yaml.Key;
import dev.resistivity.internal.io.model.yaml.Mapping;
import dev.resistivity.internal.io.model.yaml.Node;
import dev.resistivity.internal.io.model.yaml.Type;
import java.util.List;
import java.util.TreeMap;

/** The key {@code survey.sounding}: A M N B, spread ever wider about one centre. */
final class Sounding {
    private static final Type<List<Node>> LENGTHS =
            numbers("a list of lengths", LENGTH, 1, 1000).as(Node::items);
    private static final Key<String> TYPE = choice("schlumberger", "wenner").required("type", "The array.");
    private static final Key<List<Node>> SPACINGS =
            LENGTHS.required("spacings", "Metres: AB/2 for Schlumberger, a for Wenner.");
    private static final Key<Node> MN2 =
            either(LENGTH, LENGTHS).optional("mn2", "Schlumberger's MN/2, once or per spacing; default AB/10.");
    private static final Key<Point> CENTER = XY.optional("center", "The midpoint; default [0, 0].");
    private static final Key<Double> AZIMUTH =
            ANGLE.optional("azimuth", "From A to B, clockwise from north; default 90.");

    static final Key<Node> KEY = Mapping.of(TYPE, SPACINGS, MN2, CENTER, AZIMUTH)
            .optional("sounding", "A vertical sounding, which lays out its own electrodes.");

    private Sounding() {}

    /** Adds the electrodes, in order along the line, and one reading per spacing. */
    static void add(Node sounding, List<Station> stations, ReadingsSection readings) {
        List<Node> spacings = sounding.get(SPACINGS);
        long[][] offsets = new long[spacings.size()][];
        TreeMap<Long, Integer> numbers = new TreeMap<>();
        for (int i = 0; i < offsets.length; i++) {
            offsets[i] = nanometres(sounding, i);
            for (long offset : offsets[i]) {
                numbers.put(offset, 0);
            }
        }
        Frame frame = ValueTypes.frame(sounding.get(CENTER, ValueTypes.ORIGIN), sounding.get(AZIMUTH, 90.0));
        numbers.replaceAll((offset, unset) -> {
            stations.add(new Station(frame.toMap(new Point(offset / 1e9, 0, 0)), Station.Height.NONE, sounding));
            return stations.size();
        });
        for (int i = 0; i < offsets.length; i++) {
            int[] e = new int[4];
            for (int j = 0; j < 4; j++) {
                e[j] = numbers.getOrDefault(offsets[i][j], 0);
            }
            readings.add(new Reading(e[0], e[1], e[2], e[3]), spacings.get(i));
        }
    }

    /** The offsets of A, B, M and N, rounded so that readings share an electrode where they can. */
    private static long[] nanometres(Node sounding, int index) {
        List<Node> spacings = sounding.get(SPACINGS);
        double outer = spacings.get(index).number();
        double inner = outer / 5;
        if (sounding.get(TYPE).equals("wenner")) {
            sounding.refuse("Wenner's MN follows from its spacing", MN2);
            inner = outer / 2;
            outer *= 1.5;
        } else if (sounding.has(MN2)) {
            Node given = sounding.get(MN2);
            if (given.isList() && given.items().size() != spacings.size()) {
                throw given.fault("give one value, or one for each of the " + spacings.size() + " spacings");
            }
            inner = (given.isList() ? given.items().get(index) : given).number();
            if (inner > outer - 1e-6) {
                throw spacings.get(index).fault("AB/2 must exceed MN/2, which is " + ValueTypes.metres(inner));
            }
        }
        long ab = Math.round(outer * 1e9);
        long mn = Math.round(inner * 1e9);
        return new long[] {-ab, ab, -mn, mn};
    }
}
