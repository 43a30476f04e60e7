package dev.resistivity.internal.io.survey.ubc;

import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.HalfSpace;
import dev.resistivity.internal.domain.survey.IpKind;
import dev.resistivity.internal.io.survey.common.Doubts;
import dev.resistivity.internal.io.survey.common.Draft;
import dev.resistivity.internal.io.survey.common.Positions;
import dev.resistivity.internal.io.survey.common.Quantity;
import dev.resistivity.internal.io.survey.rows.Opening;
import dev.resistivity.internal.io.survey.rows.Row;
import dev.resistivity.internal.io.survey.rows.Rows;
import dev.resistivity.internal.io.survey.rows.Source;
import dev.resistivity.internal.io.text.Numbers;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** UBC-GIF observations of DCIP3D and DCIP2D: each source, then its receivers. A pole repeats its partner's position. */
public final class UbcReader {
    /** What marks a file of DCIP2D, whose pairs are x and z where those of DCIP3D are x and y. */
    private static final Pattern SECTION = Pattern.compile("(?i)^\\W*COMMON_CURRENT");

    private static final Pattern SIMPLE = Pattern.compile("(?i)^\\W*simple\\s+format");
    private static final Pattern GENERAL = Pattern.compile("(?i)^\\W*general\\s+format");

    private final Rows rows;
    private final Draft draft;
    private final boolean section;
    private final int axes;

    /** 0 for resistances, 1 for apparent chargeabilities, 2 for secondary potentials. */
    private int ipType;

    private UbcReader(Rows rows, boolean section, int axes) {
        this.rows = rows;
        this.section = section;
        this.axes = axes;
        draft = new Draft(rows.source(), section ? "UBC DCIP2D" : "UBC DCIP3D");
    }

    public static boolean recognises(Opening opening) {
        return opening.listsOthers()
                && !(opening.width(0) == 1 && opening.width(1) >= 5 && opening.cell(1, 0) == 1)
                && opening.first().stream()
                        .limit(3)
                        .filter(row -> row.width() >= 5)
                        .limit(1)
                        .anyMatch(row -> isSource(row, 2));
    }

    public static boolean recognisesNamedSection(Opening opening) {
        Source source = opening.file().source();
        return source.find(SECTION) > 0 || source.find(SIMPLE) > 0;
    }

    /** The number of sources and two flags, then a source along x. */
    public static boolean recognisesSection(Opening opening) {
        return opening.width(1) == 3
                && isFlags(opening.first().get(0))
                && isSource(opening.first().get(1), 1)
                && opening.width(2) <= 4;
    }

    private static boolean isFlags(Row row) {
        return row.width() == 3
                && Numbers.parse(row.cells().get(0)) >= 1
                && row.cells().subList(1, 3).stream().allMatch(cell -> cell.equals("0") || cell.equals("1"));
    }

    private static boolean isSource(Row row, int leastAxes) {
        int width = row.width();
        return width % 2 == 1
                && width > 2 * leastAxes
                && width <= 7
                && Numbers.parse(row.cells().get(width - 1)) % 1 == 0;
    }

    public static Draft read(Rows rows) {
        return read(rows, false);
    }

    public static Draft readSection(Rows rows) {
        return read(rows, true);
    }

    private static Draft read(Rows rows, boolean section) {
        boolean simple = section && rows.source().find(SIMPLE) > 0;
        boolean flagged = section && rows.source().find(SECTION) == 0;
        Row totals = null;
        Row type = null;
        Row row = rows.next("the first source");
        for (;
                simple ? row.width() < 4 : !isSource(row, section ? 1 : 2) || (flagged && totals == null);
                row = rows.next("the first source")) {
            type = row.says("iptype") ? row : type;
            totals = row.width() == 3 || (section && row.width() == 1) ? row : totals;
        }
        int axes = simple ? 1 : row.width() / 2;
        UbcReader reader =
                new UbcReader(rows, axes < 3 && (section || rows.source().find(GENERAL) > 0), axes);
        if (type != null) {
            reader.readType(type);
        }
        if (!simple) {
            checkLength(rows.after(row.line() - 1));
        }
        int sources = 0;
        for (Row source = row; source != null; source = rows.poll()) {
            if (source.isCaption() && source.says("iptype")) {
                reader.readType(source);
            } else {
                reader.readSource(source, simple);
                sources++;
            }
        }
        reader.checkTotals(simple ? null : totals, sources);
        return reader.finish();
    }

