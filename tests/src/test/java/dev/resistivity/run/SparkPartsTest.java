package dev.resistivity.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.internal.domain.survey.Reading;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Surveys in parts, by Spark in this JVM. */
class SparkPartsTest {
    @TempDir
    Path folder;

    private Run inParts(String mesh, String model) {
        Run run = Run.of(folder, model, "--solver=spark", "--threads=2", "--mesh=" + mesh);
        assertThat(run.err()).as("a round of several parts").contains("1 to go");
        return run;
    }

    private static Spread line(int electrodes, IntFunction<Reading> startingAt) {
        return new Spread(
                Spread.line(electrodes, 2).electrodes(),
                IntStream.rangeClosed(1, electrodes - 5).mapToObj(startingAt).toList());
    }

    @Test
    void stretchesOfASection() {
        Spread spread = line(152, i -> new Reading(i + 1, i, i + 4, i + 5));

        inParts("section", spread.over("{resistivity: 1, layers: [{thickness: 1, resistivity: 1000}]}"))
                .assertMeets(spread.truth(ClosedForms.twoLayers(1000, 1, 1, Tensor.isotropic(1))), 0.01);
    }

    @Test
    void halvesOnTetrahedra() {
        Spread spread = line(26, i -> new Reading(i, i + 3, i + 1, i + 2));
        String earth = "{resistivity: 100, bodies: [{box: {x: [21, .inf]}, resistivity: 10}]}";

        inParts("fitted", spread.over(earth) + "memory: 200MB\naccuracy: 0.05\n")
                .assertMeets(spread.truth(ClosedForms.contact(100, 21, 10)), 0.05);
    }

    @Test
    void anOptionThatNoSolverKnowsIsRefused() {
        Run run = Run.onSection(
                folder, Spread.line(6, 1).over("{resistivity: 1}") + "solver: {name: spark, options: {task: 2}}\n");

        assertThat(run.status()).as(run.err()).isEqualTo(2);
        assertThat(run.err()).contains("task");
    }
}
