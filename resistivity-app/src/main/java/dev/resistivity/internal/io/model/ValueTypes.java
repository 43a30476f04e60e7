package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.io.model.yaml.Types.number;
import static dev.resistivity.internal.io.model.yaml.Types.numbers;

import dev.resistivity.internal.domain.earth.Axes;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.model.yaml.Node;
import dev.resistivity.internal.io.model.yaml.Type;
import java.math.BigDecimal;
import java.math.MathContext;

/** The kinds of value that several sections of the model file use. */
final class ValueTypes {
    static final Type<Double> COORDINATE = number("a coordinate from -1e9 to 1e9 m", -1e9, 1e9);
    static final Type<Double> LENGTH = number("a positive length, from 1e-6 to 1e8 m", 1e-6, 1e8);
    static final Type<Double> DEPTH = number("a depth below the ground, from 0 to 1e8 m", 0, 1e8);
    static final Type<Double> ANGLE = number("an angle from -360 to 360 degrees", -360, 360);
    static final Type<Point> XY = numbers("[x, y]", COORDINATE, 2, 2).as(ValueTypes::point);
    static final Type<Point> XYZ = numbers("[x, y, z]", COORDINATE, 3, 3).as(ValueTypes::point);
    static final Type<Station> POSITION =
            numbers("[x, y] or [x, y, z]", COORDINATE, 2, 3).as(Station::at);
    static final Point ORIGIN = new Point(0, 0, 0);

    private ValueTypes() {}

    /** A position; z is 0 if it is left out. */
    static Point point(Node position) {
        double[] v = position.numbers();
        return new Point(v[0], v[1], v.length > 2 ? v[2] : 0);
    }

    /** The frame with x along an azimuth, in degrees. */
    static Frame frame(Point origin, double azimuth) {
        Point along = Axes.heading(azimuth);
        return new Frame(origin.x(), origin.y(), along.x(), along.y());
    }

    /** A length for a message, to three digits or to the centimetre, whichever shows more. */
    static String metres(double length) {
        int digits = Math.max(3, 3 + (int) Math.log10(Math.max(Math.abs(length), 1)));
        return new BigDecimal(length)
                        .round(new MathContext(digits))
                        .stripTrailingZeros()
                        .toPlainString() + " m";
    }

    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
