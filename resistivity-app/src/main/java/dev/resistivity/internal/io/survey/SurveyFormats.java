package dev.resistivity.internal.io.survey;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.io.survey.ares.AresReader;
import dev.resistivity.internal.io.survey.common.Draft;
import dev.resistivity.internal.io.survey.e4d.E4dReader;
import dev.resistivity.internal.io.survey.ertlab.ErtLabReader;
import dev.resistivity.internal.io.survey.geotomo.Res2DInvReader;
import dev.resistivity.internal.io.survey.geotomo.Res3DInvReader;
import dev.resistivity.internal.io.survey.lippmann.LippmannReader;
import dev.resistivity.internal.io.survey.protocol.ProtocolReader;
import dev.resistivity.internal.io.survey.rows.Opening;
import dev.resistivity.internal.io.survey.rows.Row;
import dev.resistivity.internal.io.survey.rows.Rows;
import dev.resistivity.internal.io.survey.rows.Source;
import dev.resistivity.internal.io.survey.rows.Table;
import dev.resistivity.internal.io.survey.sting.StingReader;
import dev.resistivity.internal.io.survey.syscal.SyscalBinaryReader;
import dev.resistivity.internal.io.survey.table.ElectrodeTable;
import dev.resistivity.internal.io.survey.table.ReadingTable;
import dev.resistivity.internal.io.survey.table.SoundingTable;
import dev.resistivity.internal.io.survey.ubc.UbcReader;
import dev.resistivity.internal.io.survey.unified.UnifiedReader;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The formats that can be read, told apart by content. */
final class SurveyFormats {
    /** A format is telling if words in the file settle it. The rest are lists of numbers, and several may fit. */
    private record Entry(String name, boolean telling, Predicate<Opening> recognises, Function<Rows, Draft> reader) {}

    private static final List<Entry> ALL = List.of(
            new Entry("Syscal .bin", true, SyscalBinaryReader::recognises, SyscalBinaryReader::read),
            new Entry("DAS-1/ERTLab", true, ErtLabReader::recognises, ErtLabReader::read),
            new Entry("Lippmann", true, LippmannReader::recognises, LippmannReader::read),
            new Entry("ARES", true, AresReader::recognises, AresReader::read),
            new Entry(
                    "Syscal text, ABEM Terrameter LS text, plain tables",
                    true,
                    ReadingTable::recognises,
                    ReadingTable::read),
            new Entry("SuperSting", true, StingReader::recognises, StingReader::read),
            new Entry("UBC DCIP2D", true, UbcReader::recognisesNamedSection, UbcReader::readSection),
            new Entry("sounding tables", true, SoundingTable::recognises, SoundingTable::read),
            new Entry("Res2DInv or GeoTom", false, Res2DInvReader::recognises, Res2DInvReader::read),
            new Entry("Res3DInv", false, Res3DInvReader::recognises, Res3DInvReader::read),
            new Entry("unified", false, UnifiedReader::recognises, UnifiedReader::read),
            new Entry("E4D", false, E4dReader::recognises, E4dReader::read),
            new Entry("R2/R3t protocol", false, ProtocolReader::recognises, ProtocolReader::read),
            new Entry("UBC DCIP3D", false, UbcReader::recognises, UbcReader::read),
            new Entry("UBC DCIP2D", false, UbcReader::recognisesSection, UbcReader::readSection),
            new Entry("R2/R3t protocol", false, ProtocolReader::recognisesUncounted, ProtocolReader::read));

    /** A reader that got so many readings, or listed electrodes, was on the right track. */
    private static final int CONVINCING = 3;

    private SurveyFormats() {}

    /** The first format that reads the whole file wins. If none does, the one that came furthest complains. */
    static Draft read(Source source) {
        List<Opening> openings = Opening.of(source);
        InputException complaint = null;
        String nearest = "";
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
                    if (rows.line() > furthest) {
                        furthest = rows.line();
                        complaint = e;
                        nearest = format.name();
                    }
                }
            }
        }
        if (complaint == null) {
            throw unknown(source, openings.get(0).first());
        }
        throw new InputException(
                source.readings() >= CONVINCING
                        ? complaint.getMessage() + " (read as " + nearest + ")"
                        : source.path() + ": the file is of an unknown format, or damaged; " + known()
                                + ".\nIf it is meant as " + nearest + ": " + complaint.getMessage());
    }

    private static String known() {
        return "the known formats are "
                + ALL.stream().map(Entry::name).distinct().collect(Collectors.joining(", "))
                + ". A plain table needs column names, such as a,b,m,n,r";
    }

    private static InputException unknown(Source source, List<Row> opening) {
        if (source.notText().isPresent()) {
            return new InputException(
                    source.notText().get().getMessage() + "\nAs it is, it is of an unknown format; " + known());
        }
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
                    source.lineCount(),
                    "the file holds no rows of numbers; it is empty, cut off, or of an unknown format; " + known());
        }
        return opening.get(0).error("the file is of an unknown format; " + known());
    }
}
