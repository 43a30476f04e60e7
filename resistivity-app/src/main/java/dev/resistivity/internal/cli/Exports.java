package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.result.SimulatedReading;
import dev.resistivity.internal.domain.survey.IpKind;
import dev.resistivity.internal.domain.survey.IpValue;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyFile;
import dev.resistivity.internal.io.output.RunOutput;
import dev.resistivity.internal.io.survey.OutputFormat;
import dev.resistivity.internal.io.survey.SurveyFiles;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/** Writes the simulated data as survey files, for the user's own inversion program. */
final class Exports {
    private Exports() {}

    /** Refuses, before anything is solved, a format that cannot hold the survey. */
    static void check(Model model) {
        List<Observation> trial = model.survey().readings().stream()
                .map(r -> model.canSimulate(r) ? new Observation(1, Double.NaN, "") : Observation.NONE)
                .toList();
        write(model, trial, (name, bytes) -> {});
    }

    /** Adds the files to the output, with the noisy values if there are any, and returns notes for the user. */
    static List<String> add(Result result, RunOutput output) {
        List<Observation> values = new ArrayList<>();
        for (SimulatedReading r : result.readings()) {
            double deviation = result.model().design().deviation(r.resistance());
            double value = Double.isNaN(r.noisy()) ? r.resistance() : r.noisy();
            values.add(new Observation(value, deviation / Math.abs(r.resistance()), "", Double.NaN, Double.NaN, ip(r)));
        }
        return write(result.model(), values, (name, bytes) -> output.file(name, out -> out.write(bytes)));
    }

    private static IpValue ip(SimulatedReading r) {
        if (Double.isFinite(r.phase().value())) {
            return new IpValue(IpKind.PHASE, -r.phase().value(), Double.NaN);
        }
        return Double.isFinite(r.chargeability().value())
                ? new IpValue(IpKind.CHARGEABILITY, 1000 * r.chargeability().value(), Double.NaN)
                : IpValue.NONE;
    }

    private static List<String> write(Model model, List<Observation> values, BiConsumer<String, byte[]> sink) {
        List<String> notes = new ArrayList<>();
        for (String name : model.exports()) {
            List<Point> electrodes = model.survey().electrodes();
            List<Boolean> buried = new ArrayList<>();
            Set<Point> ground = new LinkedHashSet<>();
            for (Point p : electrodes) {
                Point above = p.with(2, model.earth().terrain().elevation(p.x(), p.y()));
                buried.add(p.z() < above.z());
                if (p.z() < above.z()) {
                    ground.add(above);
                }
            }
            SurveyData survey = new SurveyData(electrodes, model.survey().readings(), values);
            SurveyFile file = new SurveyFile(survey, name, List.of(), true, buried, List.copyOf(ground), List.of());
            SurveyFiles.Rendering rendering = render(file, OutputFormat.named(name));
            rendering.files().forEach(sink);
            for (String note : rendering.notes()) {
                notes.add("export as " + name + ": " + note);
            }
        }
        return notes;
    }

    private static SurveyFiles.Rendering render(SurveyFile survey, OutputFormat format) {
        try {
            return SurveyFiles.render(survey, "simulated-" + format.key() + ".dat", format);
        } catch (InputException refusal) {
            throw new InputException("output.export: " + refusal.getMessage());
        }
    }
}
