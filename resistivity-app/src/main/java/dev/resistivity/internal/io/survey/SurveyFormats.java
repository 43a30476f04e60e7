package dev.resistivity.internal.io.survey;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.io.survey.common.Draft;
import dev.resistivity.internal.io.survey.e4d.E4dReader;
import dev.resistivity.internal.io.survey.geotomo.Res2DInvReader;
import dev.resistivity.internal.io.survey.geotomo.Res3DInvReader;
import dev.resistivity.internal.io.survey.protocol.ProtocolReader;
import dev.resistivity.internal.io.survey.rows.Opening;
import dev.resistivity.internal.io.survey.rows.Row;
import dev.resistivity.internal.io.survey.rows.Rows;
import dev.resistivity.internal.io.survey.rows.Source;
import dev.resistivity.internal.io.survey.rows.Table;
import dev.resistivity.internal.io.survey.sting.StingReader;
import dev.resistivity.internal.io.survey.table.ElectrodeTable;
import dev.resistivity.internal.io.survey.table.ReadingTable;
import dev.resistivity.internal.io.survey.ubc.UbcReader;
import dev.resistivity.internal.io.survey.unified.UnifiedReader;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** The formats that can be read, told apart by content. */
final class SurveyFormats {
    /** @param telling whether words in the file settle its format; the rest are lists of numbers, and several may fit */
    private record Entry(boolean telling, Predicate<Opening> recognises, Function<Rows, Draft> reader) {}

    private static final List<Entry> ALL = List.of(
            new Entry(true, ReadingTable::recognises, ReadingTable::read),
            new Entry(true, StingReader::recognises, StingReader::read),
            new Entry(false, Res2DInvReader::recognises, Res2DInvReader::read),
            new Entry(false, Res3DInvReader::recognises, Res3DInvReader::read),
            new Entry(false, UnifiedReader::recognises, UnifiedReader::read),
            new Entry(false, E4dReader::recognises, E4dReader::read),
            new Entry(false, ProtocolReader::recognises, ProtocolReader::read),
            new Entry(false, UbcReader::recognises, UbcReader::read));

    private SurveyFormats() {}

    /** The first format that reads the whole file wins. If none does, the one that came furthest complains. */
    static Draft read(Source source) {
        List<Opening> openings = Opening.of(source);
        InputException complaint = null;
        int furthest = -1;
        for (Opening opening : openings) {
            for (Entry format : ALL) {
                if ((format.telling() && opening.afterLine() > 0)
                        || !format.recognises().test(opening)) {
                    continue;
                }
                Rows rows = opening.rows();
                try {
                    return format.reader().apply(rows);
                } catch (InputException e) {
                    if (format.telling()) {
                        throw e;
                    }
                    complaint = rows.line() > furthest ? e : complaint;
                    furthest = Math.max(furthest, rows.line());
                }
            }
        }
        throw complaint != null ? complaint : unknown(source, openings.get(0).first());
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
}
