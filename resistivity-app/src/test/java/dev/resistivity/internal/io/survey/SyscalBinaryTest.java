package dev.resistivity.internal.io.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyFile;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyscalBinaryTest {
    private static final float[][] READINGS = {
        {0, 0.3f, 0.1f, 0.2f, 1250, 200}, {0.1f, 0.4f, 0.2f, 0.3f, -75, 40}, {0, 9999999, 0.1f, 0.2f, 30, 60}
    };
    private static final double[] RESISTANCES = {6.25, -1.875, 0.5};

    @TempDir
    Path folder;

    /** Each record is x of A, B, M and N, then mV and mA. */
    private static byte[] file(int version, int type, int extras, int length, int gap) {
        int start = 1029 + gap;
        ByteBuffer bytes = ByteBuffer.allocate(start + READINGS.length * length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.putInt(0x80000000 + version).put((byte) type);
        for (int i = 0; i < READINGS.length; i++) {
            int at = start + i * length;
            bytes.putShort(at + 2, (short) extras).putShort(at + 12, (short) 1);
            for (int e = 0; e < 4; e++) {
                bytes.putFloat(at + 16 + 4 * e, READINGS[i][e]);
            }
            bytes.putFloat(at + 68, READINGS[i][4])
                    .putFloat(at + 72, READINGS[i][5])
                    .putFloat(at + 80, 3.25f)
                    .putFloat(at + 84, 0.5f);
        }
        return bytes.array();
    }

    private SurveyFile read(byte[] bytes) throws IOException {
        Files.deleteIfExists(folder.resolve("s.bin"));
        return SurveyFiles.read(Files.write(folder.resolve("s.bin"), bytes), Optional.empty());
    }

    @ParameterizedTest
    @CsvSource({
        "2, 9, 3, 304, 0",
        "2, 5, 2, 296, 0",
        "1, 5, 0, 280, 0",
        "3, 8, 3, 304, 768000",
        "3, 8, 3, 304, 0",
        "4, 8, 3, 308, 768262"
    })
    void everyLayoutGivesTheSameReadings(int version, int type, int extras, int length, int gap) throws IOException {
        SurveyFile file = read(file(version, type, extras, length, gap));
        assertThat(file.survey().electrodes()).extracting(Point::x).containsExactly(0.0, 0.1, 0.2, 0.3, 0.4);
        assertThat(file.survey().readings())
                .containsExactly(new Reading(1, 4, 2, 3), new Reading(2, 5, 3, 4), new Reading(1, 0, 2, 3));
        assertThat(Samples.resistances(file)).containsExactly(RESISTANCES, within(1e-12));
        assertThat(file.survey().observations())
                .allMatch(seen -> seen.ip().value() == 3.25 && seen.stackError() == 0.005);
    }

    @Test
    void aCutShowsUnlessItFallsBetweenRecordsOrAfterZeros() throws IOException {
        byte[] whole = file(2, 9, 3, 304, 0);
        for (int length = 5; length < whole.length; length += 3) {
            try {
                SurveyFile file = read(Arrays.copyOf(whole, length));
                int records = (length - 1029) / 304;
                assertThat(Samples.resistances(file))
                        .containsExactly(Arrays.copyOf(RESISTANCES, records), within(1e-12));
                assertThat((length - 1029) % 304 == 0 || file.notes().get(0).startsWith("warning"))
                        .as("cut at %d", length)
                        .isTrue();
            } catch (InputException e) {
                assertThat(e.getMessage()).containsPattern("s.bin: record [1-3]: .*cut off");
            }
        }
    }

    @Test
    void damageGivesASurveyOrAPlacedErrorAndSizesNoAllocation() throws IOException {
        com.sun.management.ThreadMXBean thread = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        read(file(2, 9, 3, 304, 0));
        Random random = new Random(16);
        int trials = Integer.getInteger("trials", 1500);
        int refused = 0;
        for (int trial = 0; trial < trials; trial++) {
            byte[] bytes = damaged(trial % 2 == 0 ? file(2, 9, 3, 304, 0) : file(4, 8, 3, 308, 262), random);
            long before = thread.getCurrentThreadAllocatedBytes();
            try {
                SurveyData survey = read(bytes).survey();
                assertThat(survey.readings()).hasSizeBetween(1, READINGS.length);
                assertThat(survey.electrodes()).allMatch(p -> Double.isFinite(p.x() + p.y() + p.z()));
                assertThat(survey.observations())
                        .allMatch(seen -> Double.isFinite(seen.resistance())
                                || !seen.flag().isEmpty());
            } catch (InputException e) {
                refused++;
                assertThat(e.getMessage()).containsPattern("s.bin(: record |:)[1-9]\\d*: ");
            }
            assertThat(thread.getCurrentThreadAllocatedBytes() - before).isLessThan(8 << 20);
        }
        assertThat(refused).isBetween(trials / 10, trials - trials / 10);
    }

    /** Overwrites a few runs of bytes outside the comment, and sometimes loses a few. */
    private static byte[] damaged(byte[] bytes, Random random) {
        for (int hits = 1 + random.nextInt(4); hits > 0; hits--) {
            int at = random.nextInt(20) == 0 ? random.nextInt(5) : random.nextInt(1029, bytes.length - 8);
            int fill = List.of(0, 0xff, 0x7f, random.nextInt(256)).get(random.nextInt(4));
            Arrays.fill(bytes, at, at + 1 + random.nextInt(8), (byte) fill);
        }
        int from = random.nextInt(1029, bytes.length - 8);
        int lost = random.nextInt(5) == 0 ? 1 + random.nextInt(7) : 0;
        System.arraycopy(bytes, from + lost, bytes, from, bytes.length - from - lost);
        return Arrays.copyOf(bytes, bytes.length - lost);
    }
}
