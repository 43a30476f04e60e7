package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.domain.Limits.ELECTRODES;
import static dev.resistivity.internal.io.model.ValueTypes.ANGLE;
import static dev.resistivity.internal.io.model.ValueTypes.DEPTH;
import static dev.resistivity.internal.io.model.ValueTypes.LENGTH;
import static dev.resistivity.internal.io.model.ValueTypes.POSITION;
import static dev.resistivity.internal.io.model.ValueTypes.XY;
import static dev.resistivity.internal.io.model.yaml.Types.FILE;
import static dev.resistivity.internal.io.model.yaml.Types.either;
import static dev.resistivity.internal.io.model.yaml.Types.integer;
import static dev.resistivity.internal.io.model.yaml.Types.list;
import static dev.resistivity.internal.io.model.yaml.Types.numbers;

import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.SurveyFile;
import dev.resistivity.internal.io.model.Station.Height;
import dev.resistivity.internal.io.model.yaml.Key;
import dev.resistivity.internal.io.model.yaml.Mapping;
import dev.resistivity.internal.io.model.yaml.Node;
import dev.resistivity.internal.io.survey.SurveyFiles;
import dev.resistivity.internal.io.text.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The key {@code survey.electrodes}: electrodes, numbered in the order given, and the rows that they form. */
final class Electrodes {
    private static final Key<Station> FROM =
            POSITION.required("from", "The first electrode; on the ground unless z is given.");
    private static final Key<Station> TO = POSITION.optional("to", "The last electrode.");
    private static final Key<Integer> COUNT = integer(2, ELECTRODES).optional("count", "How many electrodes.");
    private static final Key<Double> SPACING = LENGTH.optional("spacing", "Metres between electrodes.");
    private static final Key<Double> AZIMUTH =
            ANGLE.optional("azimuth", "In place of 'to': clockwise from north; default 90.");
    private static final Key<Node> LINE = Mapping.of(FROM, TO, COUNT, SPACING, AZIMUTH)
            .atMostOneOf(TO, AZIMUTH)
            .optional("line", "A straight line, set by two of 'to', 'count' and 'spacing'.");

    private static final Key<Point> CORNER = XY.optional("from", "The first electrode; default [0, 0].");
    private static final Key<List<Node>> COUNTS = list("[along x, along y]", integer(1, ELECTRODES), 2, 2)
            .required("count", "Electrodes along the grid's x and y.");
    private static final Key<double[]> SPACINGS =
            either(LENGTH, numbers("[dx, dy]", LENGTH, 2, 2)).as(Node::numbers).required("spacing", "Metres.");
    private static final Key<Double> HEADING =
            ANGLE.optional("azimuth", "Of the grid's x, clockwise from north; default 90.");
    private static final Key<Node> GRID = Mapping.of(CORNER, COUNTS, SPACINGS, HEADING)
            .optional("grid", "A grid on the ground, numbered along its x first.");

    private static final Key<Point> AT = XY.required("at", "Where the hole is.");
    private static final Key<double[]> DEPTHS =
            numbers("[first, last]", DEPTH, 2, 2).required("depth", "Of the first and last electrode.");
    private static final Key<Integer> IN_HOLE = COUNT.type().required("count", COUNT.help());
    private static final Key<Point> END =
            XY.optional("to", "Where the last electrode is, if the hole is not vertical.");
    private static final Key<Node> BOREHOLE =
            Mapping.of(AT, DEPTHS, IN_HOLE, END).optional("borehole", "A borehole.");

    private static final Key<List<Node>> POINTS =
            list("a list of positions", POSITION, 1, ELECTRODES).optional("points", "Electrodes one by one.");
    static final Key<Path> TABLE =
            FILE.optional("file", "A table of positions. Beside survey.file, it gives that file's true positions.");
    private static final Key<?>[] KINDS = {LINE, GRID, BOREHOLE, POINTS, TABLE};
    private static final Mapping GROUP = Mapping.of(KINDS).exactlyOneOf(KINDS);

    static final Key<Node> KEY = either(GROUP, list("a list of such groups", either(GROUP, POSITION), 1, ELECTRODES))
            .optional("electrodes", "Where the electrodes are.");

    /**
     * Electrode numbers that an array may roll along.
     *
     * @param kind {@code lines}, {@code boreholes}, or a grid's {@code x} or {@code y}
     */
    record Row(String kind, List<Integer> numbers) {}

    private final List<Station> stations = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final List<String> notes;

    Electrodes(List<String> notes) {
        this.notes = notes;
    }

    List<Station> stations() {
        return stations;
    }

    List<Row> rows() {
        return rows;
    }

    void read(Node section) {
        List<Station> loose = new ArrayList<>();
        for (Node group : section.oneOrMany()) {
            if (group.isList()) {
                loose.add(Station.at(group));
                continue;
            }
            addListed(loose);
            loose.clear();
            group.find(LINE).ifPresent(this::addLine);
            group.find(GRID).ifPresent(this::addGrid);
            group.find(BOREHOLE).ifPresent(this::addBorehole);
            group.find(POINTS)
                    .ifPresent(
                            points -> addListed(points.stream().map(Station::at).toList()));
            group.find(TABLE).ifPresent(file -> addTable(SurveyFiles.readElectrodes(file), group.at(TABLE)));
        }
        addListed(loose);
    }

    void addTable(SurveyFile table, Node source) {
        notes.addAll(table.notes());
        double[] labels = numericLabels(table);
        for (int row = 0; row < labels.length; row++) {
            int number = stations.size() + row + 1;
            if (labels[row] != number) {
                notes.add("warning: electrodes count in the order given, not by the table's labels; the one labelled "
                        + table.labels().get(row) + " is electrode " + number);
                break;
            }
        }
        addListed(stationsOf(table, source));
    }

