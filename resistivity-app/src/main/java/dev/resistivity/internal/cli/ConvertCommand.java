package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.survey.SurveyFile;
import dev.resistivity.internal.io.survey.OutputFormat;
import dev.resistivity.internal.io.survey.SurveyFiles;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "convert", description = "Read a survey file of any format and write it in another.")
final class ConvertCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "IN", description = "The survey; its format is told from its content.")
    private Path in;

    @Parameters(index = "1", paramLabel = "OUT", description = "The file to write.")
    private Path out;

    @Mixin
    private ReadingOptions reading;

    @Option(names = "--format", paramLabel = "NAME", description = "unified (the default), res2dinv, ubc or protocol.")
    private String format = "unified";

    @Override
    public Integer call() {
        OutputFormat written = OutputFormat.named(format);
        SurveyFiles.Conversion conversion =
                SurveyFiles.convert(in, reading.electrodes(), reading.options(), out, written);
        PrintWriter err = spec.commandLine().getErr();
        tellRead(in, conversion.read(), err);
        err.println("wrote " + out + " (" + written.key() + "): " + conversion.written() + " readings");
        conversion.notes().forEach(note -> err.println("note: " + note));
        err.flush();
        return Main.DONE;
    }

    static void tellRead(Path in, SurveyFile read, PrintWriter err) {
        err.println("read " + in + " (" + read.format() + "): "
                + read.survey().electrodes().size() + " electrodes, "
                + read.survey().readings().size() + " readings");
        read.notes().forEach(note -> err.println("note: " + note));
    }
}
