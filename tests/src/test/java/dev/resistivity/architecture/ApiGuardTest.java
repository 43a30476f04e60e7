package dev.resistivity.architecture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resistivity.internal.Outside;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.JApiClass;
import japicmp.output.OutputFilter;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares the public API with that of the commit {@code api.baseline} in the parent pom, by japicmp. */
class ApiGuardTest {
    private static final List<String> MODULES = List.of("plugin-api", "plugin-testkit", "resistivity-app");
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    @TempDir
    Path folder;

    @Test
    void whatWasPublicStillWorks() throws IOException {
        String commit = System.getProperty("api.baseline");
        Path zip = folder.resolve("baseline.zip");
        Outside.require(export(commit, zip), "git, and the commit " + commit + " in the checkout's history");
        Path before;
        try (FileSystem baseline = FileSystems.newFileSystem(zip)) {
            before = apiJar(baseline.getPath("/"), "before");
        }

        assertThat(breaks(before, apiJar(Outside.ROOT, "now"))).isEmpty();
    }

    @Test
    void aRemovedMethodIsCaughtUnlessItIsInternal() throws IOException {
        Path full = sample("full", "public void run() {}", "public void help() {}");

        assertThat(breaks(full, sample("less", "", "public void help() {}"))).contains("REMOVED METHOD", "run()");
        assertThat(breaks(full, sample("more", "public void run() {} public void rest() {}", "")))
                .isEmpty();
    }

    @Test
    void aRemovedConstructorIsCaughtUnlessOnlyItsPackageCanCallIt() throws IOException {
        Path before = sample("before", "public Offered() {} protected Offered(int a) {} Offered(long a) {}", "");
        assertThat(breaks(before, sample("inner", "public Offered() {} protected Offered(int a) {}", "")))
                .isEmpty();
        assertThat(breaks(before, sample("outer", "public Offered() {} Offered(long a) {}", "")))
                .contains("REMOVED CONSTRUCTOR");
    }

    @Test
    void typesMayGrow() throws IOException {
        Path before = sample("before", """
                public record Pair(int a) {}
                public enum Kind { A }
                public interface Hook {}
                public sealed interface Shape { record Box() implements Shape {} }
                """, "");
        Path after = sample("after", """
                public record Pair(int a, int b) { public Pair(int a) { this(a, 0); } }
                public enum Kind { A, B }
                public interface Hook { default void rest() {} }
                public sealed interface Shape { record Box() implements Shape {} record Ball() implements Shape {} }
                """, "");
        assertThat(breaks(before, after)).isEmpty();
    }

    @Test
    void aNewAbstractMethodIsCaught() throws IOException {
        Path before = sample("before", "public interface Hook {}", "");
        assertThat(breaks(before, sample("after", "public interface Hook { void rest(); }", "")))
                .contains("rest()");
    }

    private Path sample(String name, String offered, String hidden) throws IOException {
        Path root = folder.resolve(name + "-checkout");
        Path code = root.resolve("resistivity-app/src/main/java/dev/resistivity");
        Files.writeString(
                Files.createDirectories(code.resolve("api")).resolve("Offered.java"),
                "package dev.resistivity.api; public class Offered { dev.resistivity.internal.Hidden h; " + offered
                        + "}");
        Files.writeString(
                Files.createDirectories(code.resolve("internal")).resolve("Hidden.java"),
                "package dev.resistivity.internal; public class Hidden {" + hidden + "}");
        return apiJar(root, name);
    }

    private static boolean export(String commit, Path zip) {
        try {
            Process git = new ProcessBuilder("git", "archive", "--output=" + zip, commit)
                    .directory(Outside.ROOT.toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            return git.onExit().join().exitValue() == 0;
        } catch (IOException noGit) {
            return false;
        }
    }

    /** Compiles the classes outside {@code internal} packages, and no others, into a jar. */
    private Path apiJar(Path root, String name) throws IOException {
        Path sources = folder.resolve(name + "-sources");
        Path classes = Files.createDirectory(folder.resolve(name));
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-implicit:none", "-Xprefer:source"));
        arguments.addAll(List.of("-encoding", "UTF-8", "--release", "17", "-cp", CLASS_PATH));
        arguments.addAll(List.of("-sourcepath", sources.toString(), "-d", classes.toString()));
        for (String module : MODULES) {
            Path code = root.resolve(module + "/src/main/java");
            for (Path file : filesIn(code)) {
                String path = code.relativize(file).toString().replace(File.separatorChar, '/');
                Path copy = sources.resolve(path);
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
                if (path.endsWith(".java") && !path.contains("/internal/")) {
                    arguments.add(copy.toString());
                }
            }
        }
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, said, said, arguments.toArray(String[]::new));
        assertThat(status).as(said.toString(UTF_8)).isZero();
        Path jar = folder.resolve(name + ".jar");
        java.util.spi.ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, "-cf", jar.toString(), "-C", classes.toString(), ".");
        return jar;
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).toList();
        }
    }

    /** japicmp's report of the classes that break compiled or source code, or nothing. */
    private static String breaks(Path before, Path now) {
        JarArchiveComparatorOptions comparing = new JarArchiveComparatorOptions();
        comparing.getClassPathEntries().addAll(List.of(CLASS_PATH.split(File.pathSeparator, -1)));
        List<JApiClass> broken = new JarArchiveComparator(comparing)
                .compare(new JApiCmpArchive(before.toFile(), "before"), new JApiCmpArchive(now.toFile(), "now"));
        Options printing = Options.newDefault();
        printing.setOutputOnlyModifications(true);
        // This drops the members that no other package can reach.
        new OutputFilter(printing).filter(broken);
        broken.removeIf(type -> type.isBinaryCompatible() && type.isSourceCompatible());
        return broken.isEmpty() ? "" : new StdoutOutputGenerator(printing, broken).generate();
    }
}
