package dev.resistivity.ecmg.internal;

import dev.resistivity.ecmg.internal.common.Method;
import dev.resistivity.ecmg.internal.single.SingleCascade;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.ForwardSolver;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Settings;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/** One method, as a solver. */
public record EcmgSolver(Method method) implements ForwardSolver {
    @Override
    public String description() {
        return method.description();
    }

    @Override
    public Set<Capability> capabilities() {
        return EnumSet.complementOf(EnumSet.of(Capability.PRODUCTS));
    }

    @Override
    public Map<String, String> options() {
        return SingleCascade.options(method);
    }

    @Override
    public Cascade prepare(Request request, Settings settings) {
        return new SingleCascade(method, request, settings);
    }
}
