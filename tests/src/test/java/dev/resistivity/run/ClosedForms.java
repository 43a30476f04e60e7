package dev.resistivity.run;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Tensor;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;

/** Potentials of 1 A under level ground at z = 0. */
final class ClosedForms {
    private ClosedForms() {}

    /** Of 1 ohm m, by a mirror source. */
    static double halfSpace(Point source, Point at) {
        return (1 / source.distance(at) + 1 / source.with(2, -source.z()).distance(at)) / (4 * Math.PI);
    }

    /** Between surface points on a cover over a basement, by images. Both tensors are multiples of {@code shape}. */
    static ToDoubleBiFunction<Point, Point> twoLayers(double cover, double thickness, double basement, Tensor shape) {
        double reflection = (basement - cover) / (basement + cover);
        double depth = thickness / Math.sqrt(shape.inverse().zz());
        Map<Double, Double> known = new HashMap<>();
        return (source, at) -> known.computeIfAbsent(at.minus(source).dot(shape.times(at.minus(source))), r2 -> {
            double sum = 1 / Math.sqrt(r2);
            double strength = reflection;
            for (int n = 1; Math.abs(strength) > 1e-12; n++, strength *= reflection) {
                sum += 2 * strength / Math.sqrt(r2 + 4.0 * n * n * depth * depth);
            }
            return cover * Math.sqrt(shape.determinant()) * sum / (2 * Math.PI);
        });
    }

    /** On either side of a vertical contact at x. */
    static ToDoubleBiFunction<Point, Point> contact(double west, double x, double east) {
        return (source, at) -> {
            double own = source.x() < x ? west : east;
            double reflection = (west + east - 2 * own) / (west + east);
            return (source.x() - x) * (at.x() - x) > 0
                    ? own * (halfSpace(source, at) + reflection * halfSpace(source.with(0, 2 * x - source.x()), at))
                    : own * (1 + reflection) * halfSpace(source, at);
        };
    }

    /** Between surface points outside a half sphere, as a series of Legendre polynomials. */
    static ToDoubleBiFunction<Point, Point> halfSphere(double host, Point centre, double radius, double body) {
        return (source, at) -> {
            double product = source.distance(centre) * at.distance(centre);
            double cos = source.minus(centre).dot(at.minus(centre)) / product;
            double sum = 1 / source.distance(at);
            double before = 1;
            double legendre = cos;
            for (int n = 1; n < 200; n++) {
                double reflection = n * (body - host) / (n * host + (n + 1) * body);
                sum += reflection * radius / product * Math.pow(radius * radius / product, n) * legendre;
                double next = ((2 * n + 1) * cos * legendre - n * before) / (n + 1);
                before = legendre;
                legendre = next;
            }
            return host * sum / (2 * Math.PI);
        };
    }

    /** In 1 ohm m that fills the right-angled wedge below z = −|x|, by three images. */
    static double ridge(Point source, Point at) {
        double x = source.x();
        double z = source.z();
        double sum = 0;
        for (double[] image : new double[][] {{x, z}, {z, x}, {-z, -x}, {-x, -z}}) {
            sum += 1 / new Point(image[0], source.y(), image[1]).distance(at);
        }
        return sum / (4 * Math.PI);
    }

    /** On the surface of 1 ohm m, east of a perfect conductor that crops out at x = 0 and dips east by 45°. */
    static double wedge(Point source, Point at) {
        double s = source.x();
        return halfSpace(source, at)
                + halfSpace(new Point(-s, source.y(), 0), at)
                - 1 / (Math.PI * Math.hypot(s, Math.hypot(at.x(), at.y() - source.y())));
    }
}
