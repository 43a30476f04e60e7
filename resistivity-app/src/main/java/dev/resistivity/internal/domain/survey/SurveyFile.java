package dev.resistivity.internal.domain.survey;

import dev.resistivity.internal.domain.geometry.Point;
import java.util.List;
import java.util.stream.Stream;

/**
 * A survey as a file gives it, before the ground is placed.
 *
 * @param format the format's name
 * @param labels one per electrode, or none
 * @param hasElevations false if the file gives no z, which is then 0
 * @param buried the file's flag for each electrode, or none
 * @param terrain points on the ground that the file gives besides its electrodes
 * @param notes what the user should hear about how the file was read
 */
public record SurveyFile(
        SurveyData survey,
        String format,
        List<String> labels,
        boolean hasElevations,
        List<Boolean> buried,
        List<Point> terrain,
        List<String> notes) {
    public SurveyFile {
        labels = List.copyOf(labels);
        buried = List.copyOf(buried);
        terrain = List.copyOf(terrain);
        notes = List.copyOf(notes);
    }

    /** Other readings on the same electrodes, with further notes. */
    public SurveyFile with(SurveyData changed, List<String> moreNotes) {
        List<String> all = Stream.concat(notes.stream(), moreNotes.stream()).toList();
        return new SurveyFile(changed, format, labels, hasElevations, buried, terrain, all);
    }
}
