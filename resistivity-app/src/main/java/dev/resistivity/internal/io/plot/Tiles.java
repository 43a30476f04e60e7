package dev.resistivity.internal.io.plot;

/**
 * Scattered points as tiles that fill a chart: each pixel within a point's reach goes to the nearest point. Points
 * that all but coincide share a tile, which shows their mean shade. Lay the tiles once, and paint them with any values.
 */
public final class Tiles {
    private final int width;
    private final int height;

    /** Tiles count from 1, so that 0 is none. */
    private final int[] tileOfPoint;

    private final int[] tileOfPixel;
    private final int[] tileAtCentre;
    private final float[] squaredDistance;
    private int tiles;

    public Tiles(Chart chart, int points) {
        width = chart.width();
        height = chart.height();
        tileOfPoint = new int[points];
        tileOfPixel = new int[width * height];
        squaredDistance = new float[width * height];
        tileAtCentre = new int[(width / 3 + 1) * (height / 3 + 1)];
    }

    /** Lays a point's tile round a position in pixels, reaching so many pixels to each side. */
    public void lay(int point, double column, double row, double across, double down) {
        if (!(column >= 0 && column < width && row >= 0 && row < height)) {
            return;
        }
        int centre = ((int) row) / 3 * (width / 3 + 1) + ((int) column) / 3;
        if (tileAtCentre[centre] == 0) {
            tileAtCentre[centre] = ++tiles;
            double halfWidth = Math.max(across, 2.5);
            double halfHeight = Math.max(down, 2.5);
            int left = (int) Math.max(0, column - halfWidth + 0.5);
            int right = (int) Math.min(width, column + halfWidth + 0.5);
            int bottom = (int) Math.min(height, row + halfHeight + 0.5);
            for (int j = (int) Math.max(0, row - halfHeight + 0.5); j < bottom; j++) {
                claim(j, left, right, (float) (column - 0.5), (float) (2 * (j + 0.5 - row)));
            }
        }
        tileOfPoint[point] = tileAtCentre[centre];
    }

    /** Distance counts double down a column, so tiles in rows tend to keep to their rows. */
    private void claim(int row, int left, int right, float column, float down) {
        for (int i = left, pixel = row * width + left; i < right; i++, pixel++) {
            float distance = (i - column) * (i - column) + down * down;
            if (tileOfPixel[pixel] == 0 || distance < squaredDistance[pixel]) {
                tileOfPixel[pixel] = tiles;
                squaredDistance[pixel] = distance;
            }
        }
    }

    /** The tiles with each point's value. */
    public Raster paint(double[] values, Colours colours) {
        byte[] shades = shades(values, colours);
        Raster raster = new Raster(width, height);
        for (int row = 0; row < height; row++) {
            for (int from = 0, to; from < width; from = to) {
                to = endOfRun(row, from);
                int tile = tileOfPixel[row * width + from];
                if (tile != 0) {
                    raster.fill(row, from, to, shades[tile]);
                }
            }
        }
        return raster;
    }

    private int endOfRun(int row, int from) {
        int start = row * width;
        int to = from + 1;
        while (to < width && tileOfPixel[start + to] == tileOfPixel[start + from]) {
            to++;
        }
        return to;
    }

    private byte[] shades(double[] values, Colours colours) {
        byte[] shades = new byte[tiles + 1];
        long[] sums = new long[tiles + 1];
        int[] counts = new int[tiles + 1];
        for (int point = 0; point < values.length; point++) {
            int tile = tileOfPoint[point];
            byte shade = colours.shade(values[point]);
            if (shade != Colours.CLEAR && shade != Colours.OFF_SCALE) {
                sums[tile] += shade & 0xff;
                shades[tile] = (byte) (sums[tile] / ++counts[tile]);
            } else if (shade == Colours.OFF_SCALE && counts[tile] == 0) {
                shades[tile] = shade;
            }
        }
        return shades;
    }
}
