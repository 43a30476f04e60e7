package dev.resistivity.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Named bodies, their anomalies, and {@code --vary}. */
class StudyTest {
    private static final String TUNNEL =
            "- {name: Old tunnel, cylinder: {from: [16, -9000, -5], to: [16, 9000, -5], radius: 1}, resistivity: 1e8}";

    /** The tunnel hides a part of the clay's side and of the layer's bottom. */
    private static final String SITE = """
            survey: {electrodes: {line: {from: [0, 0], to: [36, 0], count: 10}}, array: wenner}
            earth:
              resistivity: 100
              layers: [{thickness: 5.3, resistivity: 200}]
              bodies:
                - {name: clay, box: {x: [16.2, 30], depth: [2, 9]}, resistivity: 30}
            """;

    private static final String MODEL =
            SITE + "    " + TUNNEL + "\ndesign: {anomaly: [old tunnel], noise: {relative: 0.002}}\n";

    @TempDir
    Path folder;

    @Test
    void theAnomalyOfANamedBodyIsThatOfTwoFineRuns() {
        double[] with = Run.of(folder, SITE + "    " + TUNNEL, "--accuracy", "0.0003")
                .succeeded()
                .resistances();
        double[] without =
                Run.of(folder, SITE, "--accuracy", "0.0003").succeeded().resistances();
        Run run = Run.of(folder, MODEL).succeeded();
        assertThat(Run.gap(with, 1, without)).isBetween(0.01, 0.1);
        for (int i = 0; i < with.length; i++) {
            assertThat(run.column("anomaly")[i]).isCloseTo(with[i] / without[i] - 1, within(5e-4));
        }
    }

    @Test
    void everyCombinationIsTheRunOfItsOwnFile() throws IOException {
        Path out = Run.of(
                        folder,
                        MODEL,
                        "--vary",
                        "survey.array=wenner,dipole-dipole",
                        "--vary",
                        "earth.bodies.old-tunnel.cylinder.radius=0.2,1.5")
                .succeeded()
                .folder();
        Run third = Run.of(folder, MODEL.replace("wenner", "dipole-dipole").replace("radius: 1", "radius: 0.2"));
        assertThat(Run.column(out.resolve("case-3/data.csv"), "resistance_ohm")).containsExactly(third.resistances());

        Path table = out.resolve("cases.csv");
        assertThat(Run.column(table, "earth.bodies.old-tunnel.cylinder.radius")).containsExactly(0.2, 1.5, 0.2, 1.5);
        double peak =
                Arrays.stream(third.column("anomaly")).map(Math::abs).max().orElseThrow();
        assertThat(Math.abs(Run.column(table, "anomaly")[2])).isCloseTo(peak, within(1e-5 * peak));
        assertThat(Run.column(table, "readings_above_noise")[0]).isZero();
        assertThat(Run.column(table, "readings_above_noise")[3]).isPositive();
        assertThat(Files.readString(out.resolve("report.html"))).contains("Anomaly by depth", "dipole-dipole; 1.5");
    }

    @Test
    void valuesMayBeListsAndKeysMayBeNew() {
        Run run = Run.of(folder, SITE, "--vary", "earth.bodies[1].box.x=[1,2],[3,4]", "--vary", "design.current=2");
        Path data = run.succeeded().folder().resolve("case-2/data.csv");
        Run same = Run.of(folder, SITE.replace("16.2, 30", "3, 4"));
        assertThat(Run.gap(Run.column(data, "voltage_V"), 2, same.resistances()))
                .isLessThan(1e-7);
        assertThat(run.folder().resolve("cases.csv")).content().contains("2,\"[3, 4]\",2,section");
    }

    @Test
    void faultsAreRefusedBeforeAnythingIsSolved() {
        refused(MODEL, "case 2 (-5): earth.resistivity: expected", "--vary", "earth.resistivity=5,-5");
        refused(MODEL, "unknown key", "--vary", "earth.resistivty=5");
        refused(MODEL, "a place from 1 to 1", "--vary", "earth.layers[0].thickness=5");
        refused(MODEL, "write KEY=V1,V2", "--vary", "accuracy");
        refused(MODEL, "is not a key", "--vary", "earth..layers=5");
        refused(MODEL, "--accuracy wins", "--vary", "accuracy=0.1", "--accuracy", "0.1");
        refused(MODEL, "--max-depth wins", "--vary", "output.max-depth=5,10", "--max-depth", "20");
        refused(
                MODEL,
                "sets this too",
                "--vary",
                "earth.bodies.clay.box.x=[1,2]",
                "--vary",
                "earth.bodies[1].box.x[1]=0");
        refused(MODEL, "limit of 1000", "--vary", "threads=1" + ",1".repeat(1000));
        refused(MODEL.replace("[old tunnel]", "[cley]"), "no body has this name");
        refused(MODEL.replace("Old tunnel", "Clay"), "body 1 has this name too");
    }

    private void refused(String model, String cause, String... options) {
        Run run = Run.of(folder, model, options);
        assertThat(run.status()).as(run.err()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
        assertThat(run.folder()).doesNotExist();
    }
}
