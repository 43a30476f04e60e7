package dev.resistivity.internal.forward.fitted;

import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Layer;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.earth.ScaledEarth;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.Measurements;
import dev.resistivity.solver.Measurement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where the ground is ended, and what that costs. Grounding it at a distance R lowers a pole potential by at most ρ / 2π
 * R, with ρ the highest resistivity that reaches so far in bulk. Each dipole of length L takes a further L / R off that.
 */
final class GroundedBoundary {
    /** In lengths of the survey. Beyond the greatest, thin layers would be lost in the mesher's tolerance. */
    private static final double NEAREST = 8;

    private static final double FARTHEST = 1e6;

    private GroundedBoundary() {}

    /** The R at which the error should be within its share of the accuracy, even over the lowest resistivity. */
    static double halfWidth(Job job) {
        Measurements measurements = job.measurements();
        Earth earth = job.earth().earth();
        Bounds box = measurements.bounds();
        double reach = 0;
        for (Point p : farPoints(earth)) {
            reach = Math.max(reach, p.distance(box.low()) + p.distance(box.high()));
        }
        if (isClosed(earth)) {
            return reach;
        }
        double span = box.low().distance(box.high());
        double width = Math.max(NEAREST * span, 2 * reach);
        double lowest = resistivities(job.earth(), false).min().orElseThrow();
        double allowed = FittedConstants.BOUNDARY_SHARE * job.accuracy();
        double highest = highest(job, job.earth());
        for (int m = 0; m < measurements.measurementCount(); m++) {
            double least = lowest * measurements.uniformResistance(m);
            while (width < FARTHEST * span && error(job, highest, width, m, least) > allowed) {
                width *= 1.2;
            }
        }
        return width;
    }

    /** What the mesh must hold whole: the pipes, and a closed container. */
    private static List<Point> farPoints(Earth earth) {
        List<Point> points = new ArrayList<>();
        earth.pipes().forEach(pipe -> points.addAll(pipe.path()));
        if (isClosed(earth)) {
            Bounds box = earth.containerBounds().orElseThrow();
            for (int corner = 0; corner < 8; corner++) {
                points.add(box.corner(corner));
            }
        }
        return points;
    }

    private static boolean isClosed(Earth earth) {
        return earth.containerBounds().filter(Bounds::isFinite).isPresent();
    }

    /** Per measurement, relative. */
    static double[] errors(Job job, ScaledEarth earth, double halfWidth, double[] resistances) {
        double[] errors = new double[resistances.length];
        if (!isClosed(job.earth().earth())) {
            double highest = highest(job, earth);
            Arrays.setAll(errors, m -> error(job, highest, halfWidth, m, Math.abs(resistances[m])));
        }
        return errors;
    }

    private static double error(Job job, double resistivity, double halfWidth, int m, double reading) {
        Measurements measurements = job.measurements();
        Measurement own = measurements.measurement(m);
        double dipoles = Math.min(1, measurements.length(own.source(), own.counterSource()) / halfWidth)
                * Math.min(1, measurements.length(own.receiver(), own.counterReceiver()) / halfWidth);
        // An endless container may be a channel, whose field does not spread, so that the error is of order L / R.
        return job.earth().earth().container().isPresent()
                ? Math.sqrt(dipoles)
                : resistivity * dipoles / (2 * Math.PI * halfWidth * reading);
    }

    /**
     * An endless resistive sheet, of transverse resistance T, keeps the current in a cover of conductance S out to √(S T).
     * That acts at most as a resistivity √(T / S). The cover is taken to be a tenth of a spacing thick.
     */
    private static double highest(Job job, ScaledEarth scaled) {
        Earth earth = scaled.earth();
        double bulk = resistivities(scaled, true).max().orElseThrow();
        double cover = Arrays.stream(job.measurements().spacings()).min().orElseThrow() / 10;
        double factor = Arrays.stream(scaled.factors()).min().orElse(1);
        ToDoubleBiFunction<Material, Double> ofSheet = (material, thickness) -> {
            double rho = greatest(material) / factor;
            return Math.min(rho, Math.sqrt(rho * thickness * bulk / cover));
        };
        double highest = bulk;
        Layer above = new Layer(0, true, earth.background());
        for (Layer layer : earth.layers()) {
            double thickness = layer.followsGround() == above.followsGround()
                    ? Math.abs(layer.bottom() - above.bottom())
                    : Double.POSITIVE_INFINITY;
            highest = Math.max(highest, ofSheet.applyAsDouble(layer.material(), thickness));
            above = layer;
        }
        for (Body body : earth.bodies()) {
            Bounds box = body.shape().bounds();
            if (IntStream.range(0, 3)
                            .filter(k -> Double.isInfinite(box.extent(k)))
                            .count()
                    > 1) {
                highest = Math.max(
                        highest,
                        ofSheet.applyAsDouble(body.material(), body.shape().thickness()));
            }
        }
        return highest;
    }

    private static double greatest(Material material) {
        Tensor t = material.resistivity();
        return Math.max(t.xx(), Math.max(t.yy(), t.zz()));
    }

    /** Bounds on those of the whole earth, or of its parts that are endless in every direction. */
    private static DoubleStream resistivities(ScaledEarth scaled, boolean endless) {
        Earth earth = scaled.earth();
        Stream<Material> materials = endless
                ? Stream.concat(
                        Stream.of(earth.background()),
                        earth.bodies().stream()
                                .filter(body -> Double.isInfinite(body.shape().thickness()))
                                .map(Body::material))
                : earth.materials().stream();
        DoubleStream gridded = earth.gridded().filter(model -> model.extended() || !endless).stream()
                .flatMapToDouble(model -> Arrays.stream(model.resistivity()))
                .filter(Double::isFinite);
        DoubleStream factors = Arrays.stream(scaled.factors());
        double factor = (endless ? factors.min() : factors.max()).orElse(1);
        return DoubleStream.concat(materials.mapToDouble(GroundedBoundary::greatest), gridded)
                .map(rho -> rho / factor);
    }
}
