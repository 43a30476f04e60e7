package dev.resistivity.internal.io.earth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.internal.Outside;
import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.earth.GriddedModel;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.earth.gridded.UbcModel;
import dev.resistivity.internal.io.earth.gridded.VtkModel;
import dev.resistivity.internal.io.earth.terrain.TerrainFiles;
import dev.resistivity.internal.io.model.Damage;
import dev.resistivity.internal.io.vtk.DataArray;
import dev.resistivity.internal.io.vtk.VtkWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EarthFilesTest {
    private static final Path DATA = Outside.ROOT.resolve("models/data");
    private static final List<DataArray> CELLS = List.of(DataArray.floats("rho", 1, new double[] {10, -1}));

    private final List<String> notes = new ArrayList<>();

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Terrain terrain(String text) throws IOException {
        return TerrainFiles.read(write("t.txt", text.replace('/', '\n')), notes);
    }

    @Test
    void aGridRunsFromNorthToSouthAndItsGapsFollowTheSlope() throws IOException {
        Terrain terrain = terrain("NCOLS 4/nrows 3/xllcorner 99/yllcorner 199/cellsize 2/NODATA_value -1/"
                + "20 21 22 23/10 -1 nan 13/0 1 2 3");
        assertThat(terrain.elevation(100, 200)).isEqualTo(0);
        assertThat(terrain.elevation(103, 202.5)).isCloseTo(14, within(1e-6));
        assertThat(terrain.elevation(999, 203)).isEqualTo(18);
        assertThat(notes).singleElement().asString().contains("2 of 12 cells are missing");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 0 1.5/10 0 2.5/0 10 4.5",
                "! UBC/3/0 0 1.5/10 0 2.5//0 10 4.5D0",
                "0,0,1.5/10,0,2.5/0, 10, 4.5,",
                "Site 4, levelled in 2020/X;Y;Z/0;0;1,5/10;0;2,5/;;/0;10;4,5",
                "0\t0\t1,5/10\t0\t2,5/0\t10\t4,5",
                "Point,Northing (m),Easting (m),Elevation (m)/\"peg 1\",0,0,1.5/p2,0,10,2.5/p3,10,0,4.5",
                ",x,y,z/0,0,0,1.5/1,10,0,2.5/2,0,10,4.5",
                "id,code,x,y,z,note/1,,0,0,1.5,2 m/2,peg,10,0,2.5,/3,,0,10,4.5,fence post #2",
                "x;y;z;note/0;0;1,5;a, b/10;0;2,5;/0;10;4,5;c",
                "# x, y, z/0 0 1.5/10,0,2.5 # peg/0 10 4.5",
                "UTM_Y,UTM_X,Z/0,0,1.5/0,10,2.5/10,0,4.5",
                "North east corner/Easting Northing RL/0 0 1.5/10 0 2.5/0 10 4.5",
                "id,x,y,z/\"peg/one\",0,0,1.5/b,10,0,2.5/id,x,y,z/\"c/d\",0,10,4.5",
                "x,y,z/m,m,m/0,0,1.5/10,0,2.5/2,5,-9999/0,10,4.5",
                "# z y x/1.5 0 0/2.5 0 10/4.5 10 0"
            })
    void pointsReadAlikeHoweverTheyAreSaved(String text) throws IOException {
        assertThat(terrain(text).elevation(2, 5)).isCloseTo(3.2, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            4/0 0 1/1 0 2/0 1 3          | :4: found 3 points, not the 4 announced
            1 0 0 1/2 1 0 2              | :1: expected 3 values but found 4
            0 0 1/1 0 two                | :2: z must be a plain number
            0 0 1.5/1,000 0 2            | :2: numbers have both points and commas
            lon lat level/8.1 50.2 100   | :1: these names do not say which columns
            id,x,y,z/a,#REF!,0,1/b,1,0,1 | :2: x must be a plain number
            x,y,z/0,0,1/#NUM!,0,1        | :3: x must be a plain number
            0 #REF! 1/1 0 1              | :1: a cell holds a formula that failed
            id,x,y,z/a,,,/b,1,0,1        | :2: x must be a plain number
            id,x,y,z/a,1,0,1/Mean,1,0,1  | :3: 'Mean' starts a summary
            x,y,z/ft,ft,ft/0,0,1         | :2: the columns are not in metres
            Northing,Easting,RL//0,0,1   | :1: these names do not say which columns
            id,x,z/1,0,1                 | :1: these names do not say which columns
            x,y,z,note/10,,30,4 m        | :2: y must be a plain number
            x y depth/0 0 1              | :1: these names do not say which columns
            x,y,z_cm/0,0,1               | :1: these names do not say which columns
            x y z(ft)/0 0 1              | :1: the columns are not in metres
            ncols 2/nrows 1/cellsize 1/xllcorner 0/1 2                          | :5: the grid's header ends without yllcorner
            ncols 2/nrows 1/cellsize 1/xllcorner 0/yllcorner 0/1 2 3            | :6: more values follow
            ncols 7000/nrows 7000/cellsize 1/xllcorner 0/yllcorner 0/1 2        | the file is too short
            """)
    void badTerrainIsRefusedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> terrain(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void pointsThatAreLeftOutOrMovedAreNoted() throws IOException {
        assertThat(terrain("x y z/5 5 1040/0 0 0/#7 7 1041/9 5 1040/5 9 1040").elevation(0, 0))
                .isEqualTo(1040);
        assertThat(terrain("0 0 -999/9 0 -990/0 9 -990").elevation(0, 0)).isEqualTo(-999);
        assertThat(terrain("lat,lon,z/45,9,100/45.001,9,110/45,9.001,100").elevation(500_000, 4_982_950.4 + 55.5))
                .isCloseTo(105, within(0.05));
        assertThat(notes)
                .satisfiesExactly(
                        note -> assertThat(note).contains("1 rows start with #"),
                        note -> assertThat(note).contains("t.txt:3: the elevation 0"),
                        note -> assertThat(note).contains("UTM zone 32N"));
    }

    @Test
    void hiddenCellsAreLeftToTheBackground() {
        GriddedModel model =
                VtkModel.read(Outside.shared("faults/vts-hidden-cells/hid.vts"), "resistivity_ohm_m", false, notes);
        assertThat(Arrays.copyOf(model.resistivity(), 9)).endsWith(18);
        assertThat(Arrays.stream(model.resistivity()).filter(Double::isNaN)).hasSize(8);
        assertThat(notes).singleElement().asString().contains("8 of 24 cells are hidden");
    }

    @Test
    void aHiddenPointHidesItsCellsAndAFallingAxisIsTurned() throws IOException {
        String array = "<DataArray type='Float64' Name='%s' format='ascii'>%s</DataArray>";
        Path file = write(
                "f.vtr",
                "<VTKFile type='RectilinearGrid'><RectilinearGrid><Piece Extent='0 1 0 1 0 3'><PointData>"
                        + array.formatted("vtkGhostType", "2" + " 0".repeat(15)) + "</PointData><CellData>"
                        + array.formatted("rho", "1 2 3") + "</CellData><Coordinates>"
                        + array.formatted("x", "0 1") + array.formatted("y", "1 0") + array.formatted("z", "0 -1 -3 -7")
                        + "</Coordinates></Piece></RectilinearGrid></VTKFile>");
        GriddedModel model = VtkModel.read(file, "rho", false, notes);
        assertThat(model.z()).containsExactly(-7, -3, -1, 0);
        assertThat(model.resistivity()).containsExactly(3, 2, Double.NaN);
    }

    /** Each cell holds a code of its centre, which must be found there again. */
    @ParameterizedTest
    @ValueSource(strings = {"012", "021", "102", "120", "201", "210"})
    void aStructuredGridMayRunAlongItsAxesInAnyOrderAndDirection(String order) throws IOException {
        ToDoubleFunction<Point> code = p -> 10_000 + p.x() + 20 * p.y() + 400 * p.z();
        for (int flips = 0; flips < 8; flips++) {
            double[] points = new double[3 * 60];
            for (int node = 0; node < 60; node++) {
                int[] index = {node % 3, node / 3 % 4, node / 12};
                for (int axis = 0; axis < 3; axis++) {
                    points[3 * node + order.charAt(axis) - '0'] =
                            index[axis] * index[axis] * (((flips >> axis) & 1) == 0 ? 1 : -1);
                }
            }
            double[] values = new double[24];
            Arrays.setAll(values, cell -> {
                int first = 3 * (cell % 2 + 3 * (cell / 2 % 3) + 12 * (cell / 6));
                IntToDoubleFunction middle = axis -> (points[first + axis] + points[first + 3 * 16 + axis]) / 2;
                return code.applyAsDouble(
                        new Point(middle.applyAsDouble(0), middle.applyAsDouble(1), middle.applyAsDouble(2)));
            });
            Path file = folder.resolve("f.vts");
            try (OutputStream out = Files.newOutputStream(file)) {
                new VtkWriter(out)
                        .structured(
                                new int[] {3, 4, 5}, points, List.of(), List.of(DataArray.doubles("rho", 1, values)));
            }
            GriddedModel model = VtkModel.read(file, "rho", false, notes);
            for (int cell = 0; cell < 24; cell++) {
                int i = cell % (model.x().length - 1);
                int j = cell / (model.x().length - 1) % (model.y().length - 1);
                int k = cell / ((model.x().length - 1) * (model.y().length - 1));
                Point centre = new Point(
                        (model.x()[i] + model.x()[i + 1]) / 2,
                        (model.y()[j] + model.y()[j + 1]) / 2,
                        (model.z()[k] + model.z()[k + 1]) / 2);
                assertThat(model.resistivity()[cell])
                        .isCloseTo(code.applyAsDouble(model.frame().toMap(centre)), within(1e-9));
            }
        }
    }

    @Test
    void aUbcModelRunsDownwardsFirst() throws IOException {
        GriddedModel model = UbcModel.read(
                write("m.msh", "2 2 2\n100 200 50\n2*10\n5 15\n1 3"),
                write("m.con", "1e-8\n0.5\n-1\n0.25\n1\n0.125\n2\n4\n"),
                false,
                notes);
        assertThat(model.frame().toMap(new Point(model.x()[2], model.y()[1], 0)))
                .isEqualTo(new Point(120, 205, 0));
        assertThat(model.z()).containsExactly(46, 49, 50);
        assertThat(model.resistivity()).isEqualTo(new double[] {2, 4, 8, 0.25, Double.NaN, Double.NaN, 1, 0.5});
    }

    @Test
    void realFilesGiveTheirKnownFacts() {
        Terrain dem = TerrainFiles.read(Outside.shared("field-data/dem/kootenai-1m.asc"), notes);
        Bounds extent = dem.extent().orElseThrow();
        assertThat(dem.elevation(556440.5, 5394968.5)).isCloseTo(543.34, within(5e-4));
        assertThat(extent.low().distance(new Point(556440.5, 5394932.5, 537.36)))
                .isLessThan(0.01);

        GriddedModel model = UbcModel.read(
                Outside.shared("field-data/ubc/mtisa.msh"),
                Outside.shared("field-data/ubc/mtisa.con.gz"),
                false,
                notes);
        assertThat(model.x()[104]).isCloseTo(5330, within(1.0));
        assertThat(model.z()[0]).isCloseTo(-2525, within(1.0));
        double[] rho = model.resistivity();
        double[] firstSlice = new double[rho.length];
        Arrays.setAll(firstSlice, i -> rho[i % 104 + i / (104 * 21) * 104 * 21]);
        assertThat(rho).isEqualTo(firstSlice).contains(200, 1 / 1.5);
    }

    @Test
    void aRectilinearGridKeepsItsEdges() throws IOException {
        Path file = folder.resolve("f.vtr");
        try (OutputStream out = Files.newOutputStream(file)) {
            new VtkWriter(out)
                    .rectilinear(new double[] {0, 1, 3}, new double[] {5, 6}, new double[] {-2, 0}, List.of(), CELLS);
        }
        GriddedModel model = VtkModel.read(file, "rho", true, notes);
        assertThat(model.x()).containsExactly(0, 1, 3);
        assertThat(model.resistivity()).isEqualTo(new double[] {10, Double.NaN});
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3})
    void aTurnedOrDrapedGridGetsItsFrameBack(double slope) throws IOException {
        Frame frame = Frame.turned(556_000, 5_394_000, 2.5);
        double[] points = new double[36];
        for (int node = 0; node < 12; node++) {
            double x = node % 3 * (node % 3);
            int row = node / 3 % 2;
            Point p = frame.toMap(new Point(x, 7.0 * row, (node < 6 ? 95 : 100) + slope * x));
            System.arraycopy(new double[] {p.x(), p.y(), p.z()}, 0, points, 3 * node, 3);
        }
        GriddedModel model = structured(points);
        assertThat(model.frame()
                        .toMap(new Point(model.x()[1], model.y()[1], 0))
                        .distance(frame.toMap(new Point(1, 7, 0))))
                .isLessThan(1e-7);
        assertThat(model.followsGround()).isEqualTo(slope > 0);
        assertThat(model.z()).containsExactly(slope > 0 ? new double[] {-5, 0} : new double[] {95, 100});

        points[30] += 0.5;
        assertThatThrownBy(() -> structured(points)).hasMessageContaining("node 10 is off the grid's lines");
    }

    private GriddedModel structured(double[] points) throws IOException {
        Path file = folder.resolve("f.vts");
        try (OutputStream out = Files.newOutputStream(file)) {
            new VtkWriter(out).structured(new int[] {3, 2, 2}, points, List.of(), CELLS);
        }
        return VtkModel.read(file, "rho", false, notes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hill.asc", "slope.xyz", "plume.msh", "plume.con"})
    void aDamagedFileGivesAResultOrAMessageWithItsLine(String name) throws IOException {
        String clean = Files.readString(DATA.resolve(name));
        Random random = new Random(6);
        int refused = 0;
        for (int trial = 0; trial < 600; trial++) {
            String text = Damage.to(clean, random);
            Path file = write(name, text);
            try {
                if (name.startsWith("plume")) {
                    Path mesh = name.endsWith("msh") ? file : DATA.resolve("plume.msh");
                    Path values = name.endsWith("con") ? file : DATA.resolve("plume.con");
                    assertThat(UbcModel.read(mesh, values, false, notes).resistivity())
                            .hasSize(54);
                } else {
                    assertThat(TerrainFiles.read(file, notes).elevation(3, 4))
                            .as(text)
                            .isFinite();
                }
            } catch (InputException e) {
                refused++;
                assertThat(e.getMessage()).as(text).containsPattern("\\.(asc|xyz|msh|con):[1-9]\\d*: ");
            } catch (RuntimeException e) {
                throw new AssertionError(text, e);
            }
        }
        assertThat(refused).isGreaterThan(100);
    }
}
