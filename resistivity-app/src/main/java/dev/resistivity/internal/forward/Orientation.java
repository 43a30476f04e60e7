package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Box;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.earth.Shape;
import dev.resistivity.internal.domain.earth.Slab;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** Turns the grid so that its lines follow the earth's faces or, where there are none, the electrodes. */
public final class Orientation {
    private Orientation() {}

    /** The frame is centred on the survey. {@code azimuth} is the user's, in degrees clockwise from north; parameter cells win over it. */
    public static Frame choose(
            Earth earth, Measurements layout, OptionalDouble azimuth, Optional<ParameterCells> cells) {
        Bounds bounds = layout.bounds();
        double east = (bounds.low().x() + bounds.high().x()) / 2;
        double north = (bounds.low().y() + bounds.high().y()) / 2;
        Optional<Point> strike = earth.bodies().stream()
                .map(body -> strike(body.shape()))
                .flatMap(Optional::stream)
                .findFirst();
        double angle;
        if (cells.isPresent()) {
            return new Frame(
                    east, north, cells.get().frame().cos(), cells.get().frame().sin());
        } else if (azimuth.isPresent()) {
            angle = Math.toRadians(90 - azimuth.getAsDouble());
        } else if (earth.gridded().isPresent()) {
            Frame own = earth.gridded().get().frame();
            return new Frame(east, north, own.cos(), own.sin());
        } else if (earth.bodies().stream().anyMatch(Orientation::hasUprightFace)) {
            angle = 0;
        } else if (earth.terrain() instanceof Terrain.Profile profile) {
            angle = Math.atan2(profile.frame().sin(), profile.frame().cos());
        } else if (strike.isPresent()) {
            angle = Math.atan2(strike.get().y(), strike.get().x());
        } else {
            angle = ofElectrodes(layout);
        }
        // A quarter turn changes nothing, and an unturned grid makes the simpler file.
        angle -= Math.PI / 2 * Math.rint(angle / (Math.PI / 2));
        return Math.abs(angle) < 1e-9 ? new Frame(east, north, 1, 0) : Frame.turned(east, north, angle);
    }

    /** The level direction of a dipping slab. */
    private static Optional<Point> strike(Shape shape) {
        return shape instanceof Slab slab && Math.abs(slab.axes().w().z()) < 1
                ? Optional.of(slab.axes().u())
                : Optional.empty();
    }

    private static boolean hasUprightFace(Body body) {
        Bounds b = body.shape().bounds();
        return body.shape() instanceof Box
                && (Double.isFinite(b.low().x())
                        || Double.isFinite(b.high().x())
                        || Double.isFinite(b.low().y())
                        || Double.isFinite(b.high().y()));
    }

    /**
     * The direction, up to quarter turns, that most pairs of electrodes share. Averaging 4θ finds it roughly, and
     * averaging again over the pairs near it, in narrowing windows, finds it exactly where lines are straight.
     */
    private static double ofElectrodes(Measurements layout) {
        int count = layout.pairs().size();
        int step = 1 + count / 20_000;
        double[] angles = new double[(count + step - 1) / step];
        double[] lengths = new double[angles.length];
        for (int i = 0; i < angles.length; i++) {
            Point offset = layout.offset(i * step);
            angles[i] = 4 * Math.atan2(offset.y(), offset.x());
            lengths[i] = Math.sqrt(offset.x() * offset.x() + offset.y() * offset.y());
        }
        double mean = 0;
        for (double window : new double[] {Math.PI, 1, 0.3, 0.1, 0.02}) {
            double cos = 0;
            double sin = 0;
            for (int i = 0; i < angles.length; i++) {
                double turn = angles[i] - mean - 2 * Math.PI * Math.rint((angles[i] - mean) / (2 * Math.PI));
                if (Math.abs(turn) <= window && lengths[i] > 0) {
                    double weight = window == Math.PI ? 1 / lengths[i] : lengths[i];
                    cos += weight * Math.cos(turn);
                    sin += weight * Math.sin(turn);
                }
            }
            mean += Math.atan2(sin, cos);
        }
        return Math.abs(mean) < 0.02 && isRuled(layout) ? 0 : mean / 4;
    }

    /** Whether most electrodes share an x or a y exactly with another, so that a slight turn could only harm. */
    private static boolean isRuled(Measurements layout) {
        Set<Double> xs = new HashSet<>();
        Set<Double> ys = new HashSet<>();
        for (int load = 0; load < layout.loadCount(); load++) {
            xs.add(layout.position(load).x());
            ys.add(layout.position(load).y());
        }
        return 2 * Math.min(xs.size(), ys.size()) <= layout.loadCount();
    }
}
