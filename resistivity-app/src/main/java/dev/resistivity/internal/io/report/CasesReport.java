package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.result.CaseSummary;
import dev.resistivity.internal.io.plot.Chart;
import dev.resistivity.internal.io.plot.Figure;
import dev.resistivity.internal.io.plot.Scale;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The page of a parameter study: a table of its cases, and their readings on common axes. */
public final class CasesReport {
    private static final int MOST_PANELS = 48;
    private static final int HEIGHT = 220;

    private CasesReport() {}

    public static Page page(String title, List<String> keys, List<CaseSummary> cases) {
        Page page = new Page(title);
        for (int i = 0; i < cases.size(); i++) {
            String name = "Case " + (i + 1);
            cases.get(i).shortfall().ifPresent(why -> page.verdict(false, name + " is short of the accuracy: " + why));
        }
        if (cases.stream().allMatch(one -> one.shortfall().isEmpty())) {
            page.verdict(true, "Every case reached the accuracy asked for.");
        }
        boolean anomalous =
                cases.stream().anyMatch(one -> !Double.isNaN(one.peak().value()));
        page.table(table(keys, cases, anomalous));
        List<String> notes = new ArrayList<>(List.of("Each case has its own report, as in case-1/report.html."));
        if (cases.size() > MOST_PANELS) {
            notes.add("Only the first " + MOST_PANELS + " cases have panels below.");
        }
        page.list(notes);
        List<CaseSummary> shown = cases.subList(0, Math.min(cases.size(), MOST_PANELS));
        if (anomalous) {
            Function<CaseSummary, double[]> percent = one -> PlottedQuantity.times(100, one.anomalies());
            Scale scale = Scale.linearAround("Anomaly (%)", series(shown, percent));
            page.section("Anomaly by depth", panels("anomaly", shown, scale, percent));
        }
        Scale scale = Scale.logAround("Apparent resistivity (Ω m)", series(shown, CaseSummary::apparent));
        page.section("Apparent resistivity by depth", panels("rhoa", shown, scale, CaseSummary::apparent));
        return page;
    }

    private static List<List<String>> table(List<String> keys, List<CaseSummary> cases, boolean anomalous) {
        boolean noisy = cases.stream().anyMatch(one -> !Double.isNaN(one.detecting()));
        List<String> headings = new ArrayList<>(List.of("Case"));
        headings.addAll(keys);
        headings.addAll(List.of("Readings", "Worst error", "Apparent resistivity (Ω m)"));
        headings.addAll(anomalous ? List.of("Peak anomaly (%)") : List.of());
        headings.addAll(noisy ? List.of("Readings above the noise") : List.of());
        List<List<String>> rows = new ArrayList<>(List.of(headings));
        for (CaseSummary one : cases) {
            List<String> row = new ArrayList<>(List.of(Integer.toString(rows.size())));
            row.addAll(one.values());
            row.add(Integer.toString(one.readings()));
            row.add(shown(100 * one.worstError(), 2) + " %");
            row.add(shown(one.apparentQuantile(0), 3) + " to " + shown(one.apparentQuantile(1), 3));
            if (anomalous) {
                row.add(shown(100 * one.peak().value(), 3) + " ± "
                        + shown(100 * one.peak().error(), 1));
            }
            if (noisy) {
                row.add(shown(one.detecting(), 9));
            }
            rows.add(row);
        }
        return rows;
    }

    private static String shown(double value, int digits) {
        return Double.isNaN(value) ? "–" : Digits.of(value, digits);
    }

    private static double[][] series(List<CaseSummary> cases, Function<CaseSummary, double[]> values) {
        return cases.stream().map(values).toArray(double[][]::new);
    }

    private static List<Figure> panels(
            String name, List<CaseSummary> cases, Scale across, Function<CaseSummary, double[]> values) {
        Scale depths = Scale.linearAround("Pseudodepth (m)", series(cases, CaseSummary::depths));
        Scale down = Scale.linear(depths.title(), depths.to(), 0);
        return IntStream.range(0, cases.size())
                .mapToObj(i -> new Chart(across, down, Chart.NARROW, HEIGHT)
                        .gridLines()
                        .dots(values.apply(cases.get(i)), cases.get(i).depths(), Chart.BLUE, 4)
                        .figure(
                                name + "-case-" + (i + 1),
                                "Case " + (i + 1),
                                String.join("; ", cases.get(i).values())))
                .toList();
    }
}
