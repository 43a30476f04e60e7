package dev.resistivity.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatorTest {
    private static final Map<String, ?> WENNER = Map.of(
            "electrodes",
            Map.of("line", Map.of("from", List.of(0, 0), "to", List.of(6, 0), "count", 4)),
            "array",
            "wenner");

    private final Simulator simulator = new Simulator();

    @TempDir
    Path folder;

    private ModelFile model(Map<String, ?> earth) {
        return simulator.read(Map.of("earth", earth, "survey", WENNER), folder);
    }

    private ModelFile layer(double thickness, double top, double bottom) {
        return model(
                Map.of("resistivity", bottom, "layers", List.of(Map.of("thickness", thickness, "resistivity", top))));
    }

    /** The image series for a spacing of 2 m. */
    private static double wenner(double thickness, double top, double bottom) {
        double sum = 0.25;
        for (int n = 1; n < 100_000; n++) {
            double depth = 2 * n * thickness;
            sum += 2
                    * Math.pow((bottom - top) / (bottom + top), n)
                    * (1 / Math.hypot(2, depth) - 1 / Math.hypot(4, depth));
        }
        return top * sum / Math.PI;
    }

    @ParameterizedTest
    @ValueSource(strings = {"section", "tensor", "fitted"})
    void eachModelOfASeriesIsWithinItsEstimate(String mesh) {
        double[][] series = {{2, 100, 30}, {2, 120, 25}, {3, 50, 50}, {3, 50, 60}};
        for (double[] earth : series) {
            Prediction found = simulator.simulate(
                    layer(earth[0], earth[1], earth[2]), Options.defaults().withMesh(mesh));
            assertThat(Math.abs(found.resistances()[0] / wenner(earth[0], earth[1], earth[2]) - 1))
                    .isLessThan(found.worstError() + 1e-9);
            assertThat(found.worstError()).isLessThanOrEqualTo(0.01);
        }
    }

    private Prediction overWedge(double tip, double resistivity, double accuracy) {
        var section = List.of(List.of(1, -1), List.of(5, -1), List.of(3, tip));
        var wedge = Map.of("polygon", Map.of("section", section), "resistivity", resistivity);
        var pipe = Map.of(
                "cylinder",
                Map.of("from", List.of(0, -5000, -2), "to", List.of(0, 5000, -2), "radius", 1),
                "resistivity",
                1e4);
        return simulator.simulate(
                model(Map.of("resistivity", 100, "bodies", List.of(wedge, pipe))),
                Options.defaults().withAccuracy(accuracy));
    }

    /** New meshes are the same each time, so the estimate of a model that comes again shows which it got. */
    @Test
    void meshesAreKeptForOtherResistivitiesAlone() {
        double fresh = overWedge(-3, 15, 0.01).worstError();
        overWedge(-3, 0.1, 0.01);
        assertThat(overWedge(-3, 15, 0.01).worstError())
                .as("after a far contrast")
                .isEqualTo(fresh);
        overWedge(-4, 10, 0.01);
        assertThat(overWedge(-3, 15, 0.01).worstError())
                .as("after another shape")
                .isEqualTo(fresh);
        overWedge(-3, 10, 0.005);
        assertThat(overWedge(-3, 15, 0.01).worstError())
                .as("after another accuracy")
                .isEqualTo(fresh);
        overWedge(-4, 10, 0.01);
        overWedge(-3, 10, 0.01);
        assertThat(overWedge(-3, 15, 0.01).worstError()).isNotEqualTo(fresh).isLessThan(0.01);
    }

    private ModelFile chargeableBox(double resistivity, double chargeability) {
        var box = Map.of("x", List.of(2, 4), "depth", List.of(1, 3));
        var body = Map.of("box", box, "resistivity", resistivity, "chargeability", chargeability);
        var earth = Map.of("resistivity", 100, "bodies", List.of(body));
        return simulator.read(Map.of("earth", earth, "survey", WENNER, "design", Map.of("anomaly", true)), folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"section", "tensor", "fitted"})
    void aBodyOnKeptMeshesGivesEveryColumnOfARun(String mesh) {
        Options options = Options.defaults().withMesh(mesh).withAccuracy(0.03);
        simulator.simulate(chargeableBox(20, 0), options);
        for (double resistivity : new double[] {20, 30}) {
            ModelFile model = chargeableBox(resistivity, 0.1);
            var kept = simulator.simulate(model, options).columns();
            var fresh = new Simulator().simulate(model, Options.defaults()).columns();
            for (String column : List.of("resistance_ohm", "anomaly", "chargeability")) {
                assertThat(kept.get(column)[0]).as(column).isCloseTo(fresh.get(column)[0], withinPercentage(3));
            }
        }
    }

    @Test
    void filesAreParsedOnceButAChangeWithinOneTickIsSeen() throws IOException {
        Files.writeString(folder.resolve("line.dat"), "1\n1 2 3 1 4 1.0\n");
        Path table = Files.writeString(folder.resolve("line-elec.csv"), "x,y,z\n0,0,0\n1,0,0\n2,0,0\n3,0,0\n");
        Map<String, ?> survey = Map.of("file", "line.dat");
        ModelFile first = simulator.read(Map.of("earth", Map.of("resistivity", 10), "survey", survey), folder);
        Map<String, ?> keys = Map.of("earth", Map.of("resistivity", 20), "survey", survey);
        ModelFile second = simulator.read(keys, folder);
        assertThat(second.model.survey()).isSameAs(first.model.survey());
        assertThat(second.model.notes()).isNotEmpty().isEqualTo(first.model.notes());
        simulator.simulate(second, second.options());

        FileTime written = Files.getLastModifiedTime(table);
        Files.writeString(table, "x,y,z\n0,0,0\n2,0,0\n4,0,0\n6,0,0\n");
        Files.setLastModifiedTime(table, written);
        assertThat(simulator.simulate(simulator.read(keys, folder), second.options())
                        .resistances()[0])
                .isCloseTo(20 / (4 * Math.PI), withinPercentage(1));
        Files.delete(folder.resolve("line.dat"));
        assertThatThrownBy(() -> simulator.read(keys, folder)).hasMessageContaining("there is no file");
    }

    @Test
    void keptMeshesObeyTheProgressOfTheCallAtHand() {
        Options grids = Options.defaults().withMesh("tensor");
        simulator.simulate(layer(2, 100, 30), grids);
        Progress cancelling = new Progress() {
            @Override
            public void report(int nodes, double fraction) {}

            @Override
            public boolean isCancelled() {
                return true;
            }
        };
        assertThatThrownBy(() -> simulator.simulate(layer(2, 100, 40), grids.withProgress(cancelling)))
                .isInstanceOf(CancellationException.class);
        assertThat(simulator.simulate(layer(2, 100, 40), grids).resistances()[0])
                .isCloseTo(wenner(2, 100, 40), withinPercentage(1));
    }
}
