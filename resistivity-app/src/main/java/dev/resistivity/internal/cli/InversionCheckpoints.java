package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.result.InversionState;
import dev.resistivity.internal.io.output.Checkpoint;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The options that say whether to go on from a folder's checkpoint. */
final class InversionCheckpoints {
    @Option(names = "--restart", description = "Ignore the checkpoint in the folder.")
    private boolean restart;

    @Option(names = "--resume", description = "Insist on going on from the checkpoint in the folder.")
    private boolean resume;

    /** A later survey may not have been begun, so only the first's checkpoint is insisted on. */
    Optional<Checkpoint> read(Path folder, boolean isFirst) {
        Path path = folder.resolve(Checkpoint.NAME);
        if (resume && (restart || (isFirst && !Files.exists(path)))) {
            throw new InputException(
                    "--resume: " + (restart ? "--restart forbids it" : "there is no " + path) + "; leave it out");
        }
        return restart || !Files.exists(path) ? Optional.empty() : Optional.of(Checkpoint.read(path));
    }

    /** The checkpoint's state, if it belongs to the input. */
    Optional<InversionState> state(Checkpoint checkpoint, InversionInput input, Path folder, ProgressLines progress) {
        Path path = folder.resolve(Checkpoint.NAME);
        if (input.owns(checkpoint)) {
            progress.say("resuming from " + path + " after " + InversionReport.line(checkpoint.state()));
            if (input.isReleased()) {
                progress.say(
                        "an earlier release wrote it, so its cells, errors and misfit are kept; --restart takes today's");
            }
            return Optional.of(checkpoint.state());
        } else if (resume) {
            throw new InputException(
                    path + ": it belongs to other data or settings; restore those, or leave out --resume");
        }
        progress.say("warning: " + path + " belongs to other data or settings, and will be replaced");
        return Optional.empty();
    }
}
