package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.result.SubSurvey;
import dev.resistivity.internal.domain.result.Volume;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Gathers the parts of a forward model. A later one takes over the readings that it gives better. For one thread. */
final class Patchwork {
    private final Job job;
    private final EstimateTable table;
    private final List<ForwardModel.Part> parts = new ArrayList<>();
    private final List<SubSurvey> work = new ArrayList<>();

    /** Per measurement, the last part that took it. */
    private final int[] takers;

    private double[] uniform = {};

    Patchwork(Job job) {
        this.job = job;
        int count = job.measurements().measurementCount();
        table = new EstimateTable(Estimate.failed(count).assumingConvergence());
        takers = new int[count];
    }

    private int[] places(Job part) {
        return part.measurements().placesIn(job.measurements());
    }

    /** Adds a part, the first being the whole survey or what leads it. */
    void add(Job part, Refinement.Refined refined, Sharing sharing) {
        int[] places = take(part, refined.estimate(), refined.uniform());
        refined.meshes().ifPresent(meshes -> add(new ForwardModel.Part(meshes, places, sharing)));
        work.add(refined.work());
    }

    /** Adds the model of the survey or of a sub-survey, which must not be used again. */
    void add(ForwardModel other) {
        int[] places = take(other.job(), other.estimate(), other.uniform());
        other.parts().forEach(part -> add(part.moved(place -> places[place])));
        work.addAll(other.work());
    }

    private void add(ForwardModel.Part part) {
        Arrays.stream(part.places()).filter(place -> place >= 0).forEach(place -> takers[place] = parts.size());
        parts.add(part);
    }

    /** Takes over the better readings, and returns their places. */
    private int[] take(Job part, Estimate finer, double[] itsUniform) {
        int[] places = places(part);
        for (int m = 0; m < places.length; m++) {
            if (!Double.isNaN(table.resistances[places[m]]) && !(finer.converged() && isBetter(finer, m, places[m]))) {
                places[m] = -1;
            }
        }
        table.put(finer, places);
        if (work.isEmpty() && itsUniform.length > 0) {
            uniform = new double[takers.length];
            Arrays.fill(uniform, Double.NaN);
        }
        if (uniform.length > 0) {
            EstimateTable.put(itsUniform, places, uniform);
        }
        return places;
    }

    /** A finer value is taken if it meets the accuracy, is surer than the old one, or shows that one to be wrong. */
    private boolean isBetter(Estimate finer, int m, int place) {
        double error = finer.relativeErrors()[m];
        double old = table.relativeErrors[place];
        double gap = Math.abs(finer.resistances()[m] / table.resistances[place] - 1);
        return error <= Math.max(job.accuracy(), old) || gap > error + old;
    }

    /** Whether a reading of the part has no value yet. */
    boolean lacks(Job part) {
        return Arrays.stream(places(part)).anyMatch(m -> Double.isNaN(table.resistances[m]));
    }

    /** Whether any reading so far is held to the accuracy. */
    boolean countsAny() {
        return IntStream.range(0, takers.length)
                .anyMatch(m -> !Double.isNaN(table.resistances[m]) && !table.nearNull[m]);
    }

    /** Whether a reading of the part still misses the accuracy. */
    boolean misses(Job part) {
        return Arrays.stream(places(part))
                .anyMatch(m -> !table.nearNull[m] && table.relativeErrors[m] > job.accuracy());
    }

    /** The model, without the meshes that answer for no reading. Nothing may be added afterwards. */
    ForwardModel finish(MeshKind kind, Optional<Volume> volume, Optional<String> shortfall) {
        List<ForwardModel.Part> answering = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            int own = i;
            ForwardModel.Part part = parts.get(i).moved(place -> takers[place] == own ? place : -1);
            if (Arrays.stream(part.places()).anyMatch(place -> place >= 0)) {
                answering.add(part);
            }
        }
        return new ForwardModel(kind, job, answering, work, table.finish(), uniform, volume, shortfall);
    }
}
