package dev.resistivity.internal.forward.fitted.mesh;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Geology;
import dev.resistivity.internal.domain.earth.Pipe;
import dev.resistivity.internal.domain.geometry.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Divides pipes into lengths, and gives each a ring round it that cells can resolve. The mesh holds the field outside a
 * ring of radius R. Inside it the field of a leak q per metre is known: the wall, at radius r, is higher by q ρ ln(R /
 * r) / 2π. Since R follows the distance to the electrodes and not r, a thinner pipe costs no more.
 */
final class Rings {
    /** R over the distance on which the leak varies, for an accuracy of 1 %. The error goes as its square. */
    private static final double RADIUS = 0.13;

    /** The radius of a second ring, which tells that error, in R. */
    static final double WIDER = 1.5;

    /** A length, and the cells on it, in R. */
    private static final double LENGTH = 1.5;

    private static final double CELL = 1.4;

    private static final int ANGLES = 32;

    /** A ring shrinks by at most so many halvings to stay within one material. */
    private static final int HALVINGS = 3;

    /**
     * A straight piece of a pipe within one material.
     *
     * @param along from the pipe's start to its middle, m
     * @param radius R
     */
    record Length(Point middle, Point axis, double length, double along, double radius) {
        /** A point of a ring, at a share of the length from the middle. */
        Point on(double ringRadius, double angle, double share) {
            Point u = Plane.across(axis);
            return middle.plus(share * length, axis)
                    .plus(ringRadius * Math.cos(angle), u)
                    .plus(ringRadius * Math.sin(angle), axis.cross(u));
        }
    }

    private final Geometry geometry;
    private final Earth earth;
    private final Geology geology;
    private final double share;

    /** For each pipe, those that are in the ground. */
    final List<List<Length>> lengths = new ArrayList<>();

    /** @param detail a factor on R */
    Rings(Geometry geometry, double detail) {
        this.geometry = geometry;
        earth = geometry.plan().earth();
        geology = new Geology(earth);
        share = detail * RADIUS * Math.min(Math.sqrt(geometry.plan().accuracy() / 0.01), 1.5);
        earth.pipes().forEach(pipe -> lengths.add(divide(pipe)));
    }

    private List<Length> divide(Pipe pipe) {
        List<Point> free = geometry.plan().electrodes().stream()
                .filter(p -> !pipe.touches(p))
                .toList();
        List<Pipe> apart = earth.pipes().stream()
                .filter(other -> !other.equals(pipe) && pipe.junctions(other).isEmpty())
                .toList();
        double whole = pipe.length();
        List<Length> found = new ArrayList<>();
        double before = 0;
        for (int leg = 1; leg < pipe.path().size(); leg++) {
            Point start = pipe.path().get(leg - 1);
            double end = start.distance(pipe.path().get(leg));
            Point axis = Plane.unit(pipe.path().get(leg).minus(start));
            for (double s = 0; s < end * (1 - 1e-12); ) {
                Point from = start.plus(s, axis);
                // The leak rises towards a tip.
                double scale = 0.15 * whole + Math.min(before + s, whole - before - s);
                for (Point electrode : free) {
                    scale = Math.min(scale, electrode.distance(from));
                }
                double radius = share * scale;
                for (Pipe other : apart) {
                    radius = Math.min(radius, other.nearest(from).distance(from) / (2 * WIDER));
                }
                double step = LENGTH * Math.max(radius, WIDER * pipe.radius());
                step = withinOneMaterial(pipe, from, axis, end - s < 1.5 * step ? end - s : step);
                var length = new Length(from.plus(step / 2, axis), axis, step, before + s + step / 2, radius);
                if (onAxis(pipe, length.middle, axis) > 0) {
                    found.add(fitted(length, WIDER * pipe.radius()));
                }
                s += step;
            }
            before += end;
        }
        return found;
    }

    /** The step, or the part of it before the first interface. */
    private double withinOneMaterial(Pipe pipe, Point from, Point axis, double step) {
        double own = onAxis(pipe, from.plus(1e-4 * step, axis), axis);
        int probes = 16;
        for (int probe = 1; probe <= probes; probe++) {
            double high = step * (probe - 1e-3) / probes;
            if (onAxis(pipe, from.plus(high, axis), axis) != own) {
                double low = Math.max(high - step / probes, 1e-4 * step);
                for (int i = 0; i < 30; i++) {
                    double middle = (low + high) / 2;
                    boolean isSame = onAxis(pipe, from.plus(middle, axis), axis) == own;
                    low = isSame ? middle : low;
                    high = isSame ? high : middle;
                }
                return high;
            }
        }
        return step;
    }

    private Length fitted(Length length, double least) {
        double radius = IntStream.rangeClosed(0, HALVINGS)
                .mapToDouble(halvings -> length.radius / (1 << halvings))
                .filter(smaller -> isUniform(length, WIDER * smaller))
                .findFirst()
                .orElse(length.radius);
        return new Length(length.middle, length.axis, length.length, length.along, Math.max(radius, least));
    }

