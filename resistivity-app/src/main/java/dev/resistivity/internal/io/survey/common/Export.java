package dev.resistivity.internal.io.survey.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyFile;
import dev.resistivity.internal.io.text.Numbers;
import dev.resistivity.internal.io.text.WholeFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A survey on its way into a file, and the notes on what the file's format leaves out. */
public final class Export {
    private static final int NUMBERS_SHOWN = 10;

    public interface Text {
        void writeTo(Writer out) throws IOException;
    }

    public final SurveyFile file;
    public final SurveyData survey;
    public final Polarization ip;
    public final Path path;
    public final boolean measured;
    public final List<String> notes = new ArrayList<>();
    private final String format;

    public Export(SurveyFile file, Polarization ip, Path path, String format) {
        this.file = file;
        this.survey = file.survey();
        this.ip = ip;
        this.path = path;
        this.format = format;
        this.measured = survey.isMeasured();
    }

    public Observation observation(int reading) {
        return survey.observations().get(reading);
    }

    public boolean isFlawed(int reading) {
        Observation seen = observation(reading);
        return !survey.readings().get(reading).isSound()
                || !seen.flag().isEmpty()
                || (measured && Double.isNaN(seen.resistance()));
    }

    /** For formats with no way to mark a flawed reading, which an inversion would take for a good one. */
    public int[] goodReadings() {
        int count = survey.readings().size();
        int[] good = IntStream.range(0, count).filter(i -> !isFlawed(i)).toArray();
        if (good.length == 0) {
            throw refusal("a survey without a sound reading");
        }
        if (good.length < count) {
            String numbers = IntStream.range(0, count)
                    .filter(this::isFlawed)
                    .limit(NUMBERS_SHOWN)
                    .mapToObj(i -> Integer.toString(i + 1))
                    .collect(Collectors.joining(", "));
            leftOut((count - good.length) + " flagged readings (" + numbers
                    + (count - good.length > NUMBERS_SHOWN ? ", ...)" : ")"));
        }
        return good;
    }

    /** The electrodes of these readings, for formats that know no others. */
    public List<Point> usedElectrodes(int[] readings) {
        BitSet used = new BitSet();
        for (int i : readings) {
            Reading r = survey.readings().get(i);
            used.set(r.a());
            used.set(r.b());
            used.set(r.m());
            used.set(r.n());
        }
        used.clear(0);
        if (used.cardinality() < survey.electrodes().size()) {
            leftOut((survey.electrodes().size() - used.cardinality()) + " unused electrodes");
        }
        return used.stream().mapToObj(survey::electrode).toList();
    }

    /** Whether all these readings have errors. A column cannot have gaps, so a few are left out. */
    public boolean hasErrors(int[] readings) {
        long count = Arrays.stream(readings)
                .filter(i -> !Double.isNaN(absoluteError(i)))
                .count();
        if (count > 0 && count < readings.length) {
            notes.add(
                    "the errors were left out, since only " + count + " of " + readings.length + " readings have one");
        }
        return count == readings.length;
    }

    public double absoluteError(int reading) {
        return Math.abs(
                observation(reading).relativeError() * observation(reading).resistance());
    }

    /** Whether the electrodes take their elevations from the terrain alone. */
    public boolean isDraped() {
        return file.terrain().stream().anyMatch(p -> p.z() != 0)
                && survey.electrodes().stream().allMatch(p -> p.z() == 0);
    }

    public void leaveOutTerrain() {
        if (!new HashSet<>(survey.electrodes()).containsAll(file.terrain())) {
            leftOut("the points of terrain besides the electrodes");
        }
    }

    public void leaveOutIp() {
        if (ip.isPresent()) {
            leftOut("the IP values");
        }
    }

    public void leaveOutLabels() {
        if (IntStream.range(0, file.labels().size())
                .anyMatch(i -> !file.labels().get(i).equals(Integer.toString(i + 1)))) {
            leftOut("the electrodes' labels");
        }
    }

    public void leftOut(String what) {
        notes.add("left out, since " + format + " files cannot hold them: " + what);
    }

    public InputException refusal(String what) {
        return new InputException(path + ": " + format + " files cannot hold " + what + "; write the unified format");
    }

    /** The same reading with a remote electrode second in its pair. The resistance is to be multiplied by the sign. */
    public record Poles(int a, int b, int m, int n, int sign) {
        public static Poles of(Reading r) {
            boolean turnSource = r.a() == 0;
            boolean turnReceiver = r.m() == 0;
            return new Poles(
                    turnSource ? r.b() : r.a(),
                    turnSource ? 0 : r.b(),
                    turnReceiver ? r.n() : r.m(),
                    turnReceiver ? 0 : r.n(),
                    turnSource == turnReceiver ? 1 : -1);
        }
    }

    public static void write(Path path, Text text) {
        WholeFile.write(path, stream -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
            text.writeTo(out);
            out.flush();
        });
    }

    public static String numbers(double... values) {
        StringBuilder text = new StringBuilder();
        for (double value : values) {
            text.append(text.length() == 0 ? "" : " ").append(Numbers.text(value));
        }
        return text.toString();
    }
}
