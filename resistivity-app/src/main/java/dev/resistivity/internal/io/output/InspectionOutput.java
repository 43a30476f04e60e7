package dev.resistivity.internal.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyFile;
import dev.resistivity.internal.domain.survey.quality.Cleaning;
import dev.resistivity.internal.domain.survey.quality.Inspection;
import dev.resistivity.internal.io.plot.Figure;
import dev.resistivity.internal.io.report.Page;
import dev.resistivity.internal.io.text.WholeFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Everything that {@code inspect} writes. */
public final class InspectionOutput {
    public static final String CLEANED = "cleaned.dat";

    private InspectionOutput() {}

    /** Refuses a folder that cannot take the files, or in which they would replace an input. */
    public static void check(Path folder, List<Path> inputs) {
        OutputFolder.check(folder);
        RunOutput.refuseToReplace(inputs, folder, "cleaned\\.dat|inspected\\.csv");
    }

    /** The file's notes go into the summary. */
    public static void write(Inspection inspection, SurveyFile file, byte[] cleaned, Page page, Path path) {
        try (OutputFolder folder = OutputFolder.open(path, "inspection")) {
            folder.write(CLEANED, out -> out.write(cleaned));
            folder.write("inspected.csv", out -> table(inspection, out));
            for (Figure figure : page.figures()) {
                folder.write(Page.PICTURES + figure.name() + ".svg", WholeFile.text(figure.svg()));
            }
            folder.write("report.html", WholeFile.text(page.html()));
            folder.write("summary.json", out -> Summary.write(summary(inspection, file), out));
            folder.commit();
        }
    }

    private static Map<String, Object> summary(Inspection inspection, SurveyFile file) {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("format", file.format());
        summary.put("electrodes", file.survey().electrodes().size());
        summary.put("readings", inspection.count());
        summary.put("left_out", inspection.cleaning().leftOut());
        summary.put("merged_readings", inspection.merged());
        summary.put("cleaned_readings", inspection.cleaned().readings().size());
        summary.put("suspect", inspection.bad().suspect());
        summary.put("reciprocal_pairs", inspection.cleaning().pairs().size());
        summary.put("median_reciprocal_error", inspection.medianReciprocalError());
        summary.put(
                "error_model",
                inspection
                        .errorModel()
                        .map(model ->
                                new TreeMap<>(Map.of("relative", model.relative(), "absolute_ohm", model.absolute()))));
        summary.put(
                "worst_electrodes",
                inspection.worstElectrodes().stream()
                        .map(share -> new TreeMap<>(Map.of(
                                "electrode", share.electrode(), "bad", share.bad(), "readings", share.readings())))
                        .toList());
        summary.put("notes", file.notes());
        return summary;
    }

    /** A row for every reading of the file, whether it is kept or not. */
    private static void table(Inspection inspection, OutputStream stream) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
        out.write("a,b,m,n,k_m,resistance_ohm,rhoa_ohm_m,voltage_V,stack_error,reciprocal_error,flag,suspect\n");
        Cleaning cleaning = inspection.cleaning();
        for (int row = 0; row < inspection.count(); row++) {
            Reading r = inspection.survey().readings().get(row);
            Observation seen = inspection.survey().observations().get(row);
            out.write(r.a() + "," + r.b() + "," + r.m() + "," + r.n());
            for (double value : new double[] {
                cleaning.factor(row),
                seen.resistance(),
                cleaning.apparentResistivity(row),
                seen.voltage(),
                seen.stackError(),
                cleaning.reciprocalError(row)
            }) {
                out.write(Double.isFinite(value) ? "," + Digits.of(value, 9) : ",");
            }
            out.write("," + seen.flag() + "," + inspection.bad().doubt(row) + "\n");
        }
        out.flush();
    }
}
