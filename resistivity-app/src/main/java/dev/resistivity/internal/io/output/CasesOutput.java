package dev.resistivity.internal.io.output;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.result.CaseSummary;
import dev.resistivity.internal.io.plot.Figure;
import dev.resistivity.internal.io.report.CasesReport;
import dev.resistivity.internal.io.report.Page;
import dev.resistivity.internal.io.text.WholeFile;
import java.nio.file.Path;
import java.util.List;

/** What a parameter study writes beside its cases' folders: {@code cases.csv}, with a row per case, and a report. */
public final class CasesOutput {
    private static final String COLUMNS = ",mesh,readings,accuracy_reached,worst_error,rhoa_min_ohm_m,"
            + "rhoa_median_ohm_m,rhoa_max_ohm_m,anomaly,anomaly_error,anomaly_depth_m,readings_above_noise";

    private CasesOutput() {}

    public static void write(String title, List<String> keys, List<CaseSummary> cases, List<Path> inputs, Path path) {
        Page page = CasesReport.page(title, keys, cases);
        try (OutputFolder folder = OutputFolder.open(path)) {
            inputs.forEach(folder::spare);
            folder.write("cases.csv", WholeFile.text(table(keys, cases)));
            for (Figure figure : page.figures()) {
                folder.write(Page.PICTURES + figure.name() + ".svg", WholeFile.text(figure.svg()));
            }
            folder.write("report.html", WholeFile.text(page.html()));
            folder.commit();
        }
    }

    private static String table(List<String> keys, List<CaseSummary> cases) {
        StringBuilder text = new StringBuilder("case");
        keys.forEach(key -> text.append(',').append(DataTable.asText(key)));
        text.append(COLUMNS).append('\n');
        int number = 1;
        for (CaseSummary one : cases) {
            text.append(number++);
            for (String value : one.values()) {
                text.append(',')
                        .append(value.matches("[-+]?[\\d.]+([eE][-+]?\\d+)?") ? value : DataTable.asText(value));
            }
            text.append(',').append(one.mesh()).append(',').append(one.readings());
            text.append(',').append(one.shortfall().isEmpty());
            double[] figures = {
                one.worstError(),
                one.apparentQuantile(0),
                one.apparentQuantile(0.5),
                one.apparentQuantile(1),
                one.peak().value(),
                one.peak().error(),
                one.peakDepth(),
                one.detecting()
            };
            for (double figure : figures) {
                text.append(',').append(Double.isNaN(figure) ? "" : Digits.of(figure, 7));
            }
            text.append('\n');
        }
        return text.toString();
    }
}
