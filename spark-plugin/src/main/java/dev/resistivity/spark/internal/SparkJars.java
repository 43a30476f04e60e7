package dev.resistivity.spark.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Spark's jars: those of a Spark 4 in {@code SPARK_HOME}, or else those that Maven fetches once. */
public final class SparkJars {
    private static final String CURE = "; install Maven and allow it the network once, or set SPARK_HOME to a Spark 4";

    private SparkJars() {}

    public static List<Path> find() {
        try {
            List<Path> installed = installed();
            return installed.isEmpty() ? fetched() : installed;
        } catch (IOException e) {
            throw new IllegalArgumentException("Spark cannot be fetched (" + e.getMessage() + ")" + CURE, e);
        }
    }

    private static List<Path> installed() throws IOException {
        String home = System.getenv("SPARK_HOME");
        if (home == null || !Files.isDirectory(Path.of(home, "jars"))) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(Path.of(home, "jars"))) {
            List<Path> jars = files.sorted().toList();
            boolean fits =
                    jars.stream().anyMatch(jar -> jar.getFileName().toString().startsWith("spark-core_2.13-4."));
            return fits ? jars : List.of();
        }
    }

    /** The jars stay in Maven's repository, and a list of them in the user's cache folder. */
    private static List<Path> fetched() throws IOException {
        byte[] pom;
        try (InputStream in = Objects.requireNonNull(SparkJars.class.getResourceAsStream("spark-pom.xml"))) {
            pom = in.readAllBytes();
        }
        String chosen = System.getenv("XDG_CACHE_HOME");
        Path cache = (chosen == null || chosen.isEmpty()
                        ? Path.of(System.getProperty("user.home"), ".cache")
                        : Path.of(chosen))
                .resolve("resistivity");
        Path list = cache.resolve("spark-" + Integer.toHexString(Arrays.hashCode(pom)) + ".classpath");
        if (!Files.exists(list) || !read(list).stream().allMatch(Files::isRegularFile)) {
            fetch(pom, list, scratchIn(cache));
        }
        return read(list);
    }

    private static Path scratchIn(Path cache) {
        try {
            return Files.createTempDirectory(Files.createDirectories(cache), "fetch");
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    "Spark cannot be fetched, because the folder " + cache
                            + " cannot be written; set XDG_CACHE_HOME to one that can, or SPARK_HOME to a Spark 4",
                    e);
        }
    }

    private static List<Path> read(Path list) throws IOException {
        return Stream.of(Files.readString(list).strip().split(File.pathSeparator, -1))
                .map(Path::of)
                .toList();
    }

    private static void fetch(byte[] pom, Path list, Path scratch) throws IOException {
        System.err.println("fetching Spark through Maven, about 230 MB; this happens once");
        Path project = Files.write(scratch.resolve("pom.xml"), pom);
        Path found = scratch.resolve("classpath");
        try {
            String mvn = File.separatorChar == '\\' ? "mvn.cmd" : "mvn";
            Process maven = new ProcessBuilder(
                            mvn, "-B", "-q", "dependency:build-classpath", "-Dmdep.outputFile=classpath")
                    .directory(scratch.toFile())
                    .redirectErrorStream(true)
                    .start();
            maven.getOutputStream().close();
            String said = new String(maven.getInputStream().readAllBytes(), UTF_8);
            if (maven.onExit().join().exitValue() != 0) {
                throw new IOException(said.lines()
                        .filter(line -> line.contains("ERROR"))
                        .findFirst()
                        .orElse(said.strip()));
            }
            Files.move(found, list, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            for (Path path : List.of(found, project, scratch)) {
                Files.deleteIfExists(path);
            }
        }
    }
}
