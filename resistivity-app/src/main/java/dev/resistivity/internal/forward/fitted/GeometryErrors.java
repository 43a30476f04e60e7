package dev.resistivity.internal.forward.fitted;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.forward.ErrorBudget.Term;
import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.Measurements;
import dev.resistivity.internal.forward.OrderGap;
import dev.resistivity.internal.forward.PoleWeights;
import dev.resistivity.solver.internal.simplex.SimplexSolution;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** The errors of what a mesh only stands in for: curved surfaces and pipes. The gap between the orders sees neither. */
final class GeometryErrors {
    private GeometryErrors() {}

    /** Per measurement of the job, relative. It takes up to two solves at order 2. */
    static Map<Term, double[]> of(Job job, TetrahedralSystem on, SimplexSolution solved, boolean[] nearNull) {
        Measurements measurements = job.measurements();
        PoleWeights signs = measurements.signs();
        double[] resistances = signs.readings(solved.values(3)[0]);
        double[] quadratic = solved.values(2)[0];
        Function<Optional<double[]>, double[]> relative = response -> {
            double[] changes = response.map(signs::readings).orElse(new double[resistances.length]);
            Arrays.setAll(changes, m -> changes[m] / resistances[m]);
            return OrderGap.errors(changes, nearNull);
        };
        double[] facets = relative.apply(on.facetResponse(job.earth(), quadratic));
        double[] shifts = on.mesh.electrodeShifts();
        double prisms = on.mesh.prismError();
        Arrays.setAll(
                facets,
                m -> FittedConstants.OF_FACET_RESPONSE * facets[m]
                        + prisms
                        + ofElectrodes(measurements, m, shifts).sum() / (4 * measurements.gap(m)));
        double[] drawn = measurements.positions().stream()
                .mapToDouble(p -> drawnAcross(job.earth().earth(), p))
                .toArray();
        double[] widths = new double[resistances.length];
        Arrays.setAll(widths, m -> ofElectrodes(measurements, m, drawn).max().orElseThrow());
        return Map.of(
                Term.FACETS,
                facets,
                Term.PIPES,
                relative.apply(on.ringResponse(job.earth(), quadratic)),
                Term.UNRESOLVABLE,
                widths);
    }

    private static DoubleStream ofElectrodes(Measurements measurements, int m, double[] perLoad) {
        return Arrays.stream(Halves.loads(measurements, m))
                .filter(load -> load >= 0)
                .mapToDouble(load -> perLoad[load]);
    }

    /** A pipe's own width draws current across it, which a line does not: (r / d)² of the field at a distance d. */
    private static double drawnAcross(Earth earth, Point electrode) {
        return earth.pipes().stream()
                .filter(pipe -> !pipe.touches(electrode))
                .mapToDouble(
                        pipe -> Math.pow(pipe.radius() / pipe.nearest(electrode).distance(electrode), 2))
                .max()
                .orElse(0);
    }
}
