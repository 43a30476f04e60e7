package dev.resistivity.internal.io.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resistivity.internal.Outside;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.io.model.ModelFiles.Overrides;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReferenceCasesTest {
    @Test
    void everyCaseReadsWithItsElectrodesWhereTheyBelong() throws IOException {
        List<Path> cases;
        try (Stream<Path> folders = Files.list(Outside.shared("cases"))) {
            cases = folders.filter(f -> Files.exists(f.resolve("model.yaml"))).toList();
        }
        assertThat(cases).isNotEmpty();
        for (Path folder : cases) {
            String name = folder.getFileName().toString();
            Model model = ModelFiles.read(folder.resolve("model.yaml"), Overrides.NONE);
            Terrain terrain = model.earth().terrain();
            assertThat(terrain)
                    .as(name)
                    .isInstanceOf(name.endsWith("ridge") ? Terrain.Profile.class : Terrain.Flat.class);
            assertThat(model.notes()).as(name).noneMatch(note -> note.contains("warning") || note.contains("moved"));
            assertThat(model.survey().readings())
                    .as(name)
                    .hasSize(Files.readAllLines(folder.resolve("expected.csv")).size() - 1);
            for (Point e : model.survey().electrodes()) {
                assertThat(e.z() == terrain.elevation(e.x(), e.y())).as(name).isEqualTo(!name.equals("boreholes"));
            }
        }
    }
}
