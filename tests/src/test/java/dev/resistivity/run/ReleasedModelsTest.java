package dev.resistivity.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.internal.io.model.ModelFiles;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The first release's example models must keep opening. Their copies are never edited. */
class ReleasedModelsTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            # name, background's xx, layers, bodies, last body's xx, electrodes, flat, gridded
            anisotropy,       82.5, 1, 0,     , 24, true,  false
            blocks,           100,  1, 2, 2000, 96, true,  false
            boreholes,        100,  0, 1, 20,   20, true,  false
            chargeability,    300,  0, 1, 300,  16, true,  false
            curved-bodies,    100,  0, 5, 250,  24, true,  false
            gridded,          100,  0, 0,     , 16, true,  true
            inversion,        100,  0, 0,     ,   , true,  false
            remote-electrode, 30,   1, 0,     , 17, true,  false
            sounding,         500,  2, 0,     ,   , true,  false
            survey-design,    80,   0, 1, 1e8,  16, true,  false
            terrain-grid,     200,  1, 0,     , 13, false, false
            terrain-points,   120,  0, 1, 1e6,  18, false, false
            terrain-profile,  40,   2, 0,     , 16, false, false
            """)
    void opens(
            String name,
            double background,
            int layers,
            int bodies,
            Double lastBody,
            Integer electrodes,
            boolean flat,
            boolean gridded) {
        var model = ModelFiles.read(
                Path.of("src/test/resources/release/models", name + ".yaml"), ModelFiles.Overrides.NONE);
        var earth = model.earth();
        assertThat(earth.background().resistivity().xx()).isCloseTo(background, within(1e-9));
        assertThat(earth.layers()).hasSize(layers);
        assertThat(earth.bodies()).hasSize(bodies);
        if (lastBody != null) {
            assertThat(earth.bodies().get(bodies - 1).material().resistivity().xx())
                    .isEqualTo(lastBody);
        }
        if (electrodes != null) {
            assertThat(model.survey().electrodes()).hasSize(electrodes);
        }
        assertThat(model.survey().readings()).isNotEmpty();
        assertThat(earth.isFlat()).isEqualTo(flat);
        assertThat(earth.gridded().isPresent()).isEqualTo(gridded);
    }
}
