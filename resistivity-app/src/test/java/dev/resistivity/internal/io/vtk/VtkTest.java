package dev.resistivity.internal.io.vtk;

import static dev.resistivity.internal.io.vtk.RealVtk.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.io.text.WholeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class VtkTest {
    private static final double[] X = {500_000.001, 500_001, 500_003, 500_007};
    private static final double[] Y = {6_000_000, 6_000_000.25, 6_000_002};
    private static final double[] Z = {-9, -4, -1, -0.5, 0};
    private static final double[] CELLS = IntStream.range(0, 24)
            .mapToDouble(n -> n == 5 ? Double.NaN : n + 0.5)
            .toArray();
    private static final String ODD_NAME = "ρ <\"a\" & 'b'>";

    @TempDir
    Path folder;

    private Path smallGrid() {
        Path file = folder.resolve("small.vtr");
        List<DataArray> cells = List.of(DataArray.floats("rho", 1, CELLS), DataArray.doubles("j", 3, new double[72]));
        WholeFile.write(file, out -> new VtkWriter(out).rectilinear(X, Y, Z, List.of(), cells));
        return file;
    }

    @Test
    void vtkFindsACellAtItsMapCoordinates() {
        JsonNode found = RealVtk.read(smallGrid(), "--probe", "500005,6000000.1,-2", "500005,6000000.1,3");
        assertThat(numbers(found.get("bounds"))).containsExactly(X[0], X[3], Y[0], Y[2], Z[0], Z[4]);
        assertThat(found.at("/probes/0/rho").asDouble()).isEqualTo(CELLS[2 + 3 * 2]);
        assertThat(found.at("/probes/1").isNull()).isTrue();
    }

    /** 16 × 16 × 32 nodes fill whole blocks exactly, and their cells do not. */
    @Test
    void bothReadersRecoverArraysOfManyBlocks() {
        Random random = new Random(1);
        double[] points = random.doubles(3 * 8192).toArray();
        double[] noise = random.doubles(8192).map(v -> (float) v).toArray();
        double[] steps = IntStream.range(0, 3 * 15 * 15 * 31)
                .map(n -> n / 100)
                .asDoubleStream()
                .toArray();
        Path file = folder.resolve("grid.vts");
        WholeFile.write(
                file,
                out -> new VtkWriter(out)
                        .structured(
                                new int[] {16, 16, 32},
                                points,
                                List.of(DataArray.floats("noise", 1, noise)),
                                List.of(DataArray.floats(ODD_NAME, 3, steps))));

        JsonNode found = RealVtk.read(file, "--values");
        assertThat(numbers(found.get("coordinates"))).isEqualTo(points);
        assertThat(numbers(found.at("/point_arrays/noise/values"))).isEqualTo(noise);
        assertThat(numbers(found.get("cell_arrays").get(ODD_NAME).get("values")))
                .isEqualTo(steps);
        VtkReader ours = VtkReader.read(file);
        assertThat(ours.isRectilinear()).isFalse();
        assertThat(ours.points()).isEqualTo(points);
        assertThat(ours.cellArray(ODD_NAME).values()).isEqualTo(steps);
    }

    @Test
    void vtkReadsASeriesOfPointSetsOfWhichOneIsEmpty() {
        double[] points = {1, 2, 3, 4, 5, 6};
        WholeFile.write(
                folder.resolve("a&b.vtp"),
                out -> new VtkWriter(out).vertices(points, List.of(DataArray.integers("number", new double[] {7, -8
                }))));
        WholeFile.write(folder.resolve("none.vtp"), out -> new VtkWriter(out).vertices(new double[0], List.of()));
        WholeFile.write(folder.resolve("all.pvd"), out -> new VtkWriter(out).series(List.of("a&b.vtp", "none.vtp")));

        JsonNode found = RealVtk.read(folder.resolve("all.pvd"), "--values");
        assertThat(numbers(found.at("/0/coordinates"))).isEqualTo(points);
        assertThat(found.at("/0/cells").asInt()).isEqualTo(2);
        assertThat(numbers(found.at("/0/point_arrays/number/values"))).containsExactly(7, -8);
        assertThat(found.at("/1/points").asInt()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ascii", "binary", "plain-binary", "appended", "raw", "plain-raw", "big-endian"})
    void readsWhatVtkSavedAgain(String mode) {
        Path again = folder.resolve("again.vtr");
        RealVtk.read(smallGrid(), "--resave", again.toString(), mode);
        VtkReader grid = VtkReader.read(again);
        assertThat(new double[][] {grid.coordinates(0), grid.coordinates(1), grid.coordinates(2)})
                .isDeepEqualTo(new double[][] {X, Y, Z});
        assertThat(Arrays.toString(grid.cellArray("rho").values())).isEqualTo(Arrays.toString(CELLS));
        assertThat(grid.cellArray("j").components()).isEqualTo(3);
    }

    @Test
    void namesTheCauseAndTheCure() throws IOException {
        String good = Files.readString(smallGrid());
        assertRefused(good.replace("\"rho\"", "\"other\""), "choose from other, j");
        assertRefused(good.replace("ZLib", "LZ4"), "save it with ZLib");
        assertRefused(good.replace("0 3 0 2 0 4", "0 3 0 2000 0 2000"), "fewer values");
        assertRefused(good.replace("0 3 0 2 0 4", "0 2000000000 0 2 0 4"), "past the limit");
        assertRefused(good.replace("0 3 0 2 0 4", "0 3 0 2 0"), "Extent");
        assertRefused(good.replace("RectilinearGrid", "ImageData"), "holds ImageData");
        assertRefused(good.replace("<VTKFile", "<!DOCTYPE VTKFile [<!ENTITY e \"1\">]><VTKFile"), "DOCTYPE");
        assertRefused(good.substring(0, good.length() / 2), "cut off");
        assertRefused("# vtk DataFile Version 3.0\n", "legacy");
    }

    private void assertRefused(String content, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("bad.vtr"), content);
        assertThatThrownBy(() -> VtkReader.read(file).cellArray("rho"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("bad.vtr", message);
    }

    @Test
    void damageGivesTheTrueValuesOrAMessage() throws IOException {
        byte[] good = Files.readAllBytes(smallGrid());
        Random random = new Random(2);
        int refused = 0;
        for (int trial = 0; trial < 600; trial++) {
            byte[] bad = trial % 6 == 0 ? Arrays.copyOf(good, random.nextInt(good.length) + 1) : good.clone();
            bad[random.nextInt(bad.length)] = (byte) random.nextInt(256);
            Path file = Files.write(folder.resolve("damaged.vtr"), bad);
            try {
                VtkReader grid = VtkReader.read(file);
                assertThat(grid.coordinates(0)).isEqualTo(X);
                assertThat(grid.cellArray("rho").values()[23]).isEqualTo(CELLS[23]);
            } catch (InputException e) {
                assertThat(e).hasMessageStartingWith(file.toString());
                refused++;
            }
        }
        assertThat(refused).isBetween(200, 599);
    }
}
