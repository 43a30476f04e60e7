package dev.resistivity.internal.io.survey;

import dev.resistivity.internal.domain.survey.quality.Filters;
import java.nio.file.Path;
import java.util.Optional;

/**
 * What the user says about how to read a survey file, and which of its readings to keep.
 *
 * @param firstElectrode 1, with 0 a remote electrode; or 0
 * @param signsFromGeometry whether each resistance takes the sign of its geometric factor
 * @param reciprocals a second file, whose readings are added
 * @param reversed whether that file was measured with the cables turned end for end
 * @param averaged whether each reciprocal pair becomes one reading, and the errors are those that the pairs show
 */
public record ReadOptions(
        PositionAxes axes,
        int firstElectrode,
        boolean signsFromGeometry,
        Optional<Path> reciprocals,
        boolean reversed,
        boolean averaged,
        Filters filters) {
    public static final ReadOptions DEFAULT =
            new ReadOptions(PositionAxes.XYZ, 1, false, Optional.empty(), false, false, Filters.NONE);

    public ReadOptions averaging() {
        return new ReadOptions(axes, firstElectrode, signsFromGeometry, reciprocals, reversed, true, filters);
    }
}
