package dev.resistivity.internal.forward.tensor;

import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.forward.Estimate;
import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.Measurements;
import dev.resistivity.internal.forward.tensor.grid.NestedGrids;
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
 * @param grids how many the estimate comes from
 * @param widening by what factor the whole survey's boundary had to move out, as a sub-survey's may
 * @param mostNodes that a grid may have
 */
record SubSurveyPlanner(GridJob task, Estimate estimate, int grids, double widening, double mostNodes) {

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

    private record Part(int[] measurements, Job job, double worst, double work, boolean isDenied) {}

    Plan plan(boolean cutsCells) {
        double doubt = (grids > 2 && !cutsCells ? FittedConstants.DOUBT : FittedConstants.WIDE_DOUBT)
                * task.job().accuracy();
        int[] doubtful = IntStream.range(0, estimate.nearNull().length)
                .filter(m -> !estimate.nearNull()[m] && estimate.relativeErrors()[m] > doubt)
                .toArray();
        List<Part> parts = cheapest(part(doubtful));
        List<Job> jobs = parts.stream()
                .filter(this::isFiner)
                .sorted(Comparator.comparingDouble(part -> -part.worst()))
                .map(Part::job)
                .toList();
        boolean coversAll = parts.stream()
                .allMatch(part -> isFiner(part) || part.worst() <= task.job().accuracy());
        return new Plan(jobs, coversAll, work(parts));
    }

    private boolean isFiner(Part part) {
        return part.job().options().minGrids() > grids;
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
        int needed = grids
                + Math.max(
                        1, (int) Math.ceil(Math.log(worst / task.job().accuracy()) / Math.log(FittedConstants.GAIN)));
        int most = task.job().options().maxGrids();
        Job job = task.job().subSurvey(measurements);
        GridJob own = new GridJob(job, task.solver());
        NestedGrids mesh = own.grids(widening * own.firstPadding());
        int granted = Math.min(needed, most);
        while (granted > grids && mesh.nodeCount(granted - 1) > mostNodes) {
            granted--;
        }
        double work = work(mesh.nodeCount(needed - 1), job.measurements()) * GridJob.WITH_GRIDS_BEFORE;
        boolean isDenied = granted < needed;
        return new Part(measurements, job.withGrids(granted, most), worst, isDenied ? PENALTY * work : work, isDenied);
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
