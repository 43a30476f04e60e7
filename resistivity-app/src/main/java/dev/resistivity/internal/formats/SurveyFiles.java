package dev.resistivity.internal.formats;

import dev.resistivity.internal.survey.SurveyFile;
import java.nio.file.Path;
import java.util.Optional;

/** Reads and writes survey files. */
public final class SurveyFiles {
    private SurveyFiles() {}

    /** Reads a survey in any format, with true positions from an electrode table if one is given. */
    public static SurveyFile read(Path file, Optional<Path> electrodeFile) {
        Draft draft = UnifiedReader.read(new Rows(new Source(file)));
        electrodeFile.ifPresent(table -> Matching.apply(ElectrodeTable.read(new Source(table)), draft));
        return draft.finish();
    }

    /** Reads an electrode table as a survey without readings. Remote electrodes are left out, with a note. */
    public static SurveyFile readElectrodes(Path file) {
        Draft draft = ElectrodeTable.read(new Source(file));
        draft.dropRemotes();
        return draft.finish();
    }
}
