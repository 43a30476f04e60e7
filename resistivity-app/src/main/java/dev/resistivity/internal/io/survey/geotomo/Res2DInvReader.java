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
import java.util.List;

/** Res2DInv files: the indexed arrays 1 to 7 and the general array 11, with topography. */
public final class Res2DInvReader {
    private static final int GENERAL = 11;
    private static final int ALONG_GROUND = 2;
    private static final int IP_WINDOWS = 11;

    private Res2DInvReader() {}

    public static boolean recognises(Opening opening) {
        List<Double> head = GeotomoValues.head(opening);
        double code = opening.width(0) == 1 && opening.width(1) == 1 && head.get(0) > 0 ? head.get(1) : 0;
        return code % 1 == 0
                && code >= 1
                && code <= 13
                && (head.size() < 4 || List.of(0.0, 1.0).contains(head.get(3)) || code > 11);
    }

    public static Draft read(Rows rows) {
        Draft draft = new Draft(rows.source(), "Res2DInv");
        GeotomoValues values = new GeotomoValues(rows, draft);
        double unit = rows.nextNumbers("the electrode spacing").positive(0, "the electrode spacing");
        Row codeRow = rows.nextNumbers("the array code");
        int code = codeRow.whole(0, "the array code", 1, 99);
        if (code > 7 && code != GENERAL) {
            throw codeRow.error("Res2DInv array " + code + " cannot be read; export it as a general array (11)");
        }
        List<Point> remotes = code == 2 || code == 6 ? readRemotes(rows, code == 2 ? 2 : 1, draft) : List.of();
        if (code == GENERAL) {
            values.readGeneralHeader();
        }
        int count = rows.count("readings", Limits.READINGS);
        int xType = rows.nextNumbers("the type of x").whole(0, "the type of x", 0, code == GENERAL ? 2 : 1);
        Row ipFlag = rows.nextNumbers("the IP flag");
        if (ipFlag.number(0, "the IP flag") == IP_WINDOWS) {
            values.readWindowsHeader();
        } else if (ipFlag.whole(0, "the IP flag", 0, 1) == 1) {
            values.readIpHeader();
        }
        values.readOptions();
        IndexedArray indexed = new IndexedArray(code, unit, xType == 1, remotes, draft);
        for (int i = 0; i < count; i++) {
            Row row = values.nextRow(i, count);
            if (code == GENERAL) {
                values.readPairs(
                        row,
                        1,
                        row.whole(0, "the number of electrodes in reading " + (i + 1) + " of " + count, 2, 4),
                        false);
            } else {
                indexed.read(row, values);
            }
        }
        indexed.noteMerged();
        values.resolve();
        if (!rows.announces("global")) {
            readTopography(rows, draft, code == GENERAL && xType == ALONG_GROUND, codeRow);
        }
        values.readEnd();
        return draft;
    }

    /** Pole arrays may say where B, and then N, really stood. */
    private static List<Point> readRemotes(Rows rows, int count, Draft draft) {
        List<Point> remotes = new ArrayList<>();
        if (rows.announces("remote")) {
            for (int i = 0; i < count; i++) {
                Row row = rows.nextNumbers("the position of a remote electrode");
                row.expect(3, "x y z of a remote electrode");
                remotes.add(row.point(0));
            }
            if (rows.announces("exact") && !rows.announces("not")) {
                rows.skipCaptions();
                return remotes;
            }
            draft.notes.add("the far electrodes were taken as remote, since the file does not ask for exact factors");
        }
        return List.of();
    }

    private static void readTopography(Rows rows, Draft draft, boolean rowsAlongGround, Row header) {
        boolean captioned = rows.announces("topo");
        rows.skipCaptions();
        Row flag = captioned ? rows.next("the topography") : rows.poll();
        if (flag != null && flag.width() > 1 && flag.cells().stream().anyMatch(c -> Numbers.parse(c) != 0)) {
            throw flag.error("more rows follow than the " + draft.readingCount() + " announced; correct the count");
        }
        int type = flag == null ? 0 : flag.whole(0, "the topography flag", 0, 2);
        int count = type == 0 ? 0 : rows.count("points of topography", Limits.READINGS);
        GroundProfile profile = new GroundProfile(type == ALONG_GROUND);
        for (int i = 0; i < count; i++) {
            rows.skipCaptions();
            Row row = rows.next("point of topography", i, count);
            row.expect(2, "x z");
            profile.add(row, row.coordinate(0, "x"), row.coordinate(1, "z"));
        }
        Row after = rows.peek();
        if (count > 0 && after != null && after.width() > 0) {
            rows.poll();
            after.expect(1, "the number of the point at the first electrode");
        }
        if (count > 0 && !draft.hasElevations) {
            boolean alongGround = rowsAlongGround || type == ALONG_GROUND;
            draft.move(p -> profile.place(p, alongGround));
            draft.hasElevations = true;
            draft.terrain.addAll(profile.points());
            if (alongGround) {
                draft.notes.add("distances along the ground were turned into x and z");
            }
            return;
        }
        if (count > 0) {
            draft.notes.add("the separate list of topography was not used, since the rows have elevations");
        }
        List<Point> points = Positions.positions(draft.electrodes);
        if (rowsAlongGround && draft.hasElevations && !Positions.hasBoreholes(points)) {
            GroundProfile through = new GroundProfile(true);
            points.forEach(p -> through.add(header, p.x(), p.z()));
            draft.move(p -> through.place(p, true));
            draft.notes.add("distances along the ground were turned into x and z");
        }
    }
}
