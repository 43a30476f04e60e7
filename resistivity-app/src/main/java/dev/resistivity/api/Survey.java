package dev.resistivity.api;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.earth.Terrains;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyFile;
import dev.resistivity.internal.io.model.ModelFiles;
import dev.resistivity.internal.io.survey.SurveyFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Electrodes, readings and the ground's surface. Lengths are in metres, with x east, y north and z elevation.
 * Electrodes count from 1, and 0 is a remote one. Immutable.
 */
public final class Survey {
    final Model model;

    Survey(Model model) {
        this.model = model;
    }

    /** Reads a survey file of any known format. */
    public static Survey read(Path file) {
        return new Survey(ModelFiles.forSurvey(SurveyFiles.read(file, Optional.empty())));
    }

    /** Reads a survey file, with the true positions from a table of electrodes. */
    public static Survey read(Path file, Path electrodes) {
        return new Survey(ModelFiles.forSurvey(SurveyFiles.read(file, Optional.of(electrodes))));
    }

    /**
     * A survey whose ground passes through the electrodes. If some share an (x, y) they are in boreholes, and the ground
     * is level at z = 0 unless one is above that.
     *
     * @param electrodes x, y and z of each in turn
     * @param readings A, B, M and N of each in turn: current enters at A, and the voltage is V(M) − V(N)
     */
    public static Survey of(double[] electrodes, int[] readings) {
        return new Survey(ModelFiles.forSurvey(planned(electrodes, readings)));
    }

    /**
     * A survey on or under a given ground. If all electrodes have z = 0, they are put on it.
     *
     * @param ground x, y and z of points on the surface: one for level ground, a line of them for a profile
     */
    public static Survey of(double[] electrodes, int[] readings, double[] ground) {
        Terrain terrain = Terrains.through(points("ground", ground));
        return new Survey(ModelFiles.forSurvey(planned(electrodes, readings), Optional.of(terrain)));
    }

    private static SurveyFile planned(double[] electrodes, int[] numbers) {
        List<Point> points = points("electrodes", electrodes);
        Require.that(numbers.length > 0 && numbers.length % 4 == 0, "readings: give A, B, M and N for each");
        Require.that(
                points.size() <= Limits.ELECTRODES && numbers.length / 4 <= Limits.READINGS,
                "the limits are " + Limits.ELECTRODES + " electrodes and " + Limits.READINGS + " readings");
        for (int i = 0; i < numbers.length; i++) {
            if (numbers[i] < 0 || numbers[i] > points.size()) {
                throw new InputException("reading " + (i / 4 + 1) + " names electrode " + numbers[i]
                        + "; they count from 1 to " + points.size() + ", and 0 is a remote one");
            }
        }
        List<Reading> readings = new ArrayList<>();
        for (int i = 0; i < numbers.length; i += 4) {
            readings.add(new Reading(numbers[i], numbers[i + 1], numbers[i + 2], numbers[i + 3]));
        }
        var survey = dev.resistivity.internal.domain.survey.SurveyData.planned(points, readings);
        return new SurveyFile(survey, "arrays", List.of(), true, List.of(), List.of(), List.of());
    }

    private static List<Point> points(String name, double[] xyz) {
        Require.that(xyz.length > 0 && xyz.length % 3 == 0, name + ": give x, y and z for each");
        Require.within(name, xyz, xyz.length, -Limits.COORDINATE, Limits.COORDINATE);
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < xyz.length; i += 3) {
            points.add(new Point(xyz[i], xyz[i + 1], xyz[i + 2]));
        }
        return points;
    }

    public int electrodeCount() {
        return model.survey().electrodes().size();
    }

    public int readingCount() {
        return model.survey().readings().size();
    }

    /** x, y and z of each electrode in turn, as placed on or under the ground. */
    public double[] electrodes() {
        return coordinates(model.survey().electrodes().stream());
    }

    static double[] coordinates(Stream<Point> points) {
        return points.flatMapToDouble(p -> DoubleStream.of(p.x(), p.y(), p.z())).toArray();
    }

    /** A, B, M and N of each reading in turn. */
    public int[] readings() {
        return model.survey().readings().stream()
                .flatMapToInt(r -> IntStream.of(r.a(), r.b(), r.m(), r.n()))
                .toArray();
    }

    /** The measured resistances, in ohm and signed; NaN where the file has none. */
    public double[] observed() {
        return model.survey().observed();
    }

    /** The file's errors, as fractions of the resistances; NaN where it has none. Instruments may write 0. */
    public double[] observedErrors() {
        return model.survey().observations().stream()
                .mapToDouble(Observation::relativeError)
                .toArray();
    }

    /** Per reading, its flaw, such as {@code zero-current} or {@code repeated-electrode}, or the empty string. */
    public List<String> flags() {
        return model.survey().observations().stream().map(Observation::flag).toList();
    }

    /** The ground's elevation. */
    public double ground(double x, double y) {
        return model.earth().terrain().elevation(x, y);
    }

    /** What a user should hear: how the file was read, where the ground was put, and warnings. */
    public List<String> notes() {
        return model.notes();
    }
}
