package dev.resistivity.internal.io.vtk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resistivity.internal.Outside;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** VTK's own reader, through {@code tests/python/read_vtk.py}. */
public final class RealVtk {
    private static final String PYTHON = "/usr/bin/python3";
    private static final boolean PRESENT = isPresent();

    private RealVtk() {}

    /** What the script prints for the file with these options. */
    public static JsonNode read(Path file, String... options) {
        Outside.require(PRESENT, "Debian's python3-vtk9");
        List<String> command = new ArrayList<>(
                List.of(PYTHON, Outside.ROOT.resolve("tests/python/read_vtk.py").toString(), file.toString()));
        command.addAll(List.of(options));
        try {
            Process script = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            byte[] printed = script.getInputStream().readAllBytes();
            assertThat(script.onExit().join().exitValue())
                    .as("VTK reads " + file)
                    .isZero();
            return JsonMapper.shared().readTree(printed);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A JSON list of numbers, where null is NaN. */
    public static double[] numbers(JsonNode list) {
        return list.valueStream()
                .mapToDouble(value -> value.isNull() ? Double.NaN : value.asDouble())
                .toArray();
    }

    private static boolean isPresent() {
        try {
            Process python = new ProcessBuilder(PYTHON, "-c", "import vtkmodules").start();
            return python.onExit().join().exitValue() == 0;
        } catch (IOException e) {
            return false;
        }
    }
}
