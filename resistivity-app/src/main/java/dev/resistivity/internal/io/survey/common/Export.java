package dev.resistivity.internal.io.survey.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.IpKind;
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
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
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
    public final Optional<IpKind> ipKind;
    public final Path path;
    public final boolean measured;
    public final List<String> notes = new ArrayList<>();
    private final String format;
    private final BiConsumer<Path, WholeFile.Content> sink;

    /** The sink takes each file that the format has: the one at the path, and any beside it. */
    public Export(SurveyFile file, Path path, String format, BiConsumer<Path, WholeFile.Content> sink) {
        this.sink = sink;
        this.file = file;
        this.survey = file.survey();
        this.ipKind = survey.ipKind();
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

    /** The standard deviations in ohm of these readings, by their place in the survey; or none. A fraction of R = 0 is a gap. */
    public Optional<IntToDoubleFunction> deviations(int[] readings) {
        return relativeErrors(readings)
                .flatMap(error -> weights(
                        readings,
                        i -> observation(i).resistance() == 0
                                ? Double.NaN
                                : Math.abs(
                                        error.applyAsDouble(i) * observation(i).resistance()),
                        "absolute error"));
    }

    public Optional<IntToDoubleFunction> relativeErrors(int[] readings) {
        return weights(readings, i -> observation(i).relativeError(), "error");
    }

    public Optional<IntToDoubleFunction> ipErrors(int[] readings) {
        return weights(readings, i -> observation(i).ip().error(), "IP error");
    }

    /** Inversions divide by errors, so a 0 becomes the smallest of the others, and a gap the largest. */
    private Optional<IntToDoubleFunction> weights(int[] readings, IntToDoubleFunction error, String name) {
        DoubleSummaryStatistics known = Arrays.stream(readings)
                .mapToDouble(error)
                .filter(e -> e > 0 && Double.isFinite(e))
                .summaryStatistics();
        long zeros =
                Arrays.stream(readings).mapToDouble(error).filter(e -> e == 0).count();
        long gaps = readings.length - zeros - known.getCount();
        if (known.getCount() == 0) {
            return Optional.empty();
        }
        if (zeros > 0) {
            notes.add(zeros + " readings with an " + name + " of 0 were given the smallest of the others, "
                    + Digits.of(known.getMin(), 3));
        }
        if (gaps > 0) {
            notes.add(gaps + " readings without an " + name + " were given the largest of the others, "
                    + Digits.of(known.getMax(), 3));
        }
        return Optional.of(i -> {
            double own = error.applyAsDouble(i);
            return own == 0 ? known.getMin() : Double.isFinite(own) ? own : known.getMax();
        });
    }

    /** The IP values of these readings, or none. A column cannot have gaps, so they become 0. */
    public Optional<IntToDoubleFunction> ipValues(int[] readings) {
        long gaps = Arrays.stream(readings)
                .filter(i -> !observation(i).ip().isPresent())
                .count();
        if (gaps == readings.length) {
            return Optional.empty();
        } else if (gaps > 0) {
            notes.add(gaps + " readings without an IP value were given 0");
        }
        return Optional.of(
                i -> observation(i).ip().isPresent() ? observation(i).ip().value() : 0);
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
        if (ipKind.isPresent()) {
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

    public void write(Path target, Text text) {
        sink.accept(target, stream -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
            text.writeTo(out);
            out.flush();
        });
    }

    /** Plain decimals. ResIPy's readers drop an exponent, and the sign of a number that has no point. */
    public static String numbers(double... values) {
        StringBuilder text = new StringBuilder();
        for (double value : values) {
            boolean natural = value >= 0 && value < 1e15 && value == Math.rint(value);
            text.append(text.length() == 0 ? "" : " ").append(natural ? Numbers.text(value) : Numbers.decimal(value));
        }
        return text.toString();
    }
}
