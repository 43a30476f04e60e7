package dev.resistivity.internal.simulation;

import dev.resistivity.internal.geometry.Bounds;
import dev.resistivity.internal.geometry.Point;
import dev.resistivity.internal.mesh.Layout;
import dev.resistivity.solver.Measurement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Groups the readings still in doubt into close-ups: small surveys with grids of their own. A finer grid for the whole
 * survey costs all its nodes times all its electrodes, though the hard readings mostly lie in a few places.
 */
final class CloseUpPlan {
    /** Readings above this share of the accuracy are in doubt, since one estimate alone may be too low. */
    private static final double MARGIN = 0.8;

    /** The same after only two grids, or with cut cells, where an estimate may be a third of the error. */
    private static final double WIDE_MARGIN = 0.33;

    /** What one more grid is expected to divide an estimate by. */
    private static final double GAIN = 6;

    /** Setting a grid up costs about as much as solving for so many electrodes. */
    private static final int SET_UP = 32;

    /** Fewer electrodes than this take no less time, so they are not split. */
    private static final int FEW = 16;

    private final Job whole;
    private final double[] errors;
    private final int grids;
    private final double mostNodes;

    /** {@code work} is in node-solves, and infinite for a part that cannot reach the accuracy. */
    private record Part(int[] measurements, Job job, double worst, double work) {}

    private CloseUpPlan(Job whole, double[] errors, int grids, double mostNodes) {
        this.whole = whole;
        this.errors = errors;
        this.grids = grids;
        this.mostNodes = mostNodes;
    }

    /**
     * The close-ups, hardest first, each with the fewest grids that it is expected to need. There are none if they
     * would not fit, or would take as much work as the budget.
     *
     * @param grids how many the estimate comes from
     * @param mostNodes that a grid may have
     */
    static List<Job> of(Job whole, Estimate estimate, int grids, boolean cutsCells, double mostNodes, double budget) {
        double[] errors = estimate.relativeErrors();
        double doubt = (grids > 2 && !cutsCells ? MARGIN : WIDE_MARGIN) * whole.accuracy();
        int[] doubtful = IntStream.range(0, errors.length)
                .filter(m -> !estimate.nearNull()[m] && errors[m] > doubt)
                .toArray();
        CloseUpPlan plan = new CloseUpPlan(whole, errors, grids, mostNodes);
        List<Part> parts = plan.cheapest(plan.part(doubtful));
        return work(parts) < budget
                ? parts.stream()
                        .sorted(Comparator.comparingDouble(part -> -part.worst()))
                        .map(Part::job)
                        .toList()
                : List.of();
    }

    /** The node-solves of one grid. */
    static double work(double nodes, Layout layout) {
        return nodes * (Math.max(layout.loadCount(), FEW) + SET_UP);
    }

    private static double work(List<Part> parts) {
        return parts.stream().mapToDouble(Part::work).sum();
    }

    private Part part(int[] measurements) {
        double worst =
                Arrays.stream(measurements).mapToDouble(m -> errors[m]).max().orElse(0);
        int needed = grids + Math.max(1, (int) Math.ceil(Math.log(worst / whole.accuracy()) / Math.log(GAIN)));
        int most = whole.options().maxGrids();
        Job job = whole.closeUp(measurements).withGrids(Math.min(needed, most), most);
        double nodes = job.mesh(job.firstPadding()).nodeCount(Math.min(needed, most) - 1);
        // The grids before add about a seventh.
        double work = needed <= most && nodes <= mostNodes
                ? work(nodes, job.site().layout()) * 8 / 7
                : Double.POSITIVE_INFINITY;
        return new Part(measurements, job, worst, work);
    }

    /** The part itself, or the cheapest parts of its halves. */
    private List<Part> cheapest(Part part) {
        List<Part> parts = new ArrayList<>();
        if (part.job().site().layout().loadCount() > FEW) {
            halves(part.measurements()).forEach(half -> parts.addAll(cheapest(part(half))));
        }
        return !parts.isEmpty() && work(parts) < part.work() ? parts : List.of(part);
    }

    /** Cuts the readings' midpoints across their longest extent. There are no halves if they coincide. */
    private List<int[]> halves(int[] measurements) {
        Bounds bounds = Bounds.around(
                Arrays.stream(measurements).mapToObj(this::midpoint).toList());
        int axis = IntStream.range(0, 3)
                .boxed()
                .max(Comparator.comparingDouble(bounds::extent))
                .orElseThrow();
        double middle = bounds.low().along(axis) + bounds.extent(axis) / 2;
        int[] below = Arrays.stream(measurements)
                .filter(m -> midpoint(m).along(axis) < middle)
                .toArray();
        int[] above = Arrays.stream(measurements)
                .filter(m -> midpoint(m).along(axis) >= middle)
                .toArray();
        return below.length == 0 ? List.of() : List.of(below, above);
    }

    /** Halfway between a measurement's first current and first potential electrode, along the whole survey's grid. */
    private Point midpoint(int measurement) {
        Measurement m = whole.site().layout().measurement(measurement);
        Point source = whole.site().electrodes().get(m.source());
        Point receiver = whole.site().electrodes().get(m.receiver());
        return new Point(
                (source.x() + receiver.x()) / 2, (source.y() + receiver.y()) / 2, (source.z() + receiver.z()) / 2);
    }
}
