package dev.resistivity.ecmg.internal;

import dev.resistivity.ecmg.internal.batch.BatchCascade;
import dev.resistivity.ecmg.internal.batch.Eligibility;
import dev.resistivity.ecmg.internal.batch.WarmUp;
import dev.resistivity.ecmg.internal.common.Method;
import dev.resistivity.ecmg.internal.common.Options;
import dev.resistivity.ecmg.internal.single.SingleCascade;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.ForwardSolver;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Settings;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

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

    @Override
    public boolean takesSmallSteps() {
        return method == Method.ECMG;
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
        return new Engines(
                request, batched ? new BatchCascade(method, request, settings) : single, single, takesSmallSteps());
    }

    @Override
    public void warmUp() {
        if (hasBatchEngine()) {
            WarmUp.run();
        }
    }
}
