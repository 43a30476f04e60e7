package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.survey.SurveyFile;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import dev.resistivity.internal.domain.survey.quality.Inspection;
import dev.resistivity.internal.io.model.ModelFiles;
import dev.resistivity.internal.io.output.InspectionOutput;
import dev.resistivity.internal.io.report.InspectionReport;
import dev.resistivity.internal.io.report.Page;
import dev.resistivity.internal.io.survey.FieldSurvey;
import dev.resistivity.internal.io.survey.OutputFormat;
import dev.resistivity.internal.io.survey.SurveyFiles;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "inspect", description = "Show a measured survey's quality, and write it cleaned. Solves nothing.")
final class InspectCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DATA", description = "A field file; its format is told from its content.")
    private Path file;

    @Mixin
    private OutOption out;

    @Mixin
    private ReadingOptions reading;

    @Override
    public Integer call() {
        InspectionOutput.check(out.folder(), reading.inputs(file));
        FieldSurvey field =
                SurveyFiles.read(file, reading.electrodes(), reading.options().averaging());
        ModelReader.requireMeasured(field.file().survey(), file);
        Inspection inspection = Inspection.of(field.cleaning());
        SurveyFiles.Rendering cleaned = SurveyFiles.render(
                field.file().with(inspection.cleaned(), List.of()), InspectionOutput.CLEANED, OutputFormat.UNIFIED);
        SurveyFile read = field.file()
                .with(
                        field.file().survey(),
                        cleaned.notes().stream()
                                .map(note -> InspectionOutput.CLEANED + ": " + note)
                                .toList());
        Page page = new InspectionReport(inspection, read, layout(read)).page("Inspection of " + file.getFileName());
        InspectionOutput.write(
                inspection,
                read,
                Objects.requireNonNull(cleaned.files().get(InspectionOutput.CLEANED)),
                page,
                out.folder());
        tell(inspection, read, spec.commandLine().getErr());
        if (inspection.cleaned().readings().isEmpty()) {
            throw new InputException(
                    file + ": every reading is left out " + field.cleaning().leftOut() + "; "
                            + out.folder().resolve("inspected.csv") + " has each one's reason");
        }
        spec.commandLine().getErr().println("done: results are in " + out.folder());
        spec.commandLine().getErr().flush();
        return Main.DONE;
    }

    /** The ground is only drawn, so one that a simulation would refuse is no reason to hold back the data. */
    private static SurveyLayout layout(SurveyFile read) {
        try {
            Model model = ModelFiles.forSurvey(read);
            return new SurveyLayout(model.survey(), model.earth().terrain());
        } catch (InputException unplaced) {
            double top = read.survey().electrodes().stream()
                    .mapToDouble(Point::z)
                    .max()
                    .orElse(0);
            return new SurveyLayout(read.survey(), new Terrain.Flat(top));
        }
    }

    private void tell(Inspection inspection, SurveyFile read, PrintWriter err) {
        ConvertCommand.tellRead(file, read, err);
        InspectionReport.suspicion(inspection).ifPresent(err::println);
        if (!inspection.worstElectrodes().isEmpty()) {
            err.println("Most bad readings share the electrodes "
                    + inspection.worstElectrodes().stream()
                            .limit(4)
                            .map(share -> share.electrode() + " (" + share.bad() + " of " + share.readings() + ")")
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        err.println(InspectionReport.account(inspection));
        err.flush();
    }
}
