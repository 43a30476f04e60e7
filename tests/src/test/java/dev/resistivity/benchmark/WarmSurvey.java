package dev.resistivity.benchmark;

import dev.resistivity.api.ModelFile;
import dev.resistivity.api.ParameterGrid;
import dev.resistivity.api.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Times predictions on frozen grids, for {@code tests/benchmarks/survey.py}. The arguments are MODEL THREADS --out DIR.
 * Each earth's contrasts differ much from the last one's, and the final earth is the file's, whose answer is known.
 */
public final class WarmSurvey {
    private static final double[] POWERS = {0.7, 1.2, 0.8, 1.3, 0.6, 1.25, 1};
    private static final int UNTIMED = 2;

    private WarmSurvey() {}

    public static void main(String[] args) throws IOException {
        ModelFile file = ModelFile.read(Path.of(args[0]));
        ParameterGrid cells = file.cells();
        List<Double> seconds = new ArrayList<>();
        double[] resistances = {};
        try (Simulation simulation =
                Simulation.prepare(file, cells, file.options().withThreads(Integer.parseInt(args[1])))) {
            for (double power : POWERS) {
                double[] resistivities = Arrays.stream(file.resistivities(cells))
                        .map(rho -> Math.pow(rho, power))
                        .toArray();
                long start = System.nanoTime();
                resistances = simulation.predict(resistivities).resistances();
                seconds.add((System.nanoTime() - start) / 1e9);
            }
        }
        List<String> lines = new ArrayList<>(List.of("resistance_ohm"));
        Arrays.stream(resistances).mapToObj(Double::toString).forEach(lines::add);
        Files.write(Path.of(args[3], "data.csv"), lines);
        System.out.println("{\"seconds\": " + seconds.subList(UNTIMED, seconds.size()) + "}");
    }
}
