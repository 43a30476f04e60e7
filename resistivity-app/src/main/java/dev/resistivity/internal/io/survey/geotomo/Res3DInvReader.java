package dev.resistivity.internal.io.survey.geotomo;

import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.survey.common.Draft;
import dev.resistivity.internal.io.survey.common.Positions;
import dev.resistivity.internal.io.survey.rows.Opening;
import dev.resistivity.internal.io.survey.rows.Row;
import dev.resistivity.internal.io.survey.rows.Rows;
import dev.resistivity.internal.io.text.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Res3DInv files: surface electrodes on a grid, with elevations for its points or in a list. */
public final class Res3DInvReader {
    static final List<Double> CODES = List.of(1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 11.0);

    private final Rows rows;
    private final Draft draft;
    private Row row;
    private int cell;

    private Res3DInvReader(Rows rows) {
        this.rows = rows;
        this.draft = new Draft(rows.source(), "Res3DInv");
        this.row = rows.nextNumbers("the size of the grid");
    }

    public static boolean recognises(Opening opening) {
        List<Double> head = GeotomoValues.head(opening);
        if (head.size() < 2 || head.get(0) <= 0 || head.get(0) % 1 != 0 || head.get(1) % 1 != 0) {
            return false;
        }
        Row second = opening.first().get(opening.width(0) == 2 ? 0 : 1);
        return opening.file().after(second.line()).announces("uniform")
                || (head.size() >= 5
                        && head.get(2) > 0
                        && head.get(3) > 0
                        && CODES.contains(head.get(4))
                        && !(opening.width(0) == 1 && opening.width(1) == 2));
    }

    public static Draft read(Rows rows) {
        return new Res3DInvReader(rows).readAll();
    }

    private Draft readAll() {
        int nx = advance("the grid's size").count(cell++, "grid lines in x", Limits.ELECTRODES);
        int ny = advance("the grid's size").count(cell++, "grid lines in y", Limits.ELECTRODES);
        boolean uneven = rows.announces("uniform");
        List<Double> xs = uneven ? numbers(nx, "x of the grid") : evenly(nx, "the x spacing");
        List<Double> ys = uneven ? numbers(ny, "y of the grid") : evenly(ny, "the y spacing");
        int code = advance("the array code").whole(cell++, "the array code", 1, 99);
        if (!CODES.contains((double) code)) {
            throw row.error("Res3DInv array " + code + " cannot be read; export it as a general array (11)");
        }
        GeotomoValues values = new GeotomoValues(rows, draft);
        refusePointElectrodes();
        if (code == 11) {
            values.readGeneralHeader();
        }
        refusePointElectrodes();
        int count = rows.count("readings", Limits.READINGS);
        if (rows.announces("ip present")) {
            rows.poll();
            values.readIpHeader();
        }
        values.readOptions();
        for (int i = 0; i < count; i++) {
            Row reading = rows.next("reading", i, count);
            if (code == 11) {
                values.readPairs(reading, 1, reading.whole(0, "the number of electrodes used", 2, 4), true);
            } else {
                values.readPairs(reading, 0, code == 2 ? 2 : code == 6 ? 3 : 4, true);
            }
        }
        values.resolve();
        if (rows.announces("topo")) {
            readTopography(xs, ys);
        }
        Row next = rows.peek();
        if (next != null && next.width() > 1 && next.cells().stream().anyMatch(c -> Numbers.parse(c) != 0)) {
            throw next.error("more rows follow than were announced; correct the count");
        }
        values.readEnd();
        return draft;
    }

    private void refusePointElectrodes() {
        if (rows.announces("point electrodes") || rows.announces("borehole")) {
            throw rows.next("")
                    .error("Res3DInv's lists of point or borehole electrodes cannot be read;"
                            + " export the survey in the unified format, or as tables of electrodes and readings");
        }
    }

