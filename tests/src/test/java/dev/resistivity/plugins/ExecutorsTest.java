package dev.resistivity.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.spark.internal.SparkJars;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Spark with a master, two workers and two executor processes, all on loopback, and with Kryo asked for. */
@DisabledOnOs(OS.WINDOWS)
class ExecutorsTest {
    @TempDir
    Path folder;

    @Test
    void resultsAgreeWithTheLocalOnesThoughAnExecutorIsKilled() throws Exception {
        Path local = Files.writeString(folder.resolve("local.yaml"), """
                earth:
                  resistivity: 100
                  bodies: [{box: {x: [10, 20], y: [-5, 5], z: [-10, -5]}, resistivity: 20}]
                survey:
                  electrodes: {line: {from: [0, 0], to: [45, 0], count: 10}}
                  array: {type: dipole-dipole, max-n: 6}
                """);
        Path shared = Files.writeString(
                folder.resolve("model.yaml"),
                Files.readString(local) + "\nsolver: {name: spark, options: {master: 'local-cluster[2,1,1024]'}}\n");
        Process alone = Program.with(List.of(), "run", local, "--out", folder.resolve("local"))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(alone.waitFor()).isZero();

        // Before they are packaged, the modules are folders, which Spark cannot send.
        String kryo = "-Dspark.serializer=org.apache.spark.serializer.KryoSerializer";
        List<String> flags = Program.classPath().contains("/target/classes")
                ? List.of(kryo, "-Dspark.executor.extraClassPath=" + Program.classPath())
                : List.of(kryo);
        ProcessBuilder driver = Program.with(flags, "run", shared, "--out", folder.resolve("shared"));
        driver.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        sparkHome().toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "JAVA_HOME",
                        System.getProperty("java.home")));
        Process run = driver.start();
        try {
            String said = killAnExecutorAfterTheSecondGrid(run);
            assertThat(run.waitFor()).as(said).isZero();
            assertThat(said).contains("Lost executor");
        } finally {
            run.descendants().forEach(ProcessHandle::destroyForcibly);
            run.destroyForcibly();
        }

        double[] expected = Program.resistances(folder.resolve("local"));
        double[] found = Program.resistances(folder.resolve("shared"));
        assertThat(found).hasSameSizeAs(expected);
        for (int reading = 0; reading < found.length; reading++) {
            assertThat(found[reading]).isCloseTo(expected[reading], withinPercentage(0.1));
        }
    }

    private static String killAnExecutorAfterTheSecondGrid(Process run) throws IOException {
        StringBuilder said = new StringBuilder();
        int grids = 0;
        try (BufferedReader lines = run.inputReader(UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                said.append(line).append('\n');
                if (line.startsWith("grid") && ++grids == 2) {
                    List<ProcessHandle> executors = run.children().toList();
                    assertThat(executors).hasSize(2);
                    executors.get(0).destroyForcibly();
                }
            }
        }
        assertThat(grids).as(said.toString()).isGreaterThan(2);
        return said.toString();
    }

    /** The least that Spark's workers take for an installation. */
    private Path sparkHome() throws IOException {
        Path jars = Files.createDirectories(folder.resolve("spark/jars"));
        Files.createFile(jars.resolveSibling("RELEASE"));
        for (Path jar : SparkJars.find()) {
            Files.createSymbolicLink(jars.resolve(jar.getFileName()), jar);
        }
        return jars.getParent();
    }
}
