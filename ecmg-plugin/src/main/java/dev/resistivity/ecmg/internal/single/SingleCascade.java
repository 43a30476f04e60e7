package dev.resistivity.ecmg.internal.single;

import dev.resistivity.ecmg.internal.common.Method;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Problem;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.Solution;
import java.util.Map;

/** Climbs the grids with one load at a time. */
public final class SingleCascade implements Cascade {
    public SingleCascade(Method method, Request request, Settings settings) {}

    public static Map<String, String> options(Method method) {
        return Map.of("guess", "serendipity or lagrange");
    }

    @Override
    public Solution solve(Problem problem) {
        throw new UnsupportedOperationException("not built yet");
    }

    @Override
    public long memoryFor(Grid grid) {
        return 0;
    }

    @Override
    public void rewind() {}

    @Override
    public void close() {}
}
