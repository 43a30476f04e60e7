package dev.resistivity.ecmg.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.ecmg.internal.batch.BatchCascade;
import dev.resistivity.ecmg.internal.common.Method;
import dev.resistivity.ecmg.internal.single.SingleCascade;
import dev.resistivity.solver.Boundary;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.Coefficient;
import dev.resistivity.solver.Element;
import dev.resistivity.solver.Face;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Load;
import dev.resistivity.solver.Measurement;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Problem;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Settings;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EnginesTest {
    /** In a good conductor u is level, so 1 A leaves through a Robin face of area S at u = 1 / (α S). */
    @Test
    void bothEnginesGiveASlopingRobinFaceItsTrueArea() {
        Grid grid = Grid.unitCube(1, 1, 2).shifted(new double[] {0, 0.75, 0, 0.75});
        Problem problem = new Problem(
                grid,
                new Coefficient.Scalar(new Field.Constant(1e4)),
                Element.CONSISTENT,
                Map.of(Face.Z_HIGH, new Boundary.Robin(new Field.Constant(2), Field.ZERO)),
                List.of(new Load.Nodal(new int[] {0}, new double[] {1})));
        Request request = Request.measuring(Pairs.of(List.of(Measurement.of(0, 0))), 1e-4, 1);
        try (Cascade batch = new BatchCascade(Method.ECMG, request, Settings.defaults());
                Cascade single = new SingleCascade(Method.ECMG, request, Settings.defaults())) {
            assertThat(batch.solve(problem).values()[0]).isCloseTo(1 / (2 * 1.25), withinPercentage(1));
            assertThat(single.solve(problem).values()[0]).isCloseTo(1 / (2 * 1.25), withinPercentage(1));
        }
    }

    @Test
    void productsAreForecastByTheEngineThatGivesThem() {
        Request request = Request.measuring(Pairs.of(List.of(Measurement.of(0, 1))), 1e-4, 2)
                .withExtras(Request.Extra.PRODUCTS);
        Grid grid = Grid.unitCube(64, 64, 64);
        try (Cascade offered = new EcmgSolver(Method.ECMG).prepare(request, Settings.defaults());
                Cascade batch = new BatchCascade(Method.ECMG, request, Settings.defaults())) {
            assertThat(offered.memoryFor(grid)).isEqualTo(batch.memoryFor(grid));
        }
    }
}
