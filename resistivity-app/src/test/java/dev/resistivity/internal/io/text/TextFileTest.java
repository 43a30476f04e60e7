package dev.resistivity.internal.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    @TempDir
    Path folder;

    private Path file(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("file"), bytes);
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "ISO-8859-1"})
    void encodingsAndLineEnds(String charset) throws IOException {
        TextFile file = TextFile.read(file("Süd 5°\r\n\rb\nc".getBytes(Charset.forName(charset))));
        assertThat(file.text()).isEqualTo("Süd 5°\n\nb\nc");
        assertThat(file.lines()).containsExactly("Süd 5°", "", "b", "c");
    }

    @Test
    void gzipIsUnpackedWithinTheLimit() throws IOException {
        byte[] packed = gzip("1\n".repeat(5000));
        assertThat(TextFile.read(file(packed), 10_000).lines()).hasSize(5000);
        assertThatThrownBy(() -> TextFile.read(file(packed), 9999)).hasMessageContaining("limit of 9999 bytes");
        assertThatThrownBy(() -> TextFile.read(file(Arrays.copyOf(packed, 30)))).hasMessageContaining("cut off");
    }

    @Test
    void whatIsNoTextFileIsNamed() throws IOException {
        assertThatThrownBy(() -> TextFile.read(folder))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("is a folder");
        assertThatThrownBy(() -> TextFile.read(folder.resolve("none"))).hasMessageContaining("no such file");
        assertThatThrownBy(() -> TextFile.read(file("abc\ndef\0ghi".getBytes(UTF_8))))
                .hasMessageContaining("file:2: holds binary data");
        assertThatThrownBy(() -> TextFile.read(file(new byte[] {'P', 'K', 3, 4})))
                .hasMessageContaining("workbook");
        try (RandomAccessFile sparse =
                new RandomAccessFile(folder.resolve("huge").toFile(), "rw")) {
            sparse.setLength(Limits.FILE_BYTES + 1);
        }
        assertThatThrownBy(() -> TextFile.read(folder.resolve("huge"))).hasMessageContaining("limit of 512 MiB");
    }
}
