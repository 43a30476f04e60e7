package dev.resistivity.internal.io.plot;

import dev.resistivity.internal.io.text.Markup;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A framed plot with two axes. Marks are given in the axes' units and drawn in the order of the calls. Those off the
 * plot are left out, and those that would cover each other are thinned, so a picture's size is bounded.
 */
public final class Chart {
    /** The widths in pixels of a plot that fills a page's row, and of one that shares it. */
    public static final int WIDE = 720;

    public static final int NARROW = 340;

    public static final String INK = "#1d2730";
    public static final String BLUE = "#1f6fb2";
    public static final String ORANGE = "#d9640d";
    private static final String GREY = "#7b858e";

    private static final int TOP = 34;
    private static final int BOTTOM = 46;
    private static final int LETTER = 7;

    private final Scale x;
    private final Scale y;
    private final int width;
    private final int height;
    private final StringBuilder marks = new StringBuilder();
    private final StringBuilder legend = new StringBuilder();
    private final List<double[]> labelled = new ArrayList<>();
    private int legendWidth;
    private int right = 22;

    public Chart(Scale x, Scale y, int width, int height) {
        this.x = x;
        this.y = y;
        this.width = width;
        this.height = height;
    }

    /** A chart with equal units along both linear axes. One that would be too thin to read shows more. */
    public static Chart toScale(Scale x, Scale y, int mostWidth, int mostHeight) {
        double perPixel = Math.max((x.to() - x.from()) / mostWidth, (y.to() - y.from()) / mostHeight);
        int width = (int) Math.max(200, Math.round((x.to() - x.from()) / perPixel));
        int height = (int) Math.max(90, Math.round((y.to() - y.from()) / perPixel));
        return new Chart(spanning(x, width * perPixel), spanning(y, height * perPixel), width, height);
    }

    private static Scale spanning(Scale scale, double span) {
        return Scale.linear(scale.title(), scale.value(0.5) - span / 2, scale.value(0.5) + span / 2);
    }

