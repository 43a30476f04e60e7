package dev.resistivity.internal.io.survey;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.survey.SurveyFile;
import dev.resistivity.internal.io.survey.common.Draft;
import dev.resistivity.internal.io.survey.common.Export;
import dev.resistivity.internal.io.survey.common.Polarization;
import dev.resistivity.internal.io.survey.geotomo.Res2DInvWriter;
import dev.resistivity.internal.io.survey.protocol.ProtocolReader;
import dev.resistivity.internal.io.survey.protocol.ProtocolWriter;
import dev.resistivity.internal.io.survey.rows.Source;
import dev.resistivity.internal.io.survey.table.ElectrodeTable;
import dev.resistivity.internal.io.survey.table.Matching;
import dev.resistivity.internal.io.survey.ubc.UbcWriter;
import dev.resistivity.internal.io.survey.unified.UnifiedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Reads and writes survey files. Bad input is an {@link InputException}. */
public final class SurveyFiles {
    /** What was read, and the notes on writing it. */
    public record Conversion(SurveyFile read, List<String> notes) {}

    private SurveyFiles() {}

    /** Reads a survey in any format, with true positions from an electrode table if one is given. */
    public static SurveyFile read(Path file, Optional<Path> electrodeFile) {
        return draft(file, electrodeFile).finish();
    }

    /** Reads an electrode table as a survey without readings. Remote electrodes are left out, with a note. */
    public static SurveyFile readElectrodes(Path file) {
        Draft draft = ElectrodeTable.read(new Source(file));
        draft.dropRemotes();
        return draft.finish();
    }

    /** Writes a survey, its observations being the values, and returns notes on what the format left out. */
    public static List<String> write(SurveyFile survey, Path file, OutputFormat format) {
        return write(new Export(survey, Polarization.NONE, file, format.key()), format);
    }

    /** Reads and writes, handing on the IP values, for which a {@link SurveyFile} has no place. */
    public static Conversion convert(Path in, Optional<Path> electrodeFile, Path out, OutputFormat format) {
        Draft draft = draft(in, electrodeFile);
        for (Path written :
                format == OutputFormat.PROTOCOL ? List.of(out, ProtocolReader.tableOf(out)) : List.of(out)) {
            if (isSameFile(written, in) || (electrodeFile.isPresent() && isSameFile(written, electrodeFile.get()))) {
                throw new InputException(written + ": is an input, and would be overwritten; name another output");
            }
        }
        SurveyFile survey = draft.finish();
        return new Conversion(survey, write(new Export(survey, draft.polarization(), out, format.key()), format));
    }

    private static List<String> write(Export export, OutputFormat format) {
        switch (format) {
            case UNIFIED -> UnifiedWriter.write(export);
            case RES2DINV -> Res2DInvWriter.write(export);
            case UBC -> UbcWriter.write(export);
            case PROTOCOL -> ProtocolWriter.write(export);
        }
        return List.copyOf(export.notes);
    }

    private static Draft draft(Path file, Optional<Path> electrodeFile) {
        Source source = new Source(file);
        Draft draft = SurveyFormats.read(source);
        if (draft.electrodes.isEmpty()) {
            throw source.cutOff("the first electrode");
        }
        if (source.mayEndInMidNumber()) {
            draft.notes.add(
                    "the last line has no line break, and its last value is short; check that it is not cut off");
        }
        Optional<Path> table = electrodeFile;
        if (table.isEmpty() && draft.format.equals(ProtocolReader.FORMAT)) {
            table = ProtocolReader.findTable(file);
            table.ifPresent(found -> draft.notes.add("the electrodes were read from " + found));
        }
        if (table.isPresent()) {
            Matching.apply(ElectrodeTable.read(new Source(table.get())), draft);
        } else if (draft.lacksPositions()) {
            throw source.error(
                    draft.firstUse.get(0),
                    "this " + draft.format + " names electrodes but has no"
                            + " positions; give their table with --electrodes FILE, or as survey.electrodes.file");
        }
        return draft;
    }

    private static boolean isSameFile(Path one, Path other) {
        try {
            return Files.isRegularFile(one) && Files.isSameFile(one, other);
        } catch (IOException unreadable) {
            return false;
        }
    }
}
