package dev.resistivity.internal.io.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.resistivity.internal.Outside;
import dev.resistivity.internal.cli.Main;
import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.io.model.ModelFiles.Overrides;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExamplesTest {
    private static final String SCHEMA_TEXT = printedSchema();
    private static final Schema SCHEMA =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(SCHEMA_TEXT);

    private static String printedSchema() {
        StringWriter out = new StringWriter();
        assertThat(Main.execute(new PrintWriter(out), new PrintWriter(new StringWriter()), "schema"))
                .isZero();
        return out.toString();
    }

    private static String manual() throws IOException {
        return Files.readString(Outside.ROOT.resolve("docs/model-file.md"))
                + Files.readString(Outside.ROOT.resolve("docs/ground.md"));
    }

    static List<String> examples() throws IOException {
        List<String> examples = new ArrayList<>();
        try (Stream<Path> files = Files.list(Models.FOLDER)) {
            for (Path file :
                    files.filter(f -> f.toString().endsWith(".yaml")).sorted().toList()) {
                examples.add(Files.readString(file));
            }
        }
        Pattern.compile("(?s)```yaml\n(.*?)```")
                .matcher(manual())
                .results()
                .forEach(block -> examples.add(Models.completed(block.group(1))));
        return examples;
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("examples")
    void readsWithoutWarningsAndFitsTheSchema(String example) {
        assertThat(Models.read(example).notes()).as(example).noneMatch(note -> note.contains("warning"));
        assertThat(SCHEMA.validate(example, InputFormat.YAML)).as(example).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "acuracy: 0.01",
                "accuracy: 0.5",
                "threads: 1.5",
                "memory: lots",
                "earth: {resistivity: 0}",
                "earth: {layers: []}",
                "earth: {resistivity: {xx: 1, yy: 1}}",
                "earth: {resistivity: 1, bodies: [{resistivity: 1}]}",
                "earth: {resistivity: 1, bodies: [{resistivity: 1, box: {z: [0, 1], depth: [0, 1]}}]}",
                "survey: {electrodes: [[0, 0], [1, 0]], readings: [[1, 0, 2]]}",
                "output: {export: [excel]}"
            })
    void theSchemaRefusesWhatTheReaderRefuses(String text) {
        assertThatThrownBy(() -> Models.read(text)).isInstanceOf(InputException.class);
        assertThat(SCHEMA.validate(Models.completed(text), InputFormat.YAML)).isNotEmpty();
    }

    @Test
    void theManualNamesEveryKey() throws IOException {
        String manual = manual();
        List<String> keys = Pattern.compile("\"([a-z0-9-]+)\" : \\{\\s+\"description\"")
                .matcher(SCHEMA_TEXT)
                .results()
                .map(key -> key.group(1))
                .toList();
        assertThat(keys)
                .contains("thickness")
                .allMatch(key -> manual.contains("`" + key + "`") || manual.contains("`" + key + ":"));
    }

    @Test
    void blocksIsTheReferenceCase() {
        Model ours = ModelFiles.read(Models.FOLDER.resolve("blocks.yaml"), Overrides.NONE);
        Model reference = ModelFiles.read(Outside.shared("cases/blocks/model.yaml"), Overrides.NONE);
        assertThat(ours.earth()).isEqualTo(reference.earth());
        assertThat(ours.survey()).isEqualTo(reference.survey());
    }

    @Test
    void aDamagedExampleGivesAModelOrAMessageWithItsLine() throws IOException {
        Random random = new Random(5);
        int refused = 0;
        for (String example : examples()) {
            for (int trial = 0; trial < 150; trial++) {
                String damaged = Damage.to(example, random);
                try {
                    Models.read(damaged);
                } catch (InputException e) {
                    refused++;
                    assertThat(e.getMessage())
                            .as(damaged)
                            .containsPattern("m\\.yaml:[1-9]\\d*: ")
                            .doesNotContain("\n");
                } catch (RuntimeException e) {
                    throw new AssertionError(damaged, e);
                }
            }
        }
        assertThat(refused).isGreaterThan(1000);
    }
}
