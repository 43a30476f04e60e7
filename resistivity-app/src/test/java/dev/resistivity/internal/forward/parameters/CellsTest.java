package dev.resistivity.internal.forward.parameters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.io.model.ModelFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CellsTest {
    private static final String LINE =
            "survey: {electrodes: {line: {from: %s, spacing: 0.5, count: 20}}, array: wenner}\n";

    @TempDir
    Path folder;

    private Model model(String text) throws IOException {
        return ModelFiles.read(Files.writeString(folder.resolve("model.yaml"), text), ModelFiles.Overrides.NONE);
    }

    @Test
    void cellsReachAsFarBelowABedAsBelowTheGround() throws IOException {
        String earth = "earth: {resistivity: 50, topography: {flat: 0}}\n";
        ParameterCells dry = new CellDesign(model(earth + LINE.formatted("[0, 0]"))).cells(Double.NaN, Double.NaN);
        ParameterCells wet =
                new CellDesign(model(earth + LINE.formatted("[0, 0, -0.7]"))).cells(Double.NaN, Double.NaN);

        assertThat(Arrays.stream(wet.z(), 0, dry.z().length).map(z -> z + 0.7).toArray())
                .containsExactly(dry.z(), within(1e-9));
        assertThat(wet.count(2)).isGreaterThan(dry.count(2));
    }

    @Test
    void smoothingDoesNotCrossAThinFixedSheet() throws IOException {
        Model model = model("""
                earth:
                  resistivity: 50
                  bodies: [{polygon: {section: [[2, -1.01], [7, -1.01], [7, -1.02], [2, -1.02]]}, resistivity: 1e6, fixed: true}]
                """ + LINE.formatted("[0, 0]"));
        ParameterCells cells = new ParameterCells(
                Frame.MAP, new double[] {0, 2, 4, 6}, new double[] {-1, 1}, new double[] {-3, -1, 0}, true);
        FixedGround fixed = new FixedGround(model.earth(), cells);

        assertThat(fixed.cells()).containsOnly(false);
        assertThat(List.of(fixed.joins(0, 3), fixed.joins(1, 4), fixed.joins(1, 2)))
                .containsExactly(true, false, true);
    }

    @Test
    void theEndsOfABodyAlongTheStrikeMakeNoCells() throws IOException {
        ParameterCells cells = EarthCells.of(model("""
                earth:
                  resistivity: 50
                  bodies:
                  - {polygon: {section: [[2, -1], [7, -1], [5, -3]]}, resistivity: 5}
                  - {box: {x: [8, 1e5], y: [-1e5, 1e5], z: [-1e5, -2]}, resistivity: 500}
                """ + LINE.formatted("[0, 0]")));

        assertThat(cells.count(1)).isEqualTo(1);
        assertThat(cells.x()).contains(2, 7, 8);
        assertThat(Stream.of(cells.x(), cells.y(), cells.z()).flatMapToDouble(Arrays::stream))
                .allMatch(edge -> Math.abs(edge) < 20);
    }
}
