package dev.resistivity.internal.io.survey;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.io.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Tells formats apart by content. Instruments' exports have telling names. The rest are lists of numbers, and differ
 * in the widths of their first rows; where several fit, the first that reads the whole file wins.
 */
final class Detection {
    private static final int OPENING_ROWS = 8;
    private static final int MOST_CAPTIONS = 5000;

    private record Candidate(Function<Rows, Draft> reader, int afterLine) {}

    private Detection() {}

    static Draft read(Source source) {
        Table table = Table.find(source, ReadingTable::hasPositions);
        if (table != null) {
            return ReadingTable.read(source, table);
        }
        Rows rows = new Rows(source);
        if (StingReader.recognises(rows.after(0))) {
            return StingReader.read(rows);
        }
        List<Row> opening = opening(rows.after(0));
        boolean counted = opening.stream().limit(2).anyMatch(row -> row.size() == 1);
        table = counted || isUnified(opening, rows) ? null : Table.find(source, ReadingTable::hasLabels);
        if (table != null) {
            return ReadingTable.read(source, table);
        }
        List<Candidate> candidates = new ArrayList<>();
        addGeotomo(opening, 0, rows, candidates);
        addLists(opening, 0, rows, candidates);
        if (!opening.isEmpty()) {
            // A title may start with a number, and that of Res2DInv may be nothing else.
            Row title = opening.get(0);
            List<Row> rest = opening.subList(1, opening.size());
            boolean hasWords = title.width() < title.size();
            if (hasWords || rows.after(0).skipCaptions() == null) {
                addGeotomo(rest, title.line(), rows, candidates);
            }
            if (hasWords) {
                addLists(rest, title.line(), rows, candidates);
            }
        }
        return firstThatReads(candidates, rows, opening);
    }

    /** If none reads the file, the complaint is that of the reader that came furthest. */
    private static Draft firstThatReads(List<Candidate> candidates, Rows start, List<Row> opening) {
        InputException complaint = null;
        int furthest = -1;
        for (Candidate candidate : candidates) {
            Rows rows = start.after(candidate.afterLine());
            try {
                return candidate.reader().apply(rows);
            } catch (InputException e) {
                if (rows.line() > furthest) {
                    furthest = rows.line();
                    complaint = e;
                }
            }
        }
        throw complaint != null ? complaint : unknown(start.source(), opening);
    }

    private static InputException unknown(Source source, List<Row> opening) {
        Table electrodes = Table.find(source, ElectrodeTable::isNamed);
        if (electrodes != null) {
            return electrodes
                    .header()
                    .row()
                    .error("this looks like a table of electrodes, without readings;"
                            + " give it with --electrodes, beside a file of readings");
        }
        if (opening.isEmpty()) {
            return source.error(
                    source.lineCount(), "the file holds no rows of numbers; it is empty, cut off or no survey");
        }
        return opening.get(0)
                .error(
                        "this starts no known survey format (unified, Res2DInv, Res3DInv, UBC DCIP3D,"
                                + " R2/R3t protocol, Syscal, SuperSting, ABEM, E4D); a plain table needs column names, such as a,b,m,n,r");
    }

    private static void addGeotomo(List<Row> opening, int afterLine, Rows rows, List<Candidate> candidates) {
        List<Double> head = new ArrayList<>();
        for (int i = 0; i < opening.size() && width(opening, i) <= 2; i++) {
            opening.get(i).cells().subList(0, width(opening, i)).forEach(cell -> head.add(Numbers.parse(cell)));
        }
        if (head.size() < 2 || head.get(0) <= 0 || head.get(1) % 1 != 0) {
            return;
        }
        if (width(opening, 0) == 1
                && width(opening, 1) == 1
                && head.get(1) >= 1
                && head.get(1) <= 13
                && (head.size() < 4 || List.of(0.0, 1.0).contains(head.get(3)) || head.get(1) > 11)) {
            candidates.add(new Candidate(Res2DInvReader::read, afterLine));
        }
        Row second = opening.get(width(opening, 0) == 2 ? 0 : 1);
        boolean uneven = rows.after(second.line()).announces("uniform");
        boolean even = head.size() >= 5
                && head.get(2) > 0
                && head.get(3) > 0
                && Res3DInvReader.CODES.contains(head.get(4))
                && !(width(opening, 0) == 1 && width(opening, 1) == 2);
        if (head.get(0) % 1 == 0 && (uneven || even)) {
            candidates.add(new Candidate(Res3DInvReader::read, afterLine));
        }
    }

    private static void addLists(List<Row> opening, int afterLine, Rows rows, List<Candidate> candidates) {
        if (isUnified(opening, rows)) {
            candidates.add(new Candidate(UnifiedReader::read, afterLine));
            return;
        }
        int width = width(opening, 1);
        if (width(opening, 0) == 1 && width >= 5 && cell(opening, 0) == 1 && cell(opening, 4) <= 1) {
            candidates.add(new Candidate(E4dReader::read, afterLine));
        }
        boolean protocol = width(opening, 0) < 5 && width >= 5;
        for (int i = 0; i < 5 && protocol; i++) {
            protocol = cell(opening, i) >= 0 && cell(opening, i) % 1 == 0;
        }
        if (protocol) {
            candidates.add(new Candidate(ProtocolReader::read, afterLine));
        }
        Row wide = opening.stream()
                .limit(3)
                .filter(row -> row.width() >= 5)
                .findFirst()
                .orElse(null);
        if (wide != null
                && UbcReader.isSource(wide)
                && !(width(opening, 0) == 1 && width >= 5 && cell(opening, 0) == 1)) {
            candidates.add(new Candidate(UbcReader::read, afterLine));
        }
    }

    /** A count, then two to four coordinates or a line that names x. */
    private static boolean isUnified(List<Row> opening, Rows rows) {
        int width = width(opening, 1);
        return width(opening, 0) == 1
                && (opening.size() == 1
                        || (width >= 2 && width <= 4)
                        || rows.after(opening.get(0).line()).headings().stream()
                                .anyMatch(row ->
                                        Heading.of(row.cells().get(0)).name().equals("x")));
    }

    /** The first rows that start with a number. */
    private static List<Row> opening(Rows rows) {
        List<Row> opening = new ArrayList<>();
        int captions = 0;
        for (Row row = rows.poll(); row != null && opening.size() < OPENING_ROWS; row = rows.poll()) {
            if (!row.isCaption()) {
                opening.add(row);
            } else if (++captions > MOST_CAPTIONS) {
                break;
            }
        }
        return opening;
    }

    private static int width(List<Row> opening, int index) {
        return index < opening.size() ? opening.get(index).width() : 0;
    }

    /** A number of the second row. */
    private static double cell(List<Row> opening, int index) {
        return Numbers.parse(opening.get(1).cells().get(index));
    }
}
