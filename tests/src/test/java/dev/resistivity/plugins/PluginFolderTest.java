package dev.resistivity.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.api.Options;
import dev.resistivity.api.ParameterGrid;
import dev.resistivity.api.Simulation;
import dev.resistivity.api.Survey;
import dev.resistivity.internal.Outside;
import dev.resistivity.internal.cli.HostModule;
import dev.resistivity.internal.cli.Main;
import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.forward.Solvers;
import dev.resistivity.plugins.tiny.TinyModule;
import dev.resistivity.plugins.tiny.TinySolver;
import dev.resistivity.solver.SolverModule;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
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
    void invertUsesADroppedInSolver() throws Exception {
        pack("lent.jar", Lent.class.getName());
        Path model = Files.writeString(
                home.resolve("model.yaml"),
                "earth: {resistivity: 100}\nsolver: lent\nsurvey: {file: "
                        + Outside.ROOT.resolve("models/data/noisy-line.dat") + "}");
        String[] command = {
            "invert",
            model.toString(),
            "--out",
            home.resolve("out").toString(),
            "--accuracy",
            "0.1",
            "--plugins",
            plugins.toString()
        };
        StringWriter said = new StringWriter();
        PrintWriter err = new PrintWriter(said, true);
        assertThat(Main.execute(err, err, Arrays.copyOf(command, 6))).isEqualTo(2);
        assertThat(said.toString()).contains("there is no solver 'lent'");
        assertThat(Main.execute(err, err, command)).as(said.toString()).isZero();
        assertThat(home.resolve("out/summary.json")).content().contains("\"solver\": \"lent\"", "\"fitted\": true");
    }

    /** The tiny solver gives no sensitivities, so this module offers ours under a name of its own. */
    public static final class Lent extends SolverModule {
        @Override
        protected void configure() {
            bindSolver("lent")
                    .toInstance(HostModule.injector(List.of())
                            .getInstance(Solvers.class)
                            .named("ecmg"));
        }
    }

    @Test
    void theApiUsesADroppedInSolver() throws Exception {
        pack("tiny.jar", TinyModule.class.getName());
        Survey survey = Survey.of(new double[] {0, 0, 0, 2, 0, 0, 4, 0, 0, 6, 0, 0}, new int[] {1, 4, 2, 3});
        ParameterGrid layers = ParameterGrid.of(new double[] {0, 1}, new double[] {0, 1}, new double[] {-4, -2, 0});
        Options options =
                Options.defaults().withAccuracy(0.02).withSolver("tiny").withPlugins(plugins);
        double[] resistivities = {30, 100};
        try (Simulation simulation = Simulation.prepare(survey, layers, resistivities, options)) {
            assertThat(simulation.predict(resistivities).resistances()[0])
                    .isCloseTo(wennerByImages(), withinPercentage(2));
        }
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
        assertThatThrownBy(() -> HostModule.injector(List.of(plugins)))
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
