package dev.resistivity.ecmg.internal.batch;

import static jdk.incubator.vector.FloatVector.SPECIES_PREFERRED;

import java.util.concurrent.TimeUnit;
import jdk.incubator.vector.FloatVector;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The kernels on one thread, beside that thread's limits. {@code tests/benchmarks/kernels.py} runs these. */
@Fork(1)
@Warmup(iterations = 6, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@State(Scope.Thread)
public class KernelBenchmark {
    private static final int FMA_ROUNDS = 10_000;

    /** The second cache holds the first lattice, and no cache the second. */
    @Param({"33x9x9", "129x97x57"})
    public String size;

    private final Team team = new Team(Kernels.best(), Examples.SERIAL);
    private final Kernels kernels = team.kernels();
    private Lattice on;
    private Stencil stencil;
    private float[] a;
    private float[] b;
    private float[] x;

    /** JMH reports these per second. Bytes count each array that is read or written once. */
    @AuxCounters(AuxCounters.Type.OPERATIONS)
    @State(Scope.Thread)
    public static class Work {
        public long nodes;
        public long flops;
        public long bytes;
    }

    @Setup
    public void assemble() {
        int[] cells = new int[3];
        String[] counts = size.split("x", -1);
        for (int axis = 0; axis < 3; axis++) {
            cells[axis] = Integer.parseInt(counts[axis]) - 1;
        }
        stencil = Examples.assembled(Examples.problem(Examples.grid(cells), 0, 10, 1), kernels.lanes());
        on = stencil.lattice();
        a = stencil.entries();
        b = Examples.random(on, 1);
        x = Examples.random(on, 2);
    }

    private void count(Work work, int flopsPerLane, int vectors, int matrices) {
        long nodes = (long) on.plane() * on.nz();
        work.nodes += nodes;
        work.flops += nodes * flopsPerLane * on.lanes();
        work.bytes += nodes * Float.BYTES * (vectors * on.lanes() + matrices * Stencil.SLOTS);
    }

    @Benchmark
    public void sweepUp(Work work) {
        team.sweep(on, 1, (from, to, dot) -> kernels.sweepUp(a, on.nx(), on.plane(), b, x, from, to));
        count(work, 27, 2, 1);
    }

    @Benchmark
    public void sweptResidual(Work work) {
        team.eachRow(on, (from, to, dot) -> kernels.sweptResidual(a, on.nx(), on.plane(), b, from, to, x, on.at(0)));
        count(work, 26, 1, 1);
    }

    @Benchmark
    public void sweepDown(Work work) {
        team.sweep(on, -1, (from, to, dot) -> kernels.sweepDown(a, on.nx(), on.plane(), b, x, from, to, dot));
        count(work, 55, 3, 1);
    }

    @Benchmark
    public void apply(Work work) {
        team.apply(stencil, 1, b, x);
        count(work, 82, 2, 1);
    }

    @Benchmark
    public void gram(Work work) {
        float[] sums = new float[Correction.GROUP * on.lanes()];
        team.eachRow(on, (from, to, dot) -> kernels.gram(b, on.at(from), x, on.at(from), to - from, sums));
        count(work, 2 * Correction.GROUP, 2, 0);
    }

    /** The limit in bandwidth: two streams in and one out. */
    @Benchmark
    public void triad(Work work) {
        team.eachRow(
                on, (from, to, dot) -> kernels.blend(1, a, on.at(from), 2, b, on.at(from), x, on.at(from), to - from));
        count(work, 3, 3, 0);
    }

    /** The limit in arithmetic: eight independent chains of multiply-adds in registers. */
    @Benchmark
    public void multiplyAdds(Work work) {
        FloatVector half = FloatVector.broadcast(SPECIES_PREFERRED, 0.5f);
        FloatVector s0 = FloatVector.fromArray(SPECIES_PREFERRED, b, on.at(on.margin()));
        FloatVector s1 = s0.add(half);
        FloatVector s2 = s1.add(half);
        FloatVector s3 = s2.add(half);
        FloatVector s4 = s3.add(half);
        FloatVector s5 = s4.add(half);
        FloatVector s6 = s5.add(half);
        FloatVector s7 = s6.add(half);
        for (int round = 0; round < FMA_ROUNDS; round++) {
            s0 = half.fma(half, s0);
            s1 = half.fma(half, s1);
            s2 = half.fma(half, s2);
            s3 = half.fma(half, s3);
            s4 = half.fma(half, s4);
            s5 = half.fma(half, s5);
            s6 = half.fma(half, s6);
            s7 = half.fma(half, s7);
        }
        s0.add(s1).add(s2).add(s3).add(s4).add(s5).add(s6).add(s7).intoArray(x, 0);
        work.flops += 16L * FMA_ROUNDS * on.lanes();
    }
}