    private void readTopography(List<Double> xs, List<Double> ys) {
        row = rows.nextNumbers("the topography flag");
        cell = 1;
        int type = row.whole(0, "the topography flag", 0, 2);
        if (type > 0 && rows.announces("unstructured")) {
            if (type == 2) {
                throw row.error(
                        "a list of topography needs horizontal x and y (flag 1), not distances along the ground");
            }
            readList();
        } else if (type > 0) {
            readGrid(xs, ys, type == 2);
        }
    }

    private void readList() {
        int count = rows.count("points of topography", Limits.READINGS);
        Map<Point, Point> ground = new HashMap<>();
        for (int i = 0; i < count; i++) {
            Row point = rows.next("point of topography", i, count);
            point.expect(4, "number x y z");
            Point p = point.point(1);
            draft.terrain.add(p);
            ground.put(new Point(p.x(), p.y(), 0), p);
        }
        if (ground.keySet().containsAll(Positions.positions(draft.electrodes))) {
            draft.move(p -> ground.getOrDefault(p, p));
            draft.hasElevations = true;
        }
    }

    /** One elevation per grid point, x running fastest. Distances along the ground shorten each grid line. */
    private void readGrid(List<Double> xs, List<Double> ys, boolean alongGround) {
        int nx = xs.size();
        if (nx == 0 || ys.isEmpty() || (long) nx * ys.size() > Limits.READINGS) {
            throw row.error("topography needs a grid of 1 to " + Limits.READINGS + " points; correct the grid's size");
        }
        List<Double> zs = numbers(nx * ys.size(), "the elevations of the grid");
        if (cell < row.width()) {
            throw row.error("there are more elevations than the grid has points; correct the grid's size");
        }
        List<GroundProfile> columns = new ArrayList<>();
        for (int j = 0; j < ys.size(); j++) {
            GroundProfile line = new GroundProfile(alongGround);
            for (int i = 0; i < nx; i++) {
                if (j == 0) {
                    columns.add(new GroundProfile(alongGround));
                }
                double z = zs.get(i + nx * j);
                line.add(row, xs.get(i), z);
                columns.get(i).add(row, ys.get(j), z);
                draft.terrain.add(new Point(line.lastX(), columns.get(i).lastX(), z));
            }
        }
        draft.move(p -> onGrid(p, xs, ys));
        draft.hasElevations = true;
        draft.notes.add("the grid's elevations were read with x running fastest");
    }

    /** Moves a point as the corners of its grid cell moved, bilinearly. */
    private Point onGrid(Point p, List<Double> xs, List<Double> ys) {
        double u = index(xs, p.x());
        double v = index(ys, p.y());
        double x = p.x();
        double y = p.y();
        double z = 0;
        for (int j = (int) v; j <= Math.ceil(v); j++) {
            for (int i = (int) u; i <= Math.ceil(u); i++) {
                double weight = (1 - Math.abs(u - i)) * (1 - Math.abs(v - j));
                Point corner = draft.terrain.get(i + xs.size() * j);
                x += weight * (corner.x() - xs.get(i));
                y += weight * (corner.y() - ys.get(j));
                z += weight * corner.z();
            }
        }
        return new Point(x, y, z);
    }

    /** The fractional index of a value among increasing ones, kept within their range. */
    private static double index(List<Double> values, double value) {
        int found = Collections.binarySearch(values, value);
        int next = -found - 1;
        if (found >= 0 || next == 0 || next == values.size()) {
            return found >= 0 ? found : Math.max(next - 1, 0);
        }
        return next - (values.get(next) - value) / (values.get(next) - values.get(next - 1));
    }

    private List<Double> evenly(int count, String what) {
        double spacing = advance(what).coordinate(cell++, what);
        return IntStream.range(0, count).mapToObj(i -> i * spacing).toList();
    }

    private List<Double> numbers(int count, String what) {
        List<Double> numbers = new ArrayList<>();
        while (numbers.size() < count) {
            numbers.add(advance(what).coordinate(cell++, what));
        }
        return numbers;
    }

    /** The row that holds the next number; lists run on from line to line. */
    private Row advance(String what) {
        if (cell >= row.size() || !Numbers.isNumber(row.cells().get(cell))) {
            row = rows.nextNumbers(what);
            cell = 0;
        }
        return row;
    }
}
