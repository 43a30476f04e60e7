package dev.resistivity.internal.cli;

import static dev.resistivity.internal.domain.InputException.quote;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.survey.quality.Filters;
import dev.resistivity.internal.io.survey.FieldSurvey;
import dev.resistivity.internal.io.survey.PositionAxes;
import dev.resistivity.internal.io.survey.ReadOptions;
import dev.resistivity.internal.io.survey.SurveyFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a field file is read, and which of its readings are kept. Shared by convert, inspect and invert. */
final class ReadingOptions {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,6})(?:-(\\d{1,6}))?");

    @Option(names = "--electrodes", paramLabel = "FILE", description = "A table of the true electrode positions.")
    private @Nullable Path electrodes;

    @Option(
            names = "--axes",
            paramLabel = "NAME",
            description = "What x and y are: xyz (the default), xz (y is the elevation), lonlat or latlon.")
    private String axes = "xyz";

    @Option(names = "--first-electrode", paramLabel = "N", description = "1 (the default; 0 is then remote), or 0.")
    private int firstElectrode = 1;

    @Option(
            names = "--signs",
            paramLabel = "SOURCE",
            description = "file (the default), or geometry: each resistance takes the sign of its geometric factor.")
    private String signs = "file";

    @Option(names = "--reciprocals", paramLabel = "FILE", description = "A second file, whose readings are added.")
    private @Nullable Path reciprocals;

    @Option(
            names = "--reversed",
            description =
                    "The second file was measured with the cables turned end for end, so its first electrode is the last.")
    private boolean reversed;

    @Option(
            names = "--average-reciprocals",
            description =
                    "Make each reciprocal pair one reading, and take all errors from the model fitted to the pairs.")
    private boolean averaged;

    @Option(
            names = "--max-reciprocal-error",
            paramLabel = "FRACTION",
            description = "Leave out pairs that differ by more.")
    private @Nullable Double maxReciprocalError;

    @Option(
            names = "--max-stack-error",
            paramLabel = "FRACTION",
            description = "Leave out readings whose repeats spread more.")
    private @Nullable Double maxStackError;

    @Option(
            names = "--max-k",
            paramLabel = "METRES",
            description = "Leave out readings with a larger geometric factor.")
    private @Nullable Double maxFactor;

    @Option(names = "--min-rhoa", paramLabel = "OHM_M", description = "Leave out lower apparent resistivities.")
    private @Nullable Double minApparent;

    @Option(names = "--max-rhoa", paramLabel = "OHM_M", description = "Leave out higher apparent resistivities.")
    private @Nullable Double maxApparent;

    @Option(names = "--min-voltage", paramLabel = "VOLTS", description = "Leave out readings with a weaker signal.")
    private @Nullable Double minVoltage;

    @Option(
            names = "--drop-electrodes",
            paramLabel = "LIST",
            split = ",",
            description = "Leave out every reading that uses one of these, such as 7,12-15.")
    private List<String> dropped = new ArrayList<>();

    Optional<Path> electrodes() {
        return Optional.ofNullable(electrodes);
    }

    ReadOptions options() {
        if (firstElectrode != 0 && firstElectrode != 1) {
            throw new InputException("--first-electrode must be 0 or 1, not " + firstElectrode);
        }
        if (reversed && reciprocals == null) {
            throw new InputException("--reversed describes a second file; name it with --reciprocals");
        }
        String axesName = choice("--axes", axes, List.of("xyz", "xz", "lonlat", "latlon"));
        return new ReadOptions(
                PositionAxes.valueOf(axesName.toUpperCase(Locale.ROOT)),
                firstElectrode,
                choice("--signs", signs, List.of("file", "geometry")).equals("geometry"),
                Optional.ofNullable(reciprocals),
                reversed,
                averaged,
                filters());
    }

    FieldSurvey read(Path file) {
        return SurveyFiles.read(file, electrodes(), options());
    }

    /** The field file, and those that the options name. */
    List<Path> inputs(Path file) {
        return Stream.of(file, electrodes, reciprocals).filter(Objects::nonNull).toList();
    }

    private Filters filters() {
        double least = limit("--min-rhoa", minApparent, Double.NEGATIVE_INFINITY);
        return new Filters(
                fraction("--max-reciprocal-error", maxReciprocalError),
                fraction("--max-stack-error", maxStackError),
                limit("--max-k", maxFactor, 0),
                least,
                limit("--max-rhoa", maxApparent, Double.isNaN(least) ? 0 : least),
                limit("--min-voltage", minVoltage, 0),
                droppedElectrodes());
    }

    private Set<Integer> droppedElectrodes() {
        Set<Integer> numbers = new TreeSet<>();
        for (String item : dropped) {
            Matcher range = RANGE.matcher(item.strip());
            int first = range.matches() ? Integer.parseInt(range.group(1)) : 0;
            int last = first > 0 && range.group(2) != null ? Integer.parseInt(range.group(2)) : first;
            if (first < 1 || last < first) {
                throw new InputException("--drop-electrodes: " + quote(item)
                        + " is no electrode's number, counted from 1, nor a range such as 12-15");
            }
            IntStream.rangeClosed(first, last).forEach(numbers::add);
        }
        return numbers;
    }

    private static String choice(String option, String typed, List<String> known) {
        String word = typed.toLowerCase(Locale.ROOT);
        if (!known.contains(word)) {
            throw new InputException(
                    option + ": " + quote(typed) + " is not known; use one of " + String.join(", ", known));
        }
        return word;
    }

    /** A limit typed in per cent would pass every reading without a word. */
    private static double fraction(String option, @Nullable Double value) {
        if (value != null && value >= 1) {
            throw new InputException(
                    option + " is a fraction below 1, such as 0.05 for 5 %, not " + Digits.of(value, 6));
        }
        return limit(option, value, 0);
    }

    /** NaN if the option is not given. */
    private static double limit(String option, @Nullable Double value, double least) {
        if (value != null && !(Double.isFinite(value) && value >= least)) {
            throw new InputException(option + " must be a finite number"
                    + (Double.isFinite(least) ? " of at least " + Digits.of(least, 6) : "") + ", not "
                    + Digits.of(value, 6));
        }
        return value == null ? Double.NaN : value;
    }
}
