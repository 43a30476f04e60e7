package dev.resistivity.internal.io.survey;

import dev.resistivity.internal.Outside;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Our own small survey files, and what the tests of this package share. */
final class Samples {
    /** One survey of six electrodes and four readings, in every format. */
    static final List<String> SAME_SURVEY = List.of(
            "unified.dat",
            "res2dinv-general.dat",
            "res3dinv.dat",
            "ubc.dat",
            "protocol.dat",
            "readings.csv",
            "syscal.csv",
            "sting.stg",
            "abem.txt",
            "e4d.srv");

    static final List<String> ALL =
            Stream.concat(SAME_SURVEY.stream(), Stream.of("res2dinv-slope.dat")).toList();

    /** The same survey, with IP values of 3.25 where the format has any, in formats whose spelling is fixed. */
    static final List<String> INSTRUMENTS = List.of("das1.Data", "lippmann.tx0", "ares.2dm", "dcip2d.obs");

    static final List<String> EVERY = Stream.of(ALL, INSTRUMENTS, List.of("geotom.dd", "sounding.csv"))
            .flatMap(List::stream)
            .toList();

    private Samples() {}

    static Path path(String name) {
        return Outside.ROOT
                .resolve("resistivity-app/src/test/resources/surveys")
                .resolve(name);
    }

    static String text(String name) throws IOException {
        return Files.readString(path(name));
    }

    /** Reads a file as the sample of that name is read: with the electrode table if it needs one. */
    static SurveyFile readAs(String name, Path file) {
        boolean needsTable = name.equals("protocol.dat") || name.equals("readings.csv");
        return SurveyFiles.read(file, needsTable ? Optional.of(path("electrodes.csv")) : Optional.empty());
    }

    static SurveyFile read(Path folder, String text) throws IOException {
        return SurveyFiles.read(Files.writeString(folder.resolve("survey.dat"), text), Optional.empty());
    }

    static SurveyFile read(Path folder, String text, String electrodes) throws IOException {
        return SurveyFiles.read(
                Files.writeString(folder.resolve("survey.dat"), text),
                Optional.of(Files.writeString(folder.resolve("table.csv"), electrodes)));
    }

    /** A file among the known faults. */
    static Path fault(String name) {
        return Outside.shared("faults/" + name);
    }

    /** The x of A, B, M and N in a reading, with NaN for a remote electrode. */
    static double[] xs(SurveyData survey, int reading) {
        return Arrays.stream(numbers(survey.readings().get(reading)))
                .mapToDouble(e -> e == 0 ? Double.NaN : survey.electrode(e).x())
                .toArray();
    }

    static int[] numbers(Reading r) {
        return new int[] {r.a(), r.b(), r.m(), r.n()};
    }

    static double[] resistances(SurveyFile file) {
        return file.survey().observations().stream()
                .mapToDouble(Observation::resistance)
                .toArray();
    }
}
