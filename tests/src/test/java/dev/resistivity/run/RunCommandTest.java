package dev.resistivity.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resistivity.internal.Outside;
import dev.resistivity.internal.domain.geometry.Tensor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Exit statuses, messages and files. */
class RunCommandTest {
    private static final Spread SPREAD = Spread.line(8, 5).withPoles();
    private static final String MODEL = SPREAD.over("{resistivity: 1000, layers: [{thickness: 4, resistivity: 10}]}");
    private static final double[] TRUTH = SPREAD.truth(ClosedForms.twoLayers(10, 4, 1000, Tensor.isotropic(1)));

    @TempDir
    Path folder;

    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Outside.ROOT.resolve("models"))) {
            return files.filter(file -> file.toString().endsWith(".yaml")
                            && !file.toString().contains("invers"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleRuns(Path example) {
        Run run = Run.of(example, folder).succeeded();
        assertThat(run.err()).doesNotContain("warning");
        assertThat(run.out()).isEmpty();
        assertThat(Arrays.stream(run.resistances()).allMatch(Double::isFinite)).isTrue();
        for (String name : List.of("summary.json", "electrodes.vtp", "pseudosection.vtp", "report.html")) {
            assertThat(folder.resolve(name)).isNotEmptyFile();
        }
    }

    @Test
    void aLimitOnGridsGivesWhatThereIsWithHonestEstimates() {
        Run run = Run.of(folder, MODEL + "accuracy: 0.001\nmesh: {max-grids: 2}\n");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("short of the accuracy", "max-grids");
        assertThat(run.text("flag")).contains("inaccurate");
        run.assertCovers(TRUTH, 0.001);
    }

    @Test
    void aSolverThatRunsOutOfIterationsSaysSo() {
        Run run = Run.of(folder, MODEL + "accuracy: 0.0001\nsolver: {name: ecmg, options: {max-iterations: 2}}\n");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("did not converge", "out of iterations");
    }

    @Test
    void aLimitOnMemorySaysWhatTheNextGridNeeds() {
        Run run = Run.onGrids(folder, MODEL + "accuracy: 0.001\nmemory: 200 MB\n");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).containsPattern("needs [\\d,]+ MB");
        run.assertCovers(TRUTH, 0.001);
    }

    @Test
    void whatCannotFitAtAllIsRefusedBeforeSolving() {
        Run run = Run.of(folder, MODEL + "memory: 100 MB\nmesh: {cell: 0.02, growth: 1.2}\n");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).containsPattern("needs [\\d,]+ MB").doesNotContain("iterations");
        assertThat(run.folder().resolve("data.csv")).doesNotExist();
    }

    @Test
    void aBoundaryThatIsTooNearShowsInTheEstimates() {
        Run run = Run.of(folder, MODEL + "mesh: {padding: 300}\n");
        assertThat(Run.gap(run.resistances(), 1, TRUTH)).isGreaterThan(0.01);
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("mesh.padding");
        run.assertCovers(TRUTH, 0.01);
    }

    @Test
    void badInputLeavesEarlierResultsIntact() throws IOException {
        Path model = Files.writeString(folder.resolve("model.yaml"), MODEL);
        Path table =
                Run.of(model, folder, "--accuracy", "0.1").succeeded().folder().resolve("data.csv");
        String before = Files.readString(table);
        Run run = Run.of(Files.writeString(model, MODEL.replace("resistivity: 10}", "resistivity: -10}")), folder);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err().lines()).singleElement().asString().contains("model.yaml:1", "resistivity");
        assertThat(table).hasContent(before);
    }

    @Test
    void fieldsReadBackAsAnEarthGiveTheSameReadingsAndAreNotReplaced() throws IOException {
        Spread spread = Spread.line(8, 5);
        Run first = Run.of(folder, spread.over("{resistivity: 20, layers: [{thickness: 6, resistivity: 100}]}"))
                .succeeded();
        Path model = Files.writeString(
                first.folder().resolveSibling("again.yaml"),
                spread.over("{resistivity: 1, gridded: {file: results/fields.vtr, extend: true}}"));
        Run.of(model, folder.resolve("again"))
                .assertMeets(spread.truth(ClosedForms.twoLayers(100, 6, 20, Tensor.isotropic(1))), 0.01);

        Run refused = Run.of(model, first.folder());
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("fields.vtr", "--out");
    }

    @Test
    void aDryRunForetellsTheGridsAndWritesNothing() {
        String model = SPREAD.over("{resistivity: 100}");
        Run dry = Run.onGrids(folder, model, "--dry-run").succeeded();
        assertThat(dry.folder()).doesNotExist();
        String cells = dry.out().lines().toList().get(2).split("\t", -1)[1];
        assertThat(Run.onGrids(folder, model).err()).contains("grid " + cells);
    }

    @Test
    void flawedReadingsKeepTheirRowsAndMeasuredOnesGetAMisfit() throws IOException {
        Files.writeString(
                folder.resolve("line.dat"),
                "4\n# x z\n0 0\n2 0\n4 0\n6 0\n2\n# a b m n rhoa\n1 4 1 3 50\n1 4 2 3 80\n");
        Path model =
                Files.writeString(folder.resolve("m.yaml"), "earth: {resistivity: 100}\nsurvey: {file: line.dat}\n");
        Run run = Run.of(model, folder.resolve("out")).succeeded();
        assertThat(run.text("flag")).containsExactly("repeated-electrode", "");
        assertThat(run.text("resistance_ohm").get(0)).isEmpty();
        assertThat(run.column("misfit")[1]).isBetween(0.249, 0.251);
    }

    @Test
    void exportedDataReadBackAsTheSameSurvey() {
        String uniform = SPREAD.over("{resistivity: 100}");
        Run first =
                Run.of(folder, uniform + "output: {export: [unified, ubc]}\n").succeeded();
        for (String name : List.of("simulated-unified.dat", "simulated-ubc.dat")) {
            Run again = Run.of(
                            folder,
                            uniform,
                            "--survey",
                            first.folder().resolve(name).toString())
                    .succeeded();
            assertThat(again.column("misfit")).hasSize(TRUTH.length);
            assertThat(Run.gap(again.resistances(), 1, again.column("observed_ohm")))
                    .isLessThan(0.001);
        }
    }
}
