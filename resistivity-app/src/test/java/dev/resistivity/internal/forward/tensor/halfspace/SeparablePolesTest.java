package dev.resistivity.internal.forward.tensor.halfspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.internal.cli.HostModule;
import dev.resistivity.internal.forward.Solvers;
import dev.resistivity.internal.forward.tensor.grid.NestedGrids;
import dev.resistivity.internal.forward.tensor.grid.Site;
import dev.resistivity.internal.forward.tensor.grid.Sites;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeparablePolesTest {
    @ParameterizedTest
    @ValueSource(doubles = {30, 3e7})
    void theModesGiveWhatTheSolverFinds(double padding, @TempDir Path folder) throws IOException {
        Random random = new Random(2);
        StringJoiner points = new StringJoiner(", ");
        for (int e = 0; e < 24; e++) {
            points.add(List.of(e % 6 * 4 + random.nextDouble(), e / 6 * 4 + random.nextDouble(), -(e % 3) * 1.3)
                    .toString());
        }
        NestedGrids mesh = Sites.mesh(folder, """
                earth: {resistivity: {along: 2, across: 7}, topography: {flat: 0}}
                survey: {electrodes: {points: [%s]}, array: pole-pole}
                """.formatted(points), padding);
        Site site = mesh.site();
        Request request = Request.measuring(site.layout().pairs(), 1e-6, 1);
        try (Cascade solver = HostModule.injector(List.of())
                .getInstance(Solvers.class)
                .named("ecmg")
                .prepare(request, Settings.defaults())) {
            double[] solved =
                    Poles.solved(solver, site.anisotropy(), mesh.level(0)).values();
            double[] separated = SeparablePoles.on(mesh.level(0), site.layout().pairs(), site.anisotropy())
                    .values();
            assertThat(solved.length).isGreaterThan(20);
            for (int pair = 0; pair < solved.length; pair++) {
                assertThat(separated[pair]).isCloseTo(solved[pair], withinPercentage(1e-3));
            }
        }
    }
}
