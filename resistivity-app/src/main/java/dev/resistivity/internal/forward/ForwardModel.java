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
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A survey on frozen meshes, which predicts and differentiates the readings of any earth with the same interfaces. It is
 * a list of parts, each of which answers for some readings. For one thread.
 */
public final class ForwardModel implements AutoCloseable {
    private final MeshKind kind;
    private final Job job;
    private final List<Part> parts;
    private final Estimate estimate;
    private final double[] uniform;
    private final Optional<Volume> volume;
    private final Optional<String> shortfall;

    /**
     * Some readings on meshes of their own.
     *
     * @param places per measurement of the part, its place in the whole survey; −1 where another part answers for it
     */
    private record Part(MeshSequence meshes, int[] places, SubSurvey work) {
        boolean answers() {
            return Arrays.stream(places).anyMatch(place -> place >= 0);
        }
    }

    /** An earth's readings, with a Jacobian that can be had until the next prediction, if the job is sensitive. */
    public record Predicted(Estimate estimate, Supplier<Jacobian> derivative) {
        public Jacobian jacobian() {
            return derivative.get();
        }
    }

    /** Gathers the parts. A later one takes over the readings that it gives better. */
    static final class Builder {
        private final Job job;
        private final List<Part> parts = new ArrayList<>();
        private Estimate estimate;
        private double[] uniform;

        /** Starts with the whole survey, or with the part that leads it. */
        Builder(Job job, Job leading, Refinement.Refined first) {
            this.job = job;
            int[] places = places(leading);
            Estimate nothing = Estimate.failed(job.measurements().measurementCount());
            estimate = nothing.assumingConvergence().with(first.estimate(), places);
            uniform = first.uniform().length == 0
                    ? first.uniform()
                    : Estimate.replaced(nothing.resistances(), first.uniform(), places);
            parts.add(new Part(first.meshes(), places, work(leading, first.runs())));
        }

        /** Goes on from a model, which must not be used again. */
        Builder(ForwardModel model) {
            job = model.job;
            estimate = model.estimate;
            uniform = model.uniform;
            parts.addAll(model.parts);
        }

        private int[] places(Job part) {
            return part.measurements().placesIn(job.measurements());
        }

        private static SubSurvey work(Job part, List<MeshRun> runs) {
            return new SubSurvey(
                    part.measurements().measurementCount(), part.measurements().loadCount(), runs);
        }

        SubSurvey add(Job part, Refinement.Refined refined) {
            int[] places = take(part, refined.estimate(), refined.uniform());
            parts.add(new Part(refined.meshes(), places, work(part, refined.runs())));
            return parts.get(parts.size() - 1).work;
        }

        /** Adds the model of a sub-survey, which must not be used again. */
        void add(ForwardModel other) {
            int[] places = take(other.job, other.estimate, other.uniform);
            for (Part part : other.parts) {
                parts.add(new Part(
                        part.meshes,
                        Arrays.stream(part.places)
                                .map(m -> m < 0 ? -1 : places[m])
                                .toArray(),
                        part.work));
            }
        }

        /** Takes over the better readings, and returns their places. */
        private int[] take(Job part, Estimate finer, double[] itsUniform) {
            int[] places = places(part);
            BitSet taken = new BitSet();
            for (int m = 0; m < places.length; m++) {
                if (Double.isNaN(estimate.resistances()[places[m]])
                        || (finer.converged() && isBetter(finer, m, places[m]))) {
                    taken.set(places[m]);
                } else {
                    places[m] = -1;
                }
            }
            for (Part earlier : parts) {
                int[] own = earlier.places;
                Arrays.setAll(own, m -> own[m] < 0 || taken.get(own[m]) ? -1 : own[m]);
            }
            estimate = estimate.with(finer, places);
            uniform = uniform.length == 0 ? uniform : Estimate.replaced(uniform, itsUniform, places);
            return places;
        }

        /** Whether a reading of the part has no value yet. */
        boolean lacks(Job part) {
            return Arrays.stream(places(part)).anyMatch(m -> Double.isNaN(estimate.resistances()[m]));
        }

        /** A finer value is taken if it meets the accuracy, is surer than the old one, or shows that one to be wrong. */
        private boolean isBetter(Estimate finer, int m, int place) {
            double error = finer.relativeErrors()[m];
            double old = estimate.relativeErrors()[place];
            double gap = Math.abs(finer.resistances()[m] / estimate.resistances()[place] - 1);
            return error <= Math.max(job.accuracy(), old) || gap > error + old;
        }

        /** Whether a reading of the part still misses the accuracy. */
        boolean misses(Job part) {
            return Arrays.stream(places(part))
                    .anyMatch(m -> !estimate.nearNull()[m] && estimate.relativeErrors()[m] > job.accuracy());
        }

        ForwardModel build(MeshKind kind, Optional<Volume> volume, Optional<String> shortfall) {
            return new ForwardModel(this, kind, volume, shortfall);
        }
    }

    private ForwardModel(Builder built, MeshKind kind, Optional<Volume> volume, Optional<String> shortfall) {
        this.kind = kind;
        job = built.job;
        parts = List.copyOf(built.parts);
        estimate = built.estimate;
        uniform = built.uniform;
        this.volume = volume;
        this.shortfall = shortfall;
    }

    public Predicted predict(ScaledEarth earth) {
        Estimate merged = estimate.assumingConvergence();
        Map<Part, MeshSequence.Solved> solutions = new LinkedHashMap<>();
        for (Part part : parts) {
            if (part.answers()) {
                MeshSequence.Solved solved = part.meshes.solve(earth);
                merged = merged.with(solved.estimate(), part.places);
                solutions.put(part, solved);
                if (parts.size() > 1 && !job.isSensitive()) {
                    part.meshes.close();
                }
            }
        }
        return new Predicted(merged, () -> jacobian(solutions));
    }

    private Jacobian jacobian(Map<Part, MeshSequence.Solved> solutions) {
        List<Jacobian.Block> blocks = new ArrayList<>();
        solutions.forEach((part, solved) ->
                solved.derivative().get().forEach(term -> blocks.add(new Jacobian.Block(term, rows(part)))));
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

    /** The whole survey's meshes, coarsest first. */
    public List<MeshRun> runs() {
        return parts.get(0).work.grids();
    }

    public List<SubSurvey> subSurveys() {
        return parts.stream().skip(1).map(Part::work).toList();
    }

    @Override
    public void close() {
        parts.forEach(part -> part.meshes.close());
    }
}
