package dev.resistivity.internal.io.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resistivity.internal.domain.model.ColourMap;
import dev.resistivity.internal.domain.model.FigureStyle;
import dev.resistivity.internal.domain.model.Interval;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FigureKeysTest {
    @Test
    void optionsWinOverKeysAndAModelMayOutlineItself(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("site.yaml"), """
                earth: {resistivity: 100, layers: [{thickness: 2, resistivity: 10}]}
                survey: {electrodes: {line: {from: [0, 0], spacing: 1, count: 6}}, array: wenner}
                output: {title: Dam 3, colour-range: [5, 500], colour-map: Turbo, max-depth: 8, outlines: site.yaml}
                """);
        FigureStyle style = FigureKeys.with(
                ModelFiles.read(file, ModelFiles.Overrides.NONE).figures(), Map.of("colour-range", "1, 20"));
        assertThat(style.title()).contains("Dam 3");
        assertThat(style.range()).contains(new Interval(1, 20));
        assertThat(style.map()).isEqualTo(ColourMap.TURBO);
        assertThat(style.maxDepth()).contains(8.0);
        assertThat(style.outlines().orElseThrow().layers()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            colour-range | 500,5     | give the lower one first
            colour-range | 5         | two resistivities
            colour-map   | virdis    | viridis
            max-depth    | -3        | a positive length
            outlines     | none.yaml | there is no file
            """)
    void aBadOptionIsNamed(String name, String value, String cause) {
        assertThatThrownBy(() -> FigureKeys.with(FigureStyle.DEFAULT, Map.of(name, value)))
                .hasMessageContainingAll("--" + name, cause);
    }
}