    /** Sums the sources' counts without parsing their receivers, so that too many are refused at once. */
    private static void checkLength(Rows rows) {
        long readings = 0;
        Row source = rows.source().lineCount() > Limits.READINGS ? rows.poll() : null;
        for (; source != null && isSource(source, 1); source = rows.poll()) {
            int count = source.count(source.width() - 1, "receivers", Limits.READINGS);
            readings += count;
            if (readings > Limits.READINGS) {
                throw source.error("more readings than the limit of " + Limits.READINGS + "; split the survey");
            }
            rows.skip(count);
        }
    }

    private void readType(Row row) {
        ipType = String.join("", row.cells()).endsWith("1") ? 1 : 2;
        draft.ipKind = new IpKind("Chargeability", "V/V", "");
        String note = ipType == 1
                ? "the values after IPTYPE are IP data, not resistances, and were read as chargeabilities in V/V"
                : "the values after IPTYPE are IP data, not resistances, and were left out";
        if (!draft.notes.contains(note)) {
            draft.notes.add(note);
        }
    }

    /** In the simple form a source's only receiver is on its own line. */
    private void readSource(Row source, boolean simple) {
        if (!simple) {
            source.expect(2 * axes + 1, "a source: A, B and the number of its receivers");
        }
        int a = electrode(source, 0);
        int b = electrode(source, axes);
        int count = simple ? 1 : source.count(2 * axes, "receivers", Limits.READINGS);
        int width = 0;
        for (int i = 0; i < count; i++) {
            Row row = simple
                    ? new Row(source.source(), source.line(), source.cells().subList(2, source.size()))
                    : rows.next("receiver", i, count);
            width = i == 0 ? Math.max(2 * axes, Math.min(row.size(), 2 * axes + 2)) : width;
            row.expect(width, "a receiver: M, N and perhaps a value and its error");
            int m = electrode(row, 0);
            int n = electrode(row, axes);
            draft.add(row, a, b == a ? 0 : b, m, n == m ? 0 : n);
            if (ipType < 2 && width > 2 * axes) {
                draft.set(ipType == 0 ? Quantity.RESISTANCE : Quantity.IP, row.value(2 * axes, "the value"));
            }
            if (ipType < 2 && width > 2 * axes + 1) {
                draft.set(
                        ipType == 0 ? Quantity.ABSOLUTE_ERROR : Quantity.IP_ERROR,
                        row.value(2 * axes + 1, "the standard deviation"));
            }
        }
    }

    private int electrode(Row row, int first) {
        if (axes == 3) {
            return draft.electrodeAt(row, row.point(first));
        }
        double x = row.coordinate(first, "x");
        double other = axes == 1 ? 0 : row.coordinate(first + 1, section ? "z" : "y");
        return draft.electrodeAt(row, section ? new Point(x, 0, other) : new Point(x, other, 0));
    }

    /** DCIP2D counts its sources. Old files of DCIP3D open with that count, a dummy value and the number of readings. */
    private void checkTotals(@Nullable Row totals, int sources) {
        if (draft.readingCount() == 0) {
            throw rows.source().cutOff("the first receiver");
        } else if (totals != null
                && totals.number(0, "the number of sources") > sources
                && (section || totals.number(2, "the number of readings") > draft.readingCount())) {
            throw draft.source.cutOff(
                    section
                            ? "the " + totals.cells().get(0) + " sources of line " + totals.line()
                            : "the " + totals.cells().get(2) + " readings of line " + totals.line());
        }
    }

    private Draft finish() {
        if (endsInApparentResistivity()) {
            IntStream.range(0, draft.readingCount()).forEach(i -> draft.set(Quantity.ABSOLUTE_ERROR, i, Double.NaN));
            draft.notes.add(
                    "the last column is no standard deviation, but the apparent resistivity of predicted data; it was left out");
        }
        draft.hasElevations = axes == (section ? 2 : 3);
        draft.numberByPosition();
        return draft;
    }

    /** Predicted data end in k R, where observations have a deviation that is a small part of R. */
    private boolean endsInApparentResistivity() {
        List<Point> points = Positions.positions(draft.electrodes);
        IntToDoubleFunction ratio =
                i -> Math.abs(draft.get(Quantity.ABSOLUTE_ERROR, i) / draft.get(Quantity.RESISTANCE, i));
        int sample = Math.min(draft.readingCount(), 1000);
        return Doubts.median(IntStream.range(0, sample).mapToDouble(ratio)) > 2
                || Doubts.median(IntStream.range(0, sample)
                                .mapToDouble(i -> Math.abs(Math.abs(ratio.applyAsDouble(i)
                                                / HalfSpace.factor(points, draft.reading(i), e -> 0))
                                        - 1)))
                        < 0.001;
    }
}
