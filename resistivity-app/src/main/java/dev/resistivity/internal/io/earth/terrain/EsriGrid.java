package dev.resistivity.internal.io.earth.terrain;

import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.earth.Terrains;
import dev.resistivity.internal.io.earth.Words;
import dev.resistivity.internal.io.text.Numbers;
import dev.resistivity.internal.io.text.Suggestions;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** An ESRI ASCII grid: a header, then the elevations of cell centres, in rows from north to south. */
final class EsriGrid {
    private static final int MAX_CELLS = 50_000_000;

    private static final double USUAL_NO_DATA = -9999;
    private static final List<String> KEYS = List.of(
            "ncols",
            "nrows",
            "xllcorner",
            "xllcenter",
            "yllcorner",
            "yllcenter",
            "cellsize",
            "dx",
            "dy",
            "nodata_value");

    private final Words words;
    private final Map<String, Double> header = new HashMap<>();

    private EsriGrid(Words words) {
        this.words = words;
    }

    /** Whether a header comes before the first row of numbers. Leaves the cursor on it, or else at the start. */
    static boolean startsIn(Words words) {
        while (words.nextRow() && !Numbers.isNumber(words.row().get(0))) {
            if (KEYS.contains(words.row().get(0).toLowerCase(Locale.ROOT))) {
                return true;
            }
        }
        words.rewind();
        return false;
    }

    static Terrain read(Words words, List<String> notes) {
        EsriGrid grid = new EsriGrid(words);
        grid.readHeader();
        return grid.readCells(notes);
    }

    private void readHeader() {
        while (words.hasNext() && !startsWithValue()) {
            String key = words.next("a key").toLowerCase(Locale.ROOT);
            if (!KEYS.contains(key)) {
                throw words.fault("unknown key in the grid's header; " + Suggestions.cure(key, KEYS));
            }
            if (words.row().size() != 2) {
                throw words.fault(key + " needs one value beside it");
            }
            String word = words.next(key);
            double value = switch (key) {
                case "ncols", "nrows" -> words.count(word, key, MAX_CELLS);
                case "cellsize", "dx", "dy" -> words.length(word, key);
                case "nodata_value" -> words.numberOrNaN(word, key);
                default -> words.coordinate(word, key);
            };
            if (header.put(key, value) != null) {
                throw words.fault(key + " is given twice; keep one");
            }
        }
    }

    private boolean startsWithValue() {
        String first = words.row().get(0);
        return !Character.isLetter(first.isEmpty() ? ' ' : first.charAt(0)) || first.equalsIgnoreCase("nan");
    }

    private Terrain readCells(List<String> notes) {
        int columns = (int) value("ncols");
        int rows = (int) value("nrows");
        double dx = value(header.containsKey("dx") ? "dx" : "cellsize");
        double dy = value(header.containsKey("dy") ? "dy" : "cellsize");
        double west = header.containsKey("xllcenter") ? value("xllcenter") : value("xllcorner") + dx / 2;
        double south = header.containsKey("yllcenter") ? value("yllcenter") : value("yllcorner") + dy / 2;
        if ((long) columns * rows > MAX_CELLS) {
            throw words.fault("the grid has more than the limit of " + MAX_CELLS + " cells; crop it to the site");
        }
        words.expectRoom((long) columns * rows, "cells");
        double noData = header.getOrDefault("nodata_value", USUAL_NO_DATA);
        double[] z = new double[columns * rows];
        int missing = 0;
        for (int cell = 0; cell < z.length; cell++) {
            double value = words.numberOrNaN(words.next("the grid's last cell"), "an elevation");
            // Writers round the mark differently in the header and in the rows.
            boolean absent = Double.isNaN(value) || Math.abs(value - noData) <= 1e-6 * Math.abs(noData);
            missing += absent ? 1 : 0;
            z[(rows - 1 - cell / columns) * columns + cell % columns] =
                    absent ? Double.NaN : words.withinLimits(value, "an elevation");
        }
        words.expectEnd("ncols x nrows = " + z.length);
        if (missing == z.length) {
            throw words.fault("no cell has an elevation; check NODATA_value, or export the site's area");
        }
        if (missing > 0) {
            Gaps.fill(z, columns);
            notes.add(
                    words.file() + ": " + missing + " of " + z.length + " cells are missing; filled from those around");
        }
        if (dx < 0.005 && Math.abs(west) <= 360 && Math.abs(south) <= 90) {
            notes.add("warning: " + words.file() + " seems to be in degrees, but is read as metres; project it first");
        }
        return Terrains.raster(west, south, dx, dy, columns, z);
    }

    private double value(String key) {
        Double value = header.get(key);
        if (value == null) {
            throw words.fault("the grid's header ends without " + key + "; add it");
        }
        return value;
    }
}
