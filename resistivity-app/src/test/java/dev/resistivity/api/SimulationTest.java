package dev.resistivity.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resistivity.internal.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SimulationTest {
    private static final Survey LINE = Sites.LINE.survey();
    private static final double[] WIDE = {-1, 1};
    private static final ParameterGrid TWO_LAYERS = ParameterGrid.of(WIDE, WIDE, new double[] {-9, -3, 0, 5});
    private static final Options QUICK = Options.defaults().withGrids(2, 2);

    /** The image series for a pole on a layer 3 m thick. */
    private static double layered(int source, int receiver, double top, double bottom) {
        if (source == 0 || receiver == 0) {
            return 0;
        }
        double r = 2.0 * Math.abs(source - receiver);
        double k = (bottom - top) / (bottom + top);
        double sum = 1 / r;
        for (int n = 1; n < 100_000; n++) {
            sum += 2 * Math.pow(k, n) / Math.hypot(r, 6 * n);
        }
        return top * sum / (2 * Math.PI);
    }

    private static void assertHonest(Prediction prediction, double top, double bottom) {
        int[] e = Sites.READINGS;
        for (int i = 0; i < e.length; i += 4) {
            double truth = layered(e[i], e[i + 2], top, bottom)
                    - layered(e[i], e[i + 3], top, bottom)
                    - layered(e[i + 1], e[i + 2], top, bottom)
                    + layered(e[i + 1], e[i + 3], top, bottom);
            if (e[i] == e[i + 1]) {
                assertThat(prediction.resistances()[i / 4]).isNaN();
            } else {
                assertThat(Math.abs(prediction.resistances()[i / 4] / truth - 1))
                        .isLessThan(prediction.relativeErrors()[i / 4]);
            }
        }
    }

    @Test
    void otherLayersArePredictedWithinTheirEstimates() {
        try (Simulation simulation =
                Simulation.prepare(LINE, TWO_LAYERS, new double[] {300, 100, 1}, Options.defaults())) {
            assertThat(simulation.shortfall()).isEmpty();
            assertThat(simulation.geometricFactors()[0]).isCloseTo(12 * Math.PI, within(1e-9));
            Prediction near = simulation.predict(new double[] {10, 100, 1});
            assertHonest(near, 100, 10);
            assertThat(near.worstError()).isLessThan(0.01);

            // Over this basement the boundary is too near for poles, and the estimate must say so.
            Prediction far = simulation.predictFromConductivities(new double[] {1e-4, 0.1, 1e-8});
            assertHonest(far, 10, 1e4);
            assertThat(far.worstError()).isGreaterThan(0.01);
        }
    }

    @Test
    void aModelFileIsPredictedOnTheGridsOfItsRun() throws IOException {
        ModelFile file = ModelFile.read(Outside.shared("cases/blocks/model.yaml"));
        ParameterGrid cells = file.cells();
        assertThat(cells.shape()).containsExactly(5, 5, 4);
        List<String> rows = Files.readAllLines(Outside.shared("cases/blocks/expected.csv")).stream()
                .filter(line -> !line.startsWith("#"))
                .toList();
        int column = List.of(rows.get(0).split(",")).indexOf("resistance_ohm");
        try (Simulation simulation = Simulation.prepare(file, cells, file.options())) {
            double[] doubled =
                    Arrays.stream(file.resistivities(cells)).map(rho -> 2 * rho).toArray();
            double[] predicted = simulation.predict(doubled).resistances();
            for (int row = 0; row < predicted.length; row++) {
                double expected = Double.parseDouble(rows.get(row + 1).split(",", -1)[column]);
                assertThat(predicted[row]).isCloseTo(2 * expected, withinPercentage(1));
            }
        }
    }

    @Test
    void turnedCellsHoldTheSameEarth() {
        double[] edges = {0, 5, 14};
        double[] z = {-4, 0};
        ParameterGrid plain = ParameterGrid.draped(edges, WIDE, z);
        ParameterGrid turned =
                ParameterGrid.draped(WIDE, new double[] {-4, 5, 10}, z).placed(10, 0, 0);
        assertThat(turned.centres(LINE)).containsExactly(new double[] {9.5, 0, -2, 2.5, 0, -2}, within(1e-9));
        assertThat(turned.placement()).containsExactly(new double[] {10, 0, 0}, within(1e-9));
        double[] first = predict(plain, new double[] {10, 200});
        double[] second = predict(turned, new double[] {200, 10});
        assertThat(second[0]).isCloseTo(first[0], withinPercentage(0.2));
        assertThat(second[3]).isCloseTo(first[3], withinPercentage(0.2));
    }

    private static double[] predict(ParameterGrid grid, double[] model) {
        try (Simulation simulation = Simulation.prepare(LINE, grid, model, QUICK)) {
            return simulation.predict(model).resistances();
        }
    }

    @Test
    void instancesRunSideBySide() {
        List<double[]> models = List.of(new double[] {10, 100, 1}, new double[] {500, 100, 1});
        List<CompletableFuture<double[]>> running = models.stream()
                .map(model ->
                        CompletableFuture.supplyAsync(() -> predict(TWO_LAYERS, model), job -> new Thread(job).start()))
                .toList();
        for (int i = 0; i < 2; i++) {
            assertThat(running.get(i).join()[3]).isEqualTo(predict(TWO_LAYERS, models.get(i))[3]);
        }
    }

    @Test
    void aCancelledPredictionLeavesTheSimulationUsable() {
        AtomicInteger reports = new AtomicInteger();
        AtomicInteger allowed = new AtomicInteger(Integer.MAX_VALUE);
        Progress progress = new Progress() {
            @Override
            public void report(int nodes, double fraction) {
                reports.incrementAndGet();
            }

            @Override
            public boolean isCancelled() {
                return reports.get() >= allowed.get();
            }
        };
        double[] model = {30, 100, 1};
        try (Simulation simulation =
                Simulation.prepare(LINE, TWO_LAYERS, QUICK.withSensitivities().withProgress(progress))) {
            allowed.set(reports.get() + 1);
            assertThatThrownBy(() -> simulation.predict(model)).isInstanceOf(CancellationException.class);
            assertThatThrownBy(() -> simulation.sensitivity(Sensitivity.Of.RESISTANCE))
                    .hasMessageContaining("there is none");
            allowed.set(Integer.MAX_VALUE);
            assertHonest(simulation.predict(model), 100, 30);
        }
    }

    @Test
    void misuseIsRefused() {
        double[] model = {30, 100, 1};
        Simulation simulation = Simulation.prepare(LINE, TWO_LAYERS, QUICK.withSensitivities());
        try (simulation) {
            assertThatThrownBy(() -> simulation.predict(new double[2])).hasMessageContaining("has 2 values; give 3");
            assertThatThrownBy(() -> simulation.predict(new double[] {1, Double.NaN, 1}))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("resistivities[1] is NaN");
            simulation.predict(model);
            Sensitivity stale = simulation.sensitivity(Sensitivity.Of.RESISTANCE);
            assertThat(stale.columns()[2]).as("a cell in the air").containsOnly(0);
            simulation.predict(model);
            assertThatThrownBy(() -> stale.times(model)).isInstanceOf(IllegalStateException.class);
        }
        assertThatThrownBy(() -> simulation.predict(model)).hasMessageContaining("closed");
        assertThatThrownBy(() -> Simulation.prepare(Sites.OBLIQUE_HILL.survey(), TWO_LAYERS, QUICK))
                .hasMessageContaining("must be draped");
        assertThatThrownBy(() -> ParameterGrid.of(WIDE, new double[] {1, 1}, WIDE))
                .hasMessageContaining("along y");
        assertThatThrownBy(() -> Survey.of(new double[6], new int[] {1, 0, 3, 0}))
                .hasMessageContaining("electrode 3");
    }

    @Test
    void cellsExtendAcrossALineOnly() {
        assertThat(ParameterGrid.under(Sites.OBLIQUE_HILL.survey()).shape()[1]).isEqualTo(1);
        assertThat(ParameterGrid.under(Sites.BOREHOLES_UNDER_A_SLOPE.survey()).shape()[1])
                .isGreaterThan(2);
    }
}
