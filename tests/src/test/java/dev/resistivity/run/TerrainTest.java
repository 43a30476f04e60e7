package dev.resistivity.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resistivity.internal.Outside;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Tensor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.ObjectMapper;

class TerrainTest {
    private static final String RIDGE = "topography: {profile: [[-5000, -5000], [0, 0], [5000, -5000]]}";

    @TempDir
    Path folder;

    @Test
    void alongACrestTheFlatFactorGivesDoubleAndTheNumericalOneTheTruth() {
        Run run = Run.of(folder, """
                earth: {resistivity: 100, %s}
                survey:
                  electrodes: {line: {from: [0, 0], to: [0, 28], count: 8}}
                  array: {type: wenner}
                """.formatted(RIDGE)).succeeded();
        double[] flat = run.column("k_flat_m");
        for (int i = 0; i < flat.length; i++) {
            assertThat(flat[i] * run.resistances()[i]).isBetween(198.0, 202.0);
            assertThat(run.column("rhoa_ohm_m")[i]).isBetween(99.9, 100.1);
        }
    }

    @Test
    void acrossACrestTheResistancesAndFactorsAreThoseOfAWedge() {
        Spread spread = Spread.line(8, 4).moved(p -> new Point(p.x() - 12, 0, -Math.abs(p.x() - 12)));
        double[] truth = spread.truth(ClosedForms::ridge);
        Run run = Run.onGrids(folder, spread.over("{resistivity: 1, " + RIDGE + "}"));
        run.assertMeets(truth, 0.01);
        // On 1 ohm m, k = 1 / R. The apparent resistivity would prove nothing: an error in R cancels that in k.
        double[] k = run.column("k_m");
        for (int i = 0; i < truth.length; i++) {
            assertThat(k[i] * truth[i]).isBetween(0.99, 1.01);
        }
    }

    @Test
    void buriedElectrodesUnderARidge() {
        Spread spread = Spread.line(8, 4)
                .moved(p -> p.x() < 14
                        ? new Point(-3, 0, -4 - p.x() * 0.75)
                        : new Point(p.x() - 15, 2, -Math.abs(p.x() - 15)));
        Run.assertEachMeshMeets(
                folder, spread.over("{resistivity: 1, " + RIDGE + "}"), spread.truth(ClosedForms::ridge), 0.01);
    }

    @Test
    void aRiseFarAwayLeavesTheFlatAnswer() {
        String hill = "topography: {profile: [[400, 0], [500, 1]]}";
        Spread spread = Spread.line(6, 5);
        String earth = "{resistivity: 20, layers: [{thickness: 7, resistivity: 100}], " + hill + "}";
        Run.assertEachMeshMeets(
                folder, spread.over(earth), spread.truth(ClosedForms.twoLayers(100, 7, 20, Tensor.isotropic(1))), 0.01);
    }

    @Test
    void anisotropyUnderARidgeIsAStretchedRidge() {
        // Halving z turns ρ = (1, 1, ¼) under 2:1 flanks into isotropic ground under 1:1 flanks.
        Spread stretched = Spread.line(6, 4).moved(p -> new Point(p.x() - 8, 0, -2 * Math.abs(p.x() - 8)));
        String earth = "{resistivity: {xx: 1, yy: 1, zz: 0.25},"
                + " topography: {profile: [[-5000, -10000], [0, 0], [5000, -10000]]}}";
        double[] truth = stretched.moved(p -> p.with(2, p.z() / 2)).truth(ClosedForms::ridge);
        Run.assertEachMeshMeets(
                folder,
                stretched.over(earth),
                Arrays.stream(truth).map(r -> r / 2).toArray(),
                0.01);
    }

    @Test
    void aDitchBetweenTheNodesIsNotOverlooked() {
        StringJoiner points = new StringJoiner(", ");
        for (double x : new double[] {-200, 12.7, 13.7, 14.7, 200}) {
            for (int y = -200; y <= 200; y += 400) {
                points.add(List.of(x, y, x == 13.7 ? -2.5 : 0).toString());
            }
        }
        Run run = Run.of(
                folder,
                Spread.line(4, 10).over("{resistivity: 100, topography: {points: [" + points + "]}}")
                        + "mesh: {max-grids: 3}\n");
        assertThat(run.status()).as(run.err()).isEqualTo(3);
        assertThat(run.column("relative_error")[0]).isGreaterThan(0.02);
    }

    @Test
    void aRealLinesFactorsAgreeWithItsResistances() {
        Path survey = Outside.shared("field-data/unified/slagdump-2d-topo.ohm");
        Run run = Run.of(folder, "earth: {resistivity: 100}", "--survey", survey.toString());
        assertThat(Arrays.stream(run.succeeded().column("rhoa_ohm_m")).boxed())
                .hasSize(222)
                .allSatisfy(rho -> assertThat(rho).isBetween(99.8, 100.2));
    }

    /** Cells graded towards a box must not send the correction's solves to the slower engine, which takes four times the steps. */
    @Test
    void aBoxUnderARidgeTakesFewStepsOnEveryGrid() throws IOException {
        Run run = Run.onGrids(folder, """
                earth:
                  resistivity: 100
                  topography: {profile: [[-25, 0], [15, 23], [55, 0]]}
                  bodies: [{box: {x: [10, 25], y: [5, 15], depth: [5, 15]}, resistivity: 10}]
                survey: {electrodes: {grid: {from: [0, 0], count: [8, 2], spacing: 5}}, array: dipole-dipole}
                """, "--accuracy", "0.03").succeeded();
        assertThat(new ObjectMapper()
                        .readTree(run.folder().resolve("summary.json").toFile())
                        .findValues("iterations"))
                .hasSizeGreaterThan(3)
                .allMatch(steps -> steps.asInt() < 9);
    }
}