    /** The labels if all are numbers, and otherwise none. */
    static double[] numericLabels(SurveyFile table) {
        List<String> labels = table.labels();
        return labels.stream().allMatch(Numbers::isNumber)
                ? labels.stream().mapToDouble(Numbers::parse).toArray()
                : new double[0];
    }

    static List<Station> stationsOf(SurveyFile file, Node source) {
        List<Station> stations = new ArrayList<>();
        for (Point position : file.survey().electrodes()) {
            Height height = file.hasElevations() ? Height.ELEVATION : Height.NONE;
            if (file.hasElevations() && !file.buried().isEmpty()) {
                height = file.buried().get(stations.size()) ? Height.BURIED : Height.SURFACE;
            }
            stations.add(new Station(position, height, source));
        }
        return stations;
    }

    private void addLine(Node line) {
        if (Stream.of(TO, COUNT, SPACING).filter(line::has).count() < 2) {
            throw line.fault("the line is not fixed; give two of 'to', 'count' and 'spacing'");
        }
        Station first = line.get(FROM);
        int count = line.get(COUNT, 0);
        Point last;
        if (line.has(TO)) {
            Station to = line.get(TO);
            if (to.hasElevation() != first.hasElevation()) {
                throw to.source().fault("only one end of the line has a z; give it for both or for neither");
            }
            last = to.position();
            count = line.has(SPACING) ? countBySpacing(line, first.position().distance(last)) : count;
        } else {
            double length = (count - 1) * line.get(SPACING);
            last = ValueTypes.frame(first.position(), line.get(AZIMUTH, 90.0)).toMap(new Point(length, 0, first.z()));
        }
        boolean vertical = first.column().equals(new Station(last, first.height(), line).column());
        addEvenly(vertical ? "boreholes" : "lines", new Station(first.position(), first.height(), line), last, count);
    }

    private static int countBySpacing(Node line, double length) {
        double count = 1 + length / line.get(SPACING);
        if (Math.abs(count - (line.has(COUNT) ? line.get(COUNT) : Math.rint(count))) > 0.01 || count < 1.5) {
            throw line.at(SPACING)
                    .fault("the spacing does not fit the line's " + ValueTypes.metres(length)
                            + "; give 'to' with 'count', or 'spacing' with 'count' and 'azimuth'");
        }
        return (int) Math.rint(count);
    }

    private void addBorehole(Node hole) {
        Point top = hole.get(AT);
        Point bottom = hole.get(END, top);
        double[] depths = hole.get(DEPTHS);
        addEvenly(
                "boreholes",
                new Station(new Point(top.x(), top.y(), depths[0]), Height.DEPTH, hole),
                new Point(bottom.x(), bottom.y(), depths[1]),
                hole.get(IN_HOLE));
    }

    private void addEvenly(String kind, Station first, Point last, int count) {
        Point from = first.position();
        if (from.distance(last) < 1e-6) {
            throw first.source().fault("the first and the last electrode are at one place; move one of them");
        }
        makeRoom(count, first.source());
        rows.add(new Row(kind, numbered(stations.size(), count, 1)));
        Point span = last.minus(from);
        for (int i = 0, n = count - 1; i <= n; i++) {
            Point p = new Point(from.x() + span.x() * i / n, from.y() + span.y() * i / n, from.z() + span.z() * i / n);
            stations.add(new Station(i == n ? last : p, first.height(), first.source()));
        }
    }

    private void addGrid(Node grid) {
        int nx = grid.get(COUNTS).get(0).integer();
        int ny = grid.get(COUNTS).get(1).integer();
        makeRoom((long) nx * ny, grid);
        double[] spacing = grid.get(SPACINGS);
        Frame frame = ValueTypes.frame(grid.get(CORNER, ValueTypes.ORIGIN), grid.get(HEADING, 90.0));
        int start = stations.size();
        for (int j = 0; j < ny; j++) {
            rows.add(new Row("x", numbered(stations.size(), nx, 1)));
            for (int i = 0; i < nx; i++) {
                Point local = new Point(i * spacing[0], j * spacing[spacing.length - 1], 0);
                stations.add(new Station(frame.toMap(local), Height.NONE, grid));
            }
        }
        for (int i = 0; i < nx; i++) {
            rows.add(new Row("y", numbered(start + i, ny, nx)));
        }
    }

    /** Neighbours in the list that lie above one another form a borehole. The rest form one line. */
    private void addListed(List<Station> listed) {
        if (listed.isEmpty()) {
            return;
        }
        makeRoom(listed.size(), listed.get(0).source());
        List<Integer> line = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= listed.size(); end++) {
            if (end == listed.size()
                    || !listed.get(end).column().equals(listed.get(start).column())) {
                List<Integer> run = numbered(stations.size() + start, end - start, 1);
                if (run.size() > 1) {
                    rows.add(new Row("boreholes", run));
                } else {
                    line.addAll(run);
                }
                start = end;
            }
        }
        rows.add(new Row("lines", line));
        stations.addAll(listed);
    }

    private void makeRoom(long more, Node source) {
        if (stations.size() + more > ELECTRODES) {
            throw source.fault("this makes more than the limit of " + ELECTRODES + " electrodes; use fewer");
        }
    }

    private static List<Integer> numbered(int before, int count, int step) {
        List<Integer> numbers = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            numbers.add(before + 1 + i * step);
        }
        return numbers;
    }
}
