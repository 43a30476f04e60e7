package dev.resistivity.plugins;

import dev.resistivity.internal.Outside;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The program in a JVM of its own, which sees none of the tests' classes. */
final class Program {
    private Program() {}

    static String classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !entry.endsWith("test-classes"))
                // The tests' logging library would silence Spark's.
                .filter(entry -> !entry.contains("slf4j"))
                .collect(Collectors.joining(File.pathSeparator));
    }

    /** Its messages come with its output. */
    static ProcessBuilder with(List<String> flags, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Outside.ROOT.resolve("distribution/bin/jvm.options"),
                "-Xmx2g",
                "-cp",
                classPath()));
        command.addAll(flags);
        command.add("dev.resistivity.internal.cli.Main");
        Stream.of(arguments).map(Object::toString).forEach(command::add);
        return new ProcessBuilder(command).redirectErrorStream(true);
    }

    static double[] resistances(Path results) throws IOException {
        List<String> lines = Files.readAllLines(results.resolve("data.csv"));
        int column = List.of(lines.get(0).split(",", -1)).indexOf("resistance_ohm");
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
                .toArray();
    }
}
