package dev.resistivity.internal.forward.section;

import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.forward.Estimate;
import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.Measurements;
import dev.resistivity.internal.forward.MeshSequence;
import dev.resistivity.solver.Measurement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Splits the doubtful readings of a long line into sub-surveys along it. */
final class Stretches {
    private Stretches() {}

    /** Each takes readings in the order of their first electrodes, until it has two thirds of a long line's. */
    static MeshSequence.SubSurveys of(Job job, Frame frame, Estimate estimate) {
        Measurements measurements = job.measurements();
        double[] places = new double[estimate.count()];
        Arrays.setAll(
                places,
                m -> frame.toLocal(measurements.position(
                                measurements.measurement(m).source()))
                        .x());
        List<Integer> doubtful = Arrays.stream(estimate.above(FittedConstants.DOUBT * job.accuracy()))
                .boxed()
                .sorted(Comparator.comparingDouble(m -> places[m]))
                .toList();
        List<Job> jobs = new ArrayList<>();
        BitSet taken = new BitSet();
        Set<Integer> electrodes = new HashSet<>(Set.of(Measurement.NONE));
        for (int i = 0; i < doubtful.size(); i++) {
            Measurement m = measurements.measurement(doubtful.get(i));
            taken.set(doubtful.get(i));
            electrodes.addAll(List.of(m.source(), m.counterSource(), m.receiver(), m.counterReceiver()));
            if (i == doubtful.size() - 1 || 3 * electrodes.size() > 2 * FittedConstants.LONG_LINE) {
                jobs.add(job.subSurvey(taken.stream().toArray()));
                taken.clear();
                electrodes.retainAll(Set.of(Measurement.NONE));
            }
        }
        return new MeshSequence.SubSurveys(jobs, true);
    }
}