    /** An empty chart with the same axes and size. */
    public Chart blank() {
        return new Chart(x, y, width, height);
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** Pixels from the plot's left edge. */
    public double column(double value) {
        return width * x.fraction(value);
    }

    /** Pixels from the plot's top edge. */
    public double row(double value) {
        return height * (1 - y.fraction(value));
    }

    public double xAt(double column) {
        return x.value(column / width);
    }

    public double yAt(double row) {
        return y.value(1 - row / height);
    }

    /** Light lines at the ticks. */
    public Chart gridLines() {
        marks.append("<path stroke=\"#e4e8eb\" d=\"");
        for (double tick : xTicks()) {
            point(marks, 'M', column(tick), 0).append('v').append(height);
        }
        for (double tick : yTicks()) {
            point(marks, 'M', 0, row(tick)).append('h').append(width);
        }
        marks.append("\"/>\n");
        return this;
    }

    /** Fills the plot with the raster, and puts its colour bar on the right. */
    public Chart fill(Raster raster, Colours colours) {
        image(raster.dataUri(colours), 0, width);
        Raster bar = new Raster(1, height);
        for (int row = 0; row < height; row++) {
            bar.fill(row, 0, 1, Colours.shadeAt(1 - (row + 0.5) / height));
        }
        image(bar.dataUri(colours), width + 14, 12);
        List<Double> ticks = colours.scale().ticks(Math.max(4, height / 30));
        for (double tick : ticks) {
            double row = height * (1 - colours.scale().fraction(tick));
            point(marks.append("<path stroke=\"" + INK + "\" d=\""), 'M', width + 26, row)
                    .append("h4\"/>");
            text(marks, width + 33, row + 4, "", Scale.label(tick));
        }
        right = 62 + LETTER * longest(ticks);
        upright(marks, width + right - 12, colours.scale().title());
        return this;
    }

    /** Puts an arrowhead on each end of the colour bar that some value passes. Says whether there is one. */
    public boolean markBeyond(Colours colours, double... values) {
        int length = marks.length();
        for (double value : values) {
            double fraction = colours.scale().fraction(value);
            if (Double.isFinite(fraction) && (fraction < -0.01 || fraction > 1.01)) {
                marks.append("<path fill=\"" + colours.css(colours.shade(value)) + "\" d=\"");
                point(marks, 'M', width + 14, fraction < 0 ? height : 0)
                        .append(fraction < 0 ? "h12l-6 9z\"/>\n" : "h12l-6 -9z\"/>\n");
            }
        }
        return marks.length() > length;
    }

    /** Whitens what has been drawn. The raster's shades are opacities from 0 to 255. */
    public void veil(Raster opacities) {
        image(opacities.veilUri(), 0, width);
    }

    private void image(String uri, int left, int across) {
        marks.append("<image x=\"" + left + "\" width=\"" + across + "\" height=\"" + height + "\"")
                .append(" preserveAspectRatio=\"none\" xlink:href=\"")
                .append(uri)
                .append("\"/>\n");
    }

    /** Joins the points; one that has no place breaks the line. */
    public Chart line(double[] xs, double[] ys, String colour) {
        return polyline(xs, ys, "stroke=\"" + colour + "\" stroke-width=\"1.5\"");
    }

    public Chart dashed(double x0, double y0, double x1, double y1, String colour) {
        return polyline(
                new double[] {x0, x1}, new double[] {y0, y1}, "stroke=\"" + colour + "\" stroke-dasharray=\"5 4\"");
    }

    /** A dashed line across the plot, with its name. */
    public Chart level(double value, String name) {
        text(marks, 6, row(value) - 5, " fill=\"" + GREY + "\"", name);
        return dashed(x.from(), value, x.to(), value, GREY);
    }

    private Chart polyline(double[] xs, double[] ys, String style) {
        marks.append("<path fill=\"none\" stroke-linejoin=\"round\" ")
                .append(style)
                .append(" d=\"");
        char command = 'M';
        double lastColumn = Double.NaN;
        double lastRow = Double.NaN;
        for (int i = 0; i < xs.length; i++) {
            double column = column(xs[i]);
            double row = row(ys[i]);
            if (!isOnPlot(column, row)) {
                command = 'M';
            } else if (i == xs.length - 1 || !(Math.abs(column - lastColumn) + Math.abs(row - lastRow) < 1.5)) {
                point(marks, command, column, row);
                command = 'L';
                lastColumn = column;
                lastRow = row;
            }
        }
        marks.append("\"/>\n");
        return this;
    }

    /** Round dots of a diameter in pixels. */
    public Chart dots(double[] xs, double[] ys, String colour, int size) {
        marks.append("<path stroke-linecap=\"round\" stroke=\"" + colour + "\" stroke-width=\"" + size + "\" d=\"");
        BitSet taken = new BitSet();
        for (int i = 0; i < xs.length; i++) {
            double column = column(xs[i]);
            double row = row(ys[i]);
            if (isOnPlot(column, row) && claim(taken, column / 3, row / 3)) {
                point(marks, 'M', column, row).append("h0");
            }
        }
        marks.append("\"/>\n");
        return this;
    }

    /** Bars that rise from the plot's foot. Each lies between two of the edges, which are one more than the heights. */
    public Chart bars(double[] edges, double[] heights, String colour) {
        marks.append("<path fill=\"" + colour + "\" d=\"");
        for (int i = 0; i < heights.length; i++) {
            double top = row(heights[i]);
            double left = column(edges[i]);
            double right = column(edges[i + 1]);
            if (top < height && isOnPlot(left, top) && isOnPlot(right, top)) {
                right = Math.max(left + 0.7, right - (right - left > 4 ? 1 : 0));
                top = Math.min(top, height - 1.5);
                point(
                        point(point(point(marks, 'M', left, height), 'L', left, top), 'L', right, top),
                        'L',
                        right,
                        height);
            }
        }
        marks.append("\"/>\n");
        return this;
    }

    /** A path in pixels, with a width in pixels and any further attributes. */
    void stroke(CharSequence path, String colour, double breadth, String more) {
        marks.append("<path fill=\"none\" stroke-linecap=\"round\" stroke=\"" + colour + "\" stroke-width=\"" + breadth
                + "\"" + more + " d=\"" + path + "\"/>\n");
    }

    /** White lines with a dark edge, which show on any colour. The path is in pixels. */
    void edgedPath(CharSequence path) {
        stroke(path, "#000", 2.2, " stroke-opacity=\".22\"");
        stroke(path, "#fff", 1.1, "");
    }

    /** Writes just above the point, unless that is off the plot or another label is near. Says whether it did. */
    public boolean label(double atX, double atY, String words) {
        double column = column(atX);
        double row = row(atY) - 6;
        double half = LETTER * words.length() / 2.0;
        if (!isOnPlot(column - half, row - 8) || !isOnPlot(column + half, row)) {
            return false;
        }
        for (double[] other : labelled) {
            if (Math.abs(column - other[0]) < half + other[2] + 2 * LETTER && Math.abs(row - other[1]) < 18) {
                return false;
            }
        }
        labelled.add(new double[] {column, row, half});
        String halo = " stroke=\"#fff\" stroke-width=\"4\" stroke-linejoin=\"round\" paint-order=\"stroke\"";
        text(marks, column, row, " text-anchor=\"middle\" font-size=\"11\"" + halo, words);
        return true;
    }

    /** Adds an entry to the legend, which lies above the plot's right end. */
    public Chart key(String colour, String name) {
        legend.append("<circle cx=\"" + (legendWidth + 16) + "\" cy=\"-4\" r=\"4\" fill=\"" + colour + "\"/>");
        text(legend, legendWidth + 24, 0, "", name);
        legendWidth += 24 + 6 * name.length();
        return this;
    }

    public Figure figure(String name, String title, String caption) {
        int left = 36 + LETTER * Math.max(longest(yTicks()), 4);
        int titleWidth = (int) (7.6 * title.length());
        boolean crowded = legendWidth > 0 && titleWidth + legendWidth > width;
        int top = crowded ? TOP + 18 : TOP;
        int allWidth = left + Math.max(width + right, titleWidth);
        int allHeight = top + height + BOTTOM;
        StringBuilder svg = new StringBuilder(marks.length() + 4096);
        svg.append("<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\"")
                .append(" width=\"" + allWidth + "\" height=\"" + allHeight + "\"")
                .append(" viewBox=\"0 0 " + allWidth + " " + allHeight + "\" role=\"img\"")
                .append(" font-family=\"Helvetica,Arial,sans-serif\" font-size=\"12\" fill=\"" + INK + "\">\n")
                .append("<title>" + Markup.escape(title) + "</title><desc>" + Markup.escape(caption) + "</desc>\n")
                .append("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n")
                .append("<g transform=\"translate(" + left + " " + top + ")\">\n")
                .append(marks);
        text(svg, 0, TOP - top - 12, " font-size=\"14\" font-weight=\"bold\"", title);
        svg.append(
                "<g transform=\"translate(" + (crowded ? -12 : width - legendWidth) + " -11)\">" + legend + "</g>\n");
        axes(svg, left);
        return new Figure(name, caption, svg.append("</g></svg>\n").toString());
    }

    private void axes(StringBuilder svg, int left) {
        StringBuilder frame = new StringBuilder("M0 0H" + width + "V" + height + "H0Z");
        for (double tick : xTicks()) {
            point(frame, 'M', column(tick), height).append("v4");
            text(svg, column(tick), height + 17, " text-anchor=\"middle\"", Scale.label(tick));
        }
        for (double tick : yTicks()) {
            point(frame, 'M', 0, row(tick)).append("h-4");
            text(svg, -7, row(tick) + 4, " text-anchor=\"end\"", Scale.label(tick));
        }
        svg.append("<path fill=\"none\" stroke=\"" + GREY + "\" d=\"" + frame + "\"/>\n");
        text(svg, width / 2.0, height + 36, " text-anchor=\"middle\"", x.title());
        upright(svg, 18 - left, y.title());
    }

    private List<Double> xTicks() {
        return x.ticks(Math.max(2, width / Math.max(48, 16 + LETTER * longest(x.ticks(width / 48)))));
    }

    private List<Double> yTicks() {
        return y.ticks(Math.max(5, height / 30));
    }

    private static int longest(List<Double> ticks) {
        int letters = 0;
        for (double tick : ticks) {
            letters = Math.max(letters, Scale.label(tick).length());
        }
        return letters;
    }

    private boolean isOnPlot(double column, double row) {
        return column >= -0.5 && column <= width + 0.5 && row >= -0.5 && row <= height + 0.5;
    }

    private boolean claim(BitSet taken, double column, double row) {
        int cell = ((int) row) * width + (int) column;
        boolean free = !taken.get(cell);
        taken.set(cell);
        return free;
    }

    private void upright(StringBuilder svg, int column, String words) {
        text(svg, -height / 2.0, column, " transform=\"rotate(-90)\" text-anchor=\"middle\"", words);
    }

    private static void text(StringBuilder svg, double column, double row, String style, String words) {
        tenths(tenths(svg.append("<text x=\""), column).append("\" y=\""), row);
        svg.append('"').append(style).append('>').append(Markup.escape(words)).append("</text>\n");
    }

    static StringBuilder point(StringBuilder path, char command, double column, double row) {
        return tenths(tenths(path.append(command), column).append(' '), row);
    }

    private static StringBuilder tenths(StringBuilder text, double pixels) {
        int tenths = (int) (10 * Math.abs(pixels) + 0.5);
        return (pixels < 0 ? text.append('-') : text)
                .append(tenths / 10)
                .append('.')
                .append((char) ('0' + tenths % 10));
    }
}
