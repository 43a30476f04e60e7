package dev.resistivity.internal.io.survey;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.survey.SurveyFile;
import dev.resistivity.internal.io.survey.common.Doubts;
import dev.resistivity.internal.io.survey.common.Draft;
import dev.resistivity.internal.io.survey.common.Export;
import dev.resistivity.internal.io.survey.common.Positions;
import dev.resistivity.internal.io.survey.geotomo.Res2DInvWriter;
import dev.resistivity.internal.io.survey.protocol.ProtocolReader;
import dev.resistivity.internal.io.survey.protocol.ProtocolWriter;
import dev.resistivity.internal.io.survey.rows.Source;
import dev.resistivity.internal.io.survey.table.ElectrodeTable;
import dev.resistivity.internal.io.survey.table.Matching;
import dev.resistivity.internal.io.survey.ubc.UbcWriter;
import dev.resistivity.internal.io.survey.unified.UnifiedWriter;
import dev.resistivity.internal.io.text.WholeFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads and writes survey files. Bad input is an {@link InputException}. */
public final class SurveyFiles {
    /** What was read, how many readings were written, and the notes on writing them. */
    public record Conversion(SurveyFile read, int written, List<String> notes) {}

    /** Files by name, and the notes on what their format left out. */
    public record Rendering(Map<String, byte[]> files, List<String> notes) {}

    private SurveyFiles() {}

    /** Reads a survey in any format, with true positions from an electrode table if one is given. */
    public static SurveyFile read(Path file, Optional<Path> electrodeFile) {
        return read(file, electrodeFile, ReadOptions.DEFAULT).flagged();
    }

    public static FieldSurvey read(Path file, Optional<Path> electrodeFile, ReadOptions options) {
        SurveyFile first = readOne(file, electrodeFile, options);
        SurveyFile both = options.reciprocals()
                .map(second -> SecondFile.join(
                        first,
                        readOne(second, electrodeFile.or(() -> tableOf(second, file)), options),
                        second,
                        options.reversed()))
                .orElse(first);
        return FieldSurvey.of(both, file, options);
    }

    /** Reads an electrode table as a survey without readings. Remote electrodes are left out, with a note. */
    public static SurveyFile readElectrodes(Path file) {
        Draft draft = ElectrodeTable.read(new Source(file, 1));
        draft.dropRemotes();
        return draft.finish();
    }

    /** Writes a survey, its observations being the values, and returns notes on what the format left out. */
    public static List<String> write(SurveyFile survey, Path file, OutputFormat format) {
        return write(new Export(survey, file, format.key(), WholeFile::write), format);
    }

    /** The same in memory. */
    public static Rendering render(SurveyFile survey, String name, OutputFormat format) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        Export export = new Export(survey, Path.of(name), format.key(), (path, content) -> {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try {
                WholeFile.fill(bytes, content);
            } catch (IOException impossible) {
                throw new UncheckedIOException(impossible);
            }
            files.put(path.toString(), bytes.toByteArray());
        });
        return new Rendering(files, write(export, format));
    }

    public static Conversion convert(
            Path in, Optional<Path> electrodeFile, ReadOptions options, Path out, OutputFormat format) {
        FieldSurvey field = read(in, electrodeFile, options);
        SurveyFile kept = field.filtered();
        if (kept.survey().observations().stream().noneMatch(seen -> seen.flag().isEmpty())
                && field.file().survey().observations().stream()
                        .anyMatch(seen -> seen.flag().isEmpty())) {
            throw new InputException(
                    in + ": every reading is left out " + field.cleaning().leftOut() + "; widen the filters");
        }
        List<Path> inputs = Stream.of(
                        Optional.of(in), electrodeFile.or(() -> ProtocolReader.findTable(in)), options.reciprocals())
                .flatMap(Optional::stream)
                .toList();
        Path beside = format == OutputFormat.PROTOCOL
                ? ProtocolReader.tableOf(out)
                : format == OutputFormat.UBC ? UbcWriter.ipFileOf(out) : out;
        for (Path written : List.of(out, beside)) {
            if (inputs.stream().anyMatch(input -> isSameFile(written, input))) {
                throw new InputException(written + ": is an input, and would be overwritten; name another output");
            }
        }
        return new Conversion(field.file(), kept.survey().readings().size(), write(kept, out, format));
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

    private static SurveyFile readOne(Path file, Optional<Path> electrodeFile, ReadOptions options) {
        Source source = new Source(file, options.firstElectrode());
        Draft draft = SurveyFormats.read(source);
        if (draft.electrodes.isEmpty()) {
            throw source.cutOff("the first electrode");
        }
        if (source.mayEndInMidNumber()) {
            draft.notes.add(
                    "the last line has no line break, and its last value is short; check that it is not cut off");
        }
        source.doubtOfCommas().ifPresent(draft.notes::add);
        if (options.firstElectrode() == 0 && !draft.isNumbered()) {
            draft.notes.add("--first-electrode changes nothing for a file of this format");
        }
        Optional<Path> table = electrodeFile;
        if (table.isEmpty() && draft.lacksPositions()) {
            table = ProtocolReader.findTable(file);
            draft.notes.add(
                    "the electrodes were read from "
                            + table.orElseThrow(
                                    () -> source.error(
                                            draft.firstUse.get(0),
                                            "this " + draft.format
                                                    + " names electrodes but has no positions; give their table with --electrodes FILE, or as survey.electrodes.file")));
        }
        // Positions in metres along the line stay as they are when only the table is in degrees.
        boolean turned = (table.isEmpty() || options.axes() == PositionAxes.XZ)
                && options.axes().applyTo(draft);
        if (table.isPresent()) {
            Draft electrodes = ElectrodeTable.read(new Source(table.get(), 1));
            turned |= options.axes().applyTo(electrodes);
            Matching.apply(electrodes, draft);
        } else if (draft.mayHaveElevationsInY && !turned) {
            Doubts.ofAxes(Positions.positions(draft.electrodes)).ifPresent(draft.notes::add);
        }
        if (options.axes() != PositionAxes.XYZ && !turned) {
            draft.notes.add("--axes changes nothing, since no position has a y");
        }
        SurveyFile survey = draft.finish();
        return survey.with(
                survey.survey(), Doubts.of(survey.survey(), draft.isNumbered() && options.firstElectrode() == 1));
    }

    /** A second file without a table of its own shares that of the first. */
    private static Optional<Path> tableOf(Path second, Path first) {
        return ProtocolReader.findTable(second).isPresent() ? Optional.empty() : ProtocolReader.findTable(first);
    }

    private static boolean isSameFile(Path one, Path other) {
        try {
            return Files.isRegularFile(one) && Files.isSameFile(one, other);
        } catch (IOException unreadable) {
            return false;
        }
    }
}
