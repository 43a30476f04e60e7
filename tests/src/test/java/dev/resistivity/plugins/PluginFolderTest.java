package dev.resistivity.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.forward.Solvers;
import dev.resistivity.plugins.tiny.TinyModule;
import dev.resistivity.plugins.tiny.TinySolver;
import dev.resistivity.solver.SolverModule;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginFolderTest {
    @TempDir
    Path home;

    private Path plugins;

    @BeforeEach
    void makeFolder() throws IOException {
        plugins = Files.createDirectory(home.resolve("plugins"));
    }

    @Test
    void aJarInTheFolderSimulatesASurvey() throws Exception {
        pack("tiny.jar", TinyModule.class.getName());
        Path model = Files.writeString(home.resolve("model.yaml"), """
                earth: {resistivity: 30, layers: [{thickness: 2, resistivity: 100}]}
                survey:
                  electrodes: {line: {from: [0, 0], to: [6, 0], count: 4}}
                  array: {type: wenner}
                accuracy: 0.02
                solver: tiny
                """);

        Process run = Program.with(List.of("-Dresistivity.home=" + home), "run", model, "--out", home.resolve("out"))
                .start();

        String said = new String(run.getInputStream().readAllBytes(), UTF_8);
        assertThat(run.waitFor()).as(said).isZero();
        assertThat(Program.resistances(home.resolve("out"))[0]).isCloseTo(wennerByImages(), withinPercentage(2));
    }

    /** A spacing of 2 m on 2 m of 100 ohm m over 30. */
    private static double wennerByImages() {
        double sum = 1;
        for (int n = 1; n < 100; n++) {
            sum += 4 * Math.pow(-70.0 / 130, n) * (1 / Math.hypot(1, 2 * n) - 1 / Math.hypot(2, 2 * n));
        }
        return 100 * sum / (2 * Math.PI * 2);
    }

    @Test
    void aDamagedJarIsNamed() throws IOException {
        Files.writeString(plugins.resolve("cut.jar"), "PK");
        assertRefused("cut.jar");
    }

    @Test
    void aMissingModuleIsNamed() throws Exception {
        pack("odd.jar", "org.example.Missing");
        assertRefused("odd.jar", "org.example.Missing");
    }

    @Test
    void aNameThatIsTakenIsRefused() throws Exception {
        pack("twin.jar", Twin.class.getName());
        assertRefused("twin.jar", "ecmg");
    }

    public static final class Twin extends SolverModule {
        @Override
        protected void configure() {
            bindSolver("ecmg").to(TinySolver.class);
        }
    }

    private void assertRefused(String... named) {
        assertThatThrownBy(() -> Solvers.discover(List.of(plugins)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(named);
    }

    private void pack(String name, String module) throws Exception {
        Path classes = Path.of(TinyModule.class.getResource("TinyModule.class").toURI())
                .getParent();
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(plugins.resolve(name)));
                DirectoryStream<Path> files = Files.newDirectoryStream(classes)) {
            for (Path file : files) {
                jar.putNextEntry(
                        new ZipEntry(TinyModule.class.getPackageName().replace('.', '/') + "/" + file.getFileName()));
                Files.copy(file, jar);
            }
            jar.putNextEntry(new ZipEntry("META-INF/services/" + SolverModule.class.getName()));
            jar.write(module.getBytes(UTF_8));
        }
    }
}