    private boolean isUniform(Length length, double radius) {
        double own = conductivity(mirrored(length.middle));
        return IntStream.range(0, 8)
                .mapToDouble(i -> conductivity(mirrored(length.on(radius, i * Math.PI / 4, 0))) / own)
                .allMatch(ratio -> ratio > 0.8 && ratio < 1.25);
    }

    /** A pipe that lies on the ground is in contact with it for as long as any of its wall is. */
    private double onAxis(Pipe pipe, Point p, Point axis) {
        double reach = pipe.radius() * Math.sqrt(Math.max(1 - axis.z() * axis.z(), 0));
        return depth(p) < -reach ? 0 : conductivity(mirrored(p));
    }

    /** The conductivity at even angles round a ring. */
    double[] around(Length length, double radius) {
        double[] sigma = new double[ANGLES];
        Arrays.setAll(sigma, i -> conductivity(mirrored(length.on(radius, 2 * Math.PI * (i + 0.5) / ANGLES, 0))));
        return sigma;
    }

    /**
     * A factor on the resistance inside a ring that holds several materials, for circles of even potential: the mean over
     * ln r of the ring's mean conductivity over the circle's. An insulator at a distance z acts from z on, and a conductor from between z and 2 z.
     *
     * @param latest whether a conductor is taken to act from 2 z on
     */
    double mixing(Pipe pipe, Length length, double radius, boolean latest) {
        double outer = Arrays.stream(around(length, radius)).sum();
        double onset =
                latest && outer > Arrays.stream(around(length, pipe.radius())).sum() ? 2 : 1;
        int steps = isUniform(length, radius) ? 0 : 16;
        return IntStream.range(0, steps)
                .mapToDouble(k -> Math.max(
                        pipe.radius() * Math.pow(radius / pipe.radius(), (k + 0.5) / steps) / onset, pipe.radius()))
                .map(circle -> outer / Arrays.stream(around(length, circle)).sum())
                .filter(Double::isFinite)
                .average()
                .orElse(1);
    }

    private double depth(Point p) {
        return earth.terrain().elevation(p.x(), p.y()) - p.z();
    }

    /** A point in the air acts as its image in the ground does. */
    Point mirrored(Point p) {
        return p.with(2, p.z() + 2 * Math.min(depth(p), 0));
    }

    private double conductivity(Point p) {
        double depth = depth(p);
        return depth < -1e-9 || !earth.encloses(p, 0)
                ? 0
                : 1 / geology.at(p.x(), p.y(), p.z(), depth).resistivity().mean();
    }

    /** The local x, y and z of places along the pipes, and the size of the cells there. */
    List<double[]> sizes() {
        List<double[]> sizes = new ArrayList<>();
        for (List<Length> ofPipe : lengths) {
            for (Length length : ofPipe) {
                int count = (int) Math.ceil(length.length / length.radius);
                for (int i = 0; i < count; i++) {
                    Point p = geometry.origin().toLocal(length.on(0, 0, (i + 0.5) / count - 0.5));
                    sizes.add(new double[] {p.x(), p.y(), p.z(), CELL * length.radius / 2});
                }
            }
        }
        return sizes;
    }

    /**
     * The ln(R / r) of a ring of some radius, with what a buried tip takes from it, and what the ground's image adds
     * where the ring of a level pipe reaches the air.
     */
    double logarithm(Pipe pipe, Length length, double radius) {
        double r = pipe.radius();
        double plain = Math.log(radius / r);
        double sum = plain;
        double image = Math.max(2 * depth(length.middle), r);
        double level = 1 - length.axis.z() * length.axis.z();
        int angles = 32;
        for (int i = 0; i < angles; i++) {
            double angle = Math.PI * (i + 0.5) / angles;
            double way = Math.sqrt(radius * radius + image * image + 2 * radius * image * Math.cos(angle));
            sum += level * Math.log(Math.max(radius, way) / image) / angles;
            for (int tip = 0; tip < 2; tip++) {
                if (isBuried(pipe, pipe.path().get(tip * (pipe.path().size() - 1)))) {
                    double s = tip == 0 ? length.along : pipe.length() - length.along;
                    double chord = 2 * Math.sin(angle / 2);
                    sum += (asinh(s / (r * chord)) - asinh(s / (radius * chord)) - plain) / (2 * angles);
                }
            }
        }
        return sum;
    }

    private boolean isBuried(Pipe pipe, Point tip) {
        return depth(tip) > pipe.radius()
                && earth.pipes().stream().noneMatch(other -> !other.equals(pipe) && other.touches(tip));
    }

    private static double asinh(double x) {
        return Math.log(x + Math.sqrt(x * x + 1));
    }
}
