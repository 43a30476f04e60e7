package dev.resistivity.api;

import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.forward.parameters.CellDesign;
import java.util.stream.IntStream;

/**
 * Tensor cells, each of one resistivity. Cell (i, j, k) is parameter i + nx (j + ny k): x fastest, and z from the bottom
 * up. The outermost cells reach on without limit, so all ground belongs to some parameter. A cell in the air has no
 * effect. Immutable.
 */
public final class ParameterGrid {
    final ParameterCells cells;

    /** Whether these are a model file's own cells. */
    final boolean isOfFile;

    ParameterGrid(ParameterCells cells, boolean isOfFile) {
        this.cells = cells;
        this.isOfFile = isOfFile;
    }

    private ParameterGrid(ParameterCells cells) {
        this(cells, false);
    }

    /** Cells between increasing edges, with z in elevation. For level ground only. */
    public static ParameterGrid of(double[] x, double[] y, double[] z) {
        return new ParameterGrid(new ParameterCells(Frame.MAP, x.clone(), y.clone(), z.clone(), false));
    }

    /** Cells that follow any ground: z is the height above it, so −10 is 10 m deep. */
    public static ParameterGrid draped(double[] x, double[] y, double[] z) {
        return new ParameterGrid(new ParameterCells(Frame.MAP, x.clone(), y.clone(), z.clone(), true));
    }

    /** Draped cells that suit a survey: turned as it is, and under a single line extending across it. */
    public static ParameterGrid under(Survey survey) {
        return under(survey, Double.NaN, Double.NaN);
    }

    /** The same with cells about so wide among the electrodes, down to that depth. NaN leaves either to us. */
    public static ParameterGrid under(Survey survey, double width, double depth) {
        return new ParameterGrid(new CellDesign(survey.model).cells(width, depth));
    }

    /** These edges measured from (east, north), with x along an azimuth in degrees clockwise from north; 90 is east. */
    public ParameterGrid placed(double east, double north, double azimuth) {
        Require.within("east", east, -Limits.COORDINATE, Limits.COORDINATE);
        Require.within("north", north, -Limits.COORDINATE, Limits.COORDINATE);
        Require.within("azimuth", azimuth, -360, 360);
        Frame frame = Frame.turned(east, north, Math.toRadians(90 - azimuth));
        return new ParameterGrid(new ParameterCells(frame, cells.x(), cells.y(), cells.z(), cells.draped()));
    }

    /** The number of parameters. */
    public int count() {
        return cells.count();
    }

    /** The cells along x, y and z. */
    public int[] shape() {
        return cells.shape();
    }

    /** The edges along axis 0, 1 or 2. */
    public double[] edges(int axis) {
        Require.that(axis >= 0 && axis < 3, "the axis must be 0, 1 or 2");
        return cells.edges(axis).clone();
    }

    public boolean isDraped() {
        return cells.draped();
    }

    /** East, north and azimuth, as {@link #placed} takes them. */
    public double[] placement() {
        Frame frame = cells.frame();
        return new double[] {frame.east(), frame.north(), 90 - Math.toDegrees(Math.atan2(frame.sin(), frame.cos()))};
    }

    /** East, north and elevation of each cell's centre in turn, under that survey's ground. */
    public double[] centres(Survey survey) {
        Terrain terrain = survey.model.earth().terrain();
        return Survey.coordinates(IntStream.range(0, count()).mapToObj(cell -> cells.centre(cell, terrain)));
    }
}
