package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.result.SimulatedReading;
import dev.resistivity.internal.io.output.OutputFolder;
import dev.resistivity.internal.io.output.RunOutput;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes a command's results into their folder, and says how it ended. */
final class ResultWriter {
    @Inject
    ResultWriter() {}

    /** Refuses, before anything is solved, a folder that cannot take the results or where they would replace an input. */
    void check(Path out, List<Path> inputs) {
        OutputFolder.check(out);
        RunOutput.refuseToReplace(inputs, out);
    }

    void write(RunOutput output, Path out, List<Path> inputs) {
        inputs.forEach(output::input);
        output.writeTo(out);
    }

    /** Returns the exit status. */
    int conclude(Result result, Path out, ProgressLines progress) {
        Map<String, Integer> flags = new TreeMap<>();
        for (SimulatedReading reading : result.readings()) {
            for (String flag : reading.flag().split(" ", -1)) {
                flags.merge(flag, 1, Integer::sum);
            }
        }
        flags.remove("");
        flags.forEach((flag, count) -> progress.say(count + " flagged " + flag + " in data.csv"));
        String reached = Double.isNaN(result.worstError())
                ? "no reading counts"
                : "worst estimated error " + Digits.percent(result.worstError());
        if (result.shortfall().isEmpty()) {
            progress.say("done: " + reached + "; results are in " + out);
            return Main.DONE;
        }
        progress.say("short of the accuracy of "
                + Digits.percent(result.model().numerics().accuracy()) + ": " + reached + ", because "
                + result.shortfall().get() + ". The results so far are in " + out);
        return Main.SHORT_OF_ACCURACY;
    }
}
