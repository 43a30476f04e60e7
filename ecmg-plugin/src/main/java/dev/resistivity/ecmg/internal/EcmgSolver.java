package dev.resistivity.ecmg.internal;

import dev.resistivity.ecmg.internal.batch.BatchCascade;
import dev.resistivity.ecmg.internal.batch.Eligibility;
import dev.resistivity.ecmg.internal.batch.WarmUp;
import dev.resistivity.ecmg.internal.common.Method;
import dev.resistivity.ecmg.internal.common.Options;
import dev.resistivity.ecmg.internal.single.SingleCascade;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.ForwardSolver;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Problem;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.Solution;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One method, as a solver. The first grid's problem decides which engine serves. */
public record EcmgSolver(Method method) implements ForwardSolver {
    @Override
    public String description() {
        return method.description();
    }

    @Override
    public Set<Capability> capabilities() {
        Set<Capability> capabilities = EnumSet.of(
                Capability.TENSOR_COEFFICIENT,
                Capability.SHIFTED_GRID,
                Capability.FUNCTIONS,
                Capability.FIELDS,
                Capability.EXTRAPOLATION);
        if (hasBatchEngine()) {
            capabilities.add(Capability.PRODUCTS);
        }
        return capabilities;
    }

    private boolean hasBatchEngine() {
        return method == Method.ECMG || method == Method.ECMG_JCG;
    }

    @Override
    public Map<String, String> options() {
        return Options.help(method);
    }

    @Override
    public Cascade prepare(Request request, Settings settings) {
        boolean products = request.extras().contains(Request.Extra.PRODUCTS);
        boolean batched = hasBatchEngine() && Eligibility.admits(request);
        if (products && !batched) {
            throw new IllegalArgumentException("products come from ecmg or ecmg-jcg, and not with first guesses");
        }
        Cascade single = new SingleCascade(method, request, settings);
        return batched ? new Either(new BatchCascade(method, request, settings), single, products) : single;
    }

    @Override
    public void warmUp() {
        if (hasBatchEngine()) {
            WarmUp.run();
        }
    }

    private static final class Either implements Cascade {
        private final Cascade batch;
        private final Cascade single;
        private final boolean needsBatch;
        private @Nullable Cascade chosen;

        Either(Cascade batch, Cascade single, boolean needsBatch) {
            this.batch = batch;
            this.single = single;
            this.needsBatch = needsBatch;
        }

        @Override
        public Solution solve(Problem problem) {
            if (chosen == null) {
                chosen = Eligibility.admits(problem) && Eligibility.fitsFloats(problem) ? batch : single;
            }
            if (chosen == batch ? !Eligibility.admits(problem) : needsBatch) {
                throw new IllegalArgumentException("every grid must pose the same kind of problem, and products need"
                        + " nodal loads, β as numbers within the range of floats, and Robin faces without data");
            }
            return chosen.solve(problem);
        }

        @Override
        public long memoryFor(Grid grid) {
            return chosen != null ? chosen.memoryFor(grid) : Math.min(batch.memoryFor(grid), single.memoryFor(grid));
        }

        @Override
        public void rewind() {
            batch.rewind();
            single.rewind();
            chosen = null;
        }

        @Override
        public void close() {
            batch.close();
            single.close();
        }
    }
}
