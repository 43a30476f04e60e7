package dev.resistivity.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resistivity.internal.Outside;
import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.io.model.ModelFiles;
import dev.resistivity.internal.io.output.Checkpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointTest {
    /** Written by the first release for models/inversion.yaml after one iteration. It must stay readable. */
    private static final Path VERSION_1 = Outside.ROOT.resolve("resistivity-app/src/test/resources/checkpoint-1.bin");

    @Test
    void version1StillBelongsToItsData(@TempDir Path folder) {
        Checkpoint checkpoint = Checkpoint.read(VERSION_1);
        Model model = ModelFiles.read(Outside.ROOT.resolve("models/inversion.yaml"), ModelFiles.Overrides.NONE);
        InversionInput input = InversionInput.released(model).orElseThrow();
        assertThat(checkpoint.fingerprint()).isEqualTo(input.fingerprint());
        assertThat(checkpoint.state().unknowns()).hasSize(input.cells().count());
        assertThat(checkpoint.state().iterations()).isEqualTo(1);
        checkpoint.write(folder.resolve("again"));
        assertThat(folder.resolve("again")).hasSameBinaryContentAs(VERSION_1);
    }

    @Test
    void anyDamageIsRefused(@TempDir Path folder) throws IOException {
        byte[] whole = Files.readAllBytes(VERSION_1);
        Path file = folder.resolve("damaged");
        for (int at = 0; at < whole.length; at += at < 50 ? 1 : 97) {
            byte[] changed = whole.clone();
            changed[at] ^= (byte) 0x82;
            for (byte[] bytes : List.of(changed, Arrays.copyOf(whole, at))) {
                Files.write(file, bytes);
                assertThatThrownBy(() -> Checkpoint.read(file))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining("--restart");
            }
        }
    }
}
