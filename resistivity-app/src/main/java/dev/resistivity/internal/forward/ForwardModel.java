package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.earth.ScaledEarth;
import dev.resistivity.internal.domain.result.MeshRun;
import dev.resistivity.internal.domain.result.SubSurvey;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.solver.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

/**
 * A survey on frozen meshes, which predicts and differentiates the readings of any earth with the same interfaces. It is
 * a list of parts, each of which answers for some readings. For one thread.
 */
public final class ForwardModel implements AutoCloseable {
    private final MeshKind kind;
    private final Job job;
    private final List<Part> parts;
    private final List<SubSurvey> work;
    private final Estimate estimate;
    private final double[] uniform;
    private final Optional<Volume> volume;
    private final Optional<String> shortfall;

    /**
     * Some readings on meshes of their own.
     *
     * @param places per measurement of the part, its place in the whole survey; −1 where another part answers for it
     * @param sharing how it shared the machine when its meshes were chosen, and will again
     */
    record Part(MeshSequence meshes, int[] places, Sharing sharing) {
        Part moved(IntUnaryOperator to) {
            return new Part(
                    meshes,
                    Arrays.stream(places)
                            .map(place -> place < 0 ? -1 : to.applyAsInt(place))
                            .toArray(),
                    sharing);
        }
    }

    /** An earth's readings, with a Jacobian that can be had until the next prediction, if the job is sensitive. */
    public record Predicted(Estimate estimate, Supplier<Jacobian> derivative) {
        public Jacobian jacobian() {
            return derivative.get();
        }
    }

    ForwardModel(
            MeshKind kind,
            Job job,
            List<Part> parts,
            List<SubSurvey> work,
            Estimate estimate,
            double[] uniform,
            Optional<Volume> volume,
            Optional<String> shortfall) {
        this.kind = kind;
        this.job = job;
        this.parts = List.copyOf(parts);
        this.work = List.copyOf(work);
        this.estimate = estimate;
        this.uniform = uniform;
        this.volume = volume;
        this.shortfall = shortfall;
    }

    /** Only if the job {@linkplain Job#isReused said} that other earths would come. */
    public Predicted predict(ScaledEarth earth) {
        if (!job.isReused()) {
            throw new IllegalStateException("the meshes were not kept");
        }
        List<MeshSequence.Solved> solutions = eachPart(part -> solve(part, earth));
        EstimateTable merged = new EstimateTable(estimate.assumingConvergence());
        for (int i = 0; i < parts.size(); i++) {
            merged.put(solutions.get(i).estimate(), parts.get(i).places);
        }
        return new Predicted(merged.finish(), () -> jacobian(solutions));
    }

    /** The results in the parts' order. Those that shared the machine do so again. */
    private <R> List<R> eachPart(Function<Part, R> task) {
        Map<Sharing, List<Part>> groups = new LinkedHashMap<>();
        parts.forEach(part -> groups.computeIfAbsent(part.sharing, unused -> new ArrayList<>())
                .add(part));
        Map<Sharing, Iterator<R>> results = new HashMap<>();
        groups.forEach((sharing, group) ->
                results.put(sharing, sharing.map(group, task).iterator()));
        return parts.stream()
                .map(part -> Objects.requireNonNull(results.get(part.sharing)).next())
                .toList();
    }

    /** A lone part keeps its solvers' memory for the next earth. */
    private MeshSequence.Solved solve(Part part, ScaledEarth earth) {
        if (parts.size() == 1 || job.isSensitive()) {
            return part.meshes.solve(earth);
        }
        try (MeshSequence meshes = part.meshes) {
            return new MeshSequence.Solved(meshes.solve(earth).estimate(), List::of);
        }
    }

    private Jacobian jacobian(List<MeshSequence.Solved> solutions) {
        List<Jacobian.Block> blocks = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            int[] rows = rows(parts.get(i));
            solutions.get(i).derivative().get().forEach(term -> blocks.add(new Jacobian.Block(term, rows)));
        }
        return new Jacobian(
                blocks,
                job.measurements().readingCount(),
                job.cells().map(ParameterCells::count).orElse(0));
    }

    /** The same for a caller that has no use for the readings of a solver that broke down. */
    public Predicted predictOrRefuse(ScaledEarth earth) {
        Predicted predicted = predict(earth);
        if (predicted.estimate.status() == Outcome.Status.DIVERGED) {
            throw new InputException("the solver broke down on these resistivities; narrow their range");
        }
        return predicted;
    }

    private int[] rows(Part part) {
        return Arrays.stream(part.places)
                .map(place -> place < 0 ? -1 : job.measurements().row(place))
                .toArray();
    }

    public MeshKind kind() {
        return kind;
    }

    public Job job() {
        return job;
    }

    /** The readings of the earth that the meshes were chosen for. */
    public Estimate estimate() {
        return estimate;
    }

    /** Why those miss the accuracy, if they do. */
    public Optional<String> shortfall() {
        return shortfall;
    }

    /** That earth and its fields, if the job wanted them. */
    public Optional<Volume> volume() {
        return volume;
    }

    /** Per reading of the survey, the k in m that makes k R the apparent resistivity; NaN where there is none. */
    public double[] geometricFactors() {
        Measurements measurements = job.measurements();
        return uniform.length == 0
                ? measurements.flatFactors()
                : measurements.perReading(Arrays.stream(uniform).map(r -> 1 / r).toArray());
    }

    /** The meshes of the whole survey or of its first part, coarsest first. */
    public List<MeshRun> runs() {
        return work.get(0).grids();
    }

    public List<SubSurvey> subSurveys() {
        return work.subList(1, work.size());
    }

    List<Part> parts() {
        return parts;
    }

    List<SubSurvey> work() {
        return work;
    }

    double[] uniform() {
        return uniform;
    }

    @Override
    public void close() {
        parts.forEach(part -> part.meshes.close());
    }
}
