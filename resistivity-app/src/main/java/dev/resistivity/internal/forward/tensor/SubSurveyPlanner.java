package dev.resistivity.internal.forward.tensor;

import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.forward.Estimate;
import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.Measurements;
import dev.resistivity.internal.forward.tensor.grid.NestedGrids;
import dev.resistivity.internal.forward.tensor.grid.Steps;
import dev.resistivity.solver.Measurement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Groups the readings still in doubt into sub-surveys: small surveys with grids of their own. A finer grid for the whole
 * survey costs all its nodes times all its electrodes, though the hard readings mostly lie in a few places.
 *
 * @param refinement of the last grid that the estimate comes from, over the first
 * @param widening by what factor the whole survey's boundary had to move out, as a sub-survey's may
 * @param mostNodes that a grid may have
 */
record SubSurveyPlanner(GridJob task, Estimate estimate, double refinement, double widening, double mostNodes) {

    /** Fewer electrodes than this take no less time, so they are split only to fit. */
    private static final int FEW = 16;

    /** A part that is denied the grids it needs counts as so many times their work, so that any other split wins. */
    private static final double PENALTY = 1000;

    /**
     * @param jobs hardest first, each with the fewest grids that it is expected to need, or else the most that fit
     * @param coversAll whether every reading that misses the accuracy is in one of them
     * @param work in node-solves, penalties included
     */
    record Plan(List<Job> jobs, boolean coversAll, double work) {}

    private record Part(int[] measurements, Job job, double worst, double work, boolean isFiner, boolean isDenied) {}

    /** {@code isSure} if the estimate comes from three grids or more, with no cut cells. */
    Plan plan(boolean isSure) {
        double doubt = (isSure ? FittedConstants.DOUBT : FittedConstants.WIDE_DOUBT)
                * task.job().accuracy();
        int[] doubtful = IntStream.range(0, estimate.nearNull().length)
                .filter(m -> !estimate.nearNull()[m] && estimate.relativeErrors()[m] > doubt)
                .toArray();
        List<Part> parts = cheapest(part(doubtful));
        List<Job> jobs = parts.stream()
                .filter(Part::isFiner)
                .sorted(Comparator.comparingDouble(part -> -part.worst()))
                .map(Part::job)
                .toList();
        boolean coversAll = parts.stream()
                .allMatch(part -> part.isFiner() || part.worst() <= task.job().accuracy());
        return new Plan(jobs, coversAll, work(parts));
    }

    /** The node-solves of one grid. */
    static double work(double nodes, Measurements layout) {
        return nodes * (Math.max(layout.loadCount(), FEW) + FittedConstants.SET_UP);
    }

    private static double work(List<Part> parts) {
        return parts.stream().mapToDouble(Part::work).sum();
    }

    private Part part(int[] measurements) {
        double worst = Arrays.stream(measurements)
                .mapToDouble(m -> estimate.relativeErrors()[m])
                .max()
                .orElse(0);
        double wanted = refinement * Math.pow(worst / task.job().accuracy(), 1 / FittedConstants.ORDER);
        int most = task.job().options().maxGrids();
        Job job = task.job().subSurvey(measurements);
        GridJob own = new GridJob(job, task.solver(), task.margin());
        NestedGrids mesh = own.grids(widening * own.firstPadding());
        Steps steps = mesh.steps();
        int needed = 1;
        while (steps.refinement(needed) <= refinement || steps.refinement(needed) < wanted) {
            needed++;
        }
        int granted = Math.min(needed, steps.gridsFor(most) - 1);
        while (steps.refinement(granted) > refinement && mesh.nodeCount(granted) > mostNodes) {
            granted--;
        }
        boolean isDenied = granted < needed;
        double work = (isDenied ? PENALTY : 1) * work(mesh.nodesUpTo(needed), job.measurements());
        int halvings = Math.getExponent(steps.refinement(granted));
        return new Part(
                measurements,
                job.withGrids(1 + halvings, most),
                worst,
                work,
                steps.refinement(granted) > refinement,
                isDenied);
    }

    /** The part itself, or the cheapest parts of its halves. */
    private List<Part> cheapest(Part part) {
        List<Part> parts = new ArrayList<>();
        if (part.isDenied() || part.job().measurements().loadCount() > FEW) {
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
        Measurement m = task.job().measurements().measurement(measurement);
        Point source = task.site().electrodes().get(m.source());
        Point receiver = task.site().electrodes().get(m.receiver());
        return new Point(
                (source.x() + receiver.x()) / 2, (source.y() + receiver.y()) / 2, (source.z() + receiver.z()) / 2);
    }
}
