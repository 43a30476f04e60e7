package dev.resistivity.internal.io.survey;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyFile;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people save them, cut off, or damaged. */
class SavedFilesTest {
    @TempDir
    Path folder;

    private SurveyFile read(String name, byte[] bytes) throws IOException {
        // Overwriting a file makes some file systems flush it.
        Files.deleteIfExists(folder.resolve("saved"));
        return Samples.readAs(name, Files.write(folder.resolve("saved"), bytes));
    }

    @ParameterizedTest
    @FieldSource("dev.resistivity.internal.io.survey.Samples#ALL")
    void savedFilesReadLikeCleanOnes(String name) throws IOException {
        String text = Samples.text(name);
        SurveyData clean = read(name, text.getBytes(UTF_8)).survey();
        String separator = name.endsWith(".csv") || name.endsWith(".stg") ? "," : name.endsWith(".txt") ? "\t" : " ";
        UnaryOperator<String> decimalCommas = s -> s.replaceAll("(\\d)\\.(\\d)", "$1,$2");
        Map<String, String> variants = Map.of(
                "CRLF", text.replace("\n", "\r\n"),
                "CR", text.replace('\n', '\r'),
                "tabs", text.replace(separator, "\t"),
                "semicolons", decimalCommas.apply(text.replace(separator, ";")),
                "tabs and decimal commas", decimalCommas.apply(text.replace(separator, "\t")),
                "upper case", text.toUpperCase(Locale.ROOT),
                "lower case", text.toLowerCase(Locale.ROOT),
                "blank rows", "\n" + text.replace("\n", "\n \n" + separator.repeat(3) + "\n"),
                "title", "Wiese Süd, 2. Tag\n\n" + text,
                "title with a number", "2021 campaign\n" + text.stripTrailing());
        for (Map.Entry<String, String> variant : variants.entrySet()) {
            assertThat(read(name, variant.getValue().getBytes(UTF_8)).survey())
                    .as(variant.getKey())
                    .isEqualTo(clean);
        }
        for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE, ISO_8859_1)) {
            assertThat(read(name, text.getBytes(charset)).survey()).isEqualTo(clean);
            if (!charset.equals(ISO_8859_1)) {
                assertThat(read(name, ("\ufeff" + text).getBytes(charset)).survey())
                        .isEqualTo(clean);
            }
        }
    }

    /** A cut may shorten the very last value unseen, and lose whole rows where the format has no count. */
    @ParameterizedTest
    @FieldSource("dev.resistivity.internal.io.survey.Samples#EVERY")
    void aCutOffFileIsAnErrorOrATrueBeginning(String name) throws IOException {
        byte[] bytes = Files.readAllBytes(Samples.path(name));
        double[] whole = Samples.resistances(read(name, bytes));
        boolean counted = !List.of(
                        "ubc.dat",
                        "readings.csv",
                        "syscal.csv",
                        "abem.txt",
                        "das1.Data",
                        "lippmann.tx0",
                        "ares.2dm",
                        "sounding.csv")
                .contains(name);
        int refused = 0;
        for (int length = 0; length < bytes.length; length++) {
            Optional<SurveyFile> file = readOrRefuse(name, Arrays.copyOf(bytes, length));
            if (file.isEmpty()) {
                refused++;
                continue;
            }
            double[] part = Samples.resistances(file.get());
            assertThat(part.length).as("cut at %d", length).isBetween(counted ? whole.length : 1, whole.length);
            assertThat(Arrays.copyOf(part, part.length - 1)).isEqualTo(Arrays.copyOf(whole, part.length - 1));
        }
        assertThat(refused).isGreaterThan(bytes.length / 2);
    }

    @ParameterizedTest
    @FieldSource("dev.resistivity.internal.io.survey.Samples#EVERY")
    void damageGivesASurveyOrAPlacedError(String name) throws IOException {
        Random random = new Random(name.hashCode());
        for (int trial = 0; trial < Integer.getInteger("trials", 400); trial++) {
            readOrRefuse(name, damage(Samples.text(name), random).getBytes(UTF_8))
                    .map(SurveyFile::survey)
                    .ifPresent(survey -> {
                        assertThat(survey.observations()).hasSameSizeAs(survey.readings());
                        assertThat(survey.electrodes()).allMatch(p -> Double.isFinite(p.x() + p.y() + p.z()));
                        assertThat(survey.readings())
                                .allMatch(r -> Arrays.stream(Samples.numbers(r))
                                        .allMatch(e -> e >= 0
                                                && e <= survey.electrodes().size()));
                    });
        }
    }

    @Test
    void aDamagedElectrodeTableGivesASurveyOrAPlacedError() throws IOException {
        Random random = new Random(7);
        String named = Samples.text("electrodes.csv");
        for (int trial = 0; trial < Integer.getInteger("trials", 400); trial++) {
            String table = damage(trial % 2 == 0 ? named : named.substring(named.indexOf('\n')), random);
            try {
                SurveyFile file =
                        Samples.read(folder, Samples.text(trial % 3 == 0 ? "syscal.csv" : "protocol.dat"), table);
                assertThat(file.survey().readings()).hasSize(4);
            } catch (InputException e) {
                assertThat(e.getMessage()).containsPattern("(survey.dat|table.csv):\\d+: ");
            }
        }
    }

    private static String damage(String text, Random random) {
        List<String> debris = List.of(
                "",
                "\n",
                " ",
                ",",
                ";",
                "\"",
                "#",
                "-",
                ".",
                "0",
                "1",
                "2",
                "11",
                "x",
                "nan",
                "1e999",
                "1e-320",
                "2147483648",
                "99999",
                "\t",
                "\0",
                "\n0\n",
                "(",
                "%");
        StringBuilder damaged = new StringBuilder(text);
        for (int hits = 1 + random.nextInt(3); hits > 0 && damaged.length() > 0; hits--) {
            int at = random.nextInt(damaged.length());
            int end = Math.min(damaged.length(), at + random.nextInt(random.nextBoolean() ? 3 : 30));
            damaged.replace(
                    at,
                    end,
                    random.nextInt(8) == 0
                            ? damaged.substring(at, end).repeat(2)
                            : debris.get(random.nextInt(debris.size())));
        }
        return damaged.toString();
    }

    private Optional<SurveyFile> readOrRefuse(String name, byte[] bytes) throws IOException {
        try {
            return Optional.of(read(name, bytes));
        } catch (InputException e) {
            assertThat(e.getMessage()).containsPattern("(saved|electrodes.csv):[1-9]\\d*: ");
            return Optional.empty();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2\n0 0\n1 0\nCOUNT\n1 0 2 0 5\n", "2\n0 0\n1 0\n0\nCOUNT\n0 0\n", "t\n1\n1\nCOUNT\n0\n0\n0 1 5\n",
                "t\n1\n1\n1\n0\n0\n0 1 5\n1\nCOUNT\n0 0\n", "t\n2\n2\n2\n2\n2\nCOUNT\n0 0 2 0 5\n",
                        "0 0 1 0 COUNT\n2 0 3 0 5\n",
                "COUNT\n1 1 2 3 4 5\n", "1\n1 0 0 0 1\nCOUNT\n1 1 0 1 0 5 1\n"
            })
    void aFalseCountAllocatesNothing(String text) throws IOException {
        com.sun.management.ThreadMXBean thread = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        assertThatThrownBy(() -> Samples.read(folder, text.replace("COUNT", "3000000000")))
                .hasMessageContaining("past the limit");
        Path file = Files.writeString(
                folder.resolve("false.dat"), text.replace("COUNT", Integer.toString(Limits.READINGS)));
        assertThatThrownBy(() -> SurveyFiles.read(file, Optional.empty())).hasMessageContaining("cut off");
        long before = thread.getCurrentThreadAllocatedBytes();
        assertThatThrownBy(() -> SurveyFiles.read(file, Optional.empty()));
        assertThat(thread.getCurrentThreadAllocatedBytes() - before).isLessThan(Limits.READINGS);
    }

    @Test
    void tablesPastTheLimitsAreRefused() throws IOException {
        assertThatThrownBy(() -> Samples.read(folder, "xa,xm\n" + "0,1\n".repeat(Limits.READINGS + 1)))
                .hasMessageContaining("more readings than the limit");
        assertThatThrownBy(() -> Samples.read(folder, "a,m\n1,2\n", "x\n" + "0\n".repeat(Limits.ELECTRODES + 1)))
                .hasMessageContaining("more electrodes than the limit");
        assertThatThrownBy(() -> Samples.read(folder, "1 ".repeat(Limits.LINE_LENGTH)))
                .hasMessageContaining(":1: the line is longer than the limit");
    }
}
