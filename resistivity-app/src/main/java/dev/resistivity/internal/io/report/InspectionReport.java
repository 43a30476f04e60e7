package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.PlottingPoints;
import dev.resistivity.internal.domain.survey.SurveyFile;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import dev.resistivity.internal.domain.survey.quality.BadReadings;
import dev.resistivity.internal.domain.survey.quality.Cleaning;
import dev.resistivity.internal.domain.survey.quality.ErrorModel;
import dev.resistivity.internal.domain.survey.quality.Filters;
import dev.resistivity.internal.domain.survey.quality.Inspection;
import dev.resistivity.internal.io.plot.Colours;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The page of an inspection. */
public final class InspectionReport {
    private final Inspection inspection;
    private final SurveyFile file;
    private final SurveyLayout layout;

    /** The layout has the file's readings, with its electrodes placed on the ground. */
    public InspectionReport(Inspection inspection, SurveyFile file, SurveyLayout layout) {
        this.inspection = inspection;
        this.file = file;
        this.layout = layout;
    }

    public Page page(String title) {
        Page page = new Page(title);
        page.verdict(!inspection.cleaned().readings().isEmpty(), account(inspection));
        suspicion(inspection).ifPresent(text -> page.verdict(false, text));
        file.notes().stream().filter(note -> note.startsWith("warning")).forEach(note -> page.verdict(false, note));
        page.facts(facts());
        page.list(Stream.concat(
                        inspection.cleaning().leftOut().entrySet().stream()
                                .map(reason -> "left out as " + reason.getKey() + ": " + reason.getValue()),
                        file.notes().stream()
                                .filter(note -> !note.startsWith("warning")
                                        && !inspection.cleaning().notes().contains(note)))
                .toList());
        page.section("Readings", ReadingFigures.of(quantities(), false, PlottingPoints.forPictures(layout)));
        page.section("Reciprocal pairs", QualityFigures.pairs(inspection));
        page.section("Histograms", Histograms.of(inspection));
        if (!inspection.worstElectrodes().isEmpty()) {
            page.section("Electrodes that bad readings share", List.of(QualityFigures.badByElectrode(inspection)));
            page.table(worstElectrodes());
        }
        page.section("Layout", Sites.electrodes(layout, List.of()));
        return page;
    }

    /** Where every reading went. */
    public static String account(Inspection inspection) {
        return "Of " + inspection.count() + " readings, " + inspection.leftOut() + " are left out and "
                + inspection.merged() + " are averaged into their reciprocals; "
                + inspection.cleaned().readings().size() + " are in cleaned.dat.";
    }

    /** What looks wrong and is kept, with the options that would leave it out. */
    public static Optional<String> suspicion(Inspection inspection) {
        List<String> kinds = new ArrayList<>();
        String limit = Digits.percent(BadReadings.SUSPECT_ERROR);
        inspection
                .bad()
                .suspect()
                .forEach((doubt, count) -> kinds.add(count
                        + switch (doubt) {
                            case Filters.RECIPROCAL ->
                                " with a reciprocal error above " + limit + " (--max-reciprocal-error)";
                            case Filters.STACK -> " with a stack error above " + limit + " (--max-stack-error)";
                            default -> " whose apparent resistivity is not positive (--min-rhoa)";
                        }));
        return kinds.isEmpty()
                ? Optional.empty()
                : Optional.of("Suspect readings are kept: " + String.join("; ", kinds) + ".");
    }

    private Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Format", file.format());
        facts.put("Electrodes", Integer.toString(file.survey().electrodes().size()));
        facts.put("Readings", Integer.toString(inspection.count()));
        facts.put(
                "Reciprocal pairs",
                Integer.toString(inspection.cleaning().pairs().size()));
        if (!inspection.cleaning().pairs().isEmpty()) {
            facts.put("Median reciprocal error", Digits.percent(inspection.medianReciprocalError()));
        }
        facts.put(
                "Error model", inspection.errorModel().map(ErrorModel::toString).orElse("none"));
        return facts;
    }

    private List<PlottedQuantity> quantities() {
        Cleaning cleaning = inspection.cleaning();
        double[] measured = inspection.column(cleaning::apparentResistivity);
        double[] kept = inspection.column(row -> cleaning.reason(row).isEmpty() ? measured[row] : Double.NaN);
        List<PlottedQuantity> all =
                new ArrayList<>(List.of(apparent("measured", "Measured apparent resistivity", measured)));
        if (!Arrays.equals(kept, measured) && !inspection.cleaned().readings().isEmpty()) {
            all.add(apparent("kept", "After the filters", kept));
        }
        if (cleaning.pairs().isEmpty()) {
            addLinear("stack-error", "Stack error", "%", inspection.measured(seen -> 100 * seen.stackError()), all);
        } else {
            addLinear(
                    "reciprocal-error",
                    "Reciprocal error",
                    "%",
                    inspection.column(row -> 100 * cleaning.reciprocalError(row)),
                    all);
        }
        inspection
                .survey()
                .ipKind()
                .ifPresent(kind -> addLinear(
                        "ip",
                        kind.quantity(),
                        kind.unit(),
                        inspection.measured(seen -> seen.ip().value()),
                        all));
        return all;
    }

    private static PlottedQuantity apparent(String name, String title, double[] values) {
        double[] range = PlottedQuantity.range(true, values);
        return new PlottedQuantity(
                name,
                title,
                values,
                Colours.log(PlottedQuantity.APPARENT, range[0], range[1]),
                PlottedQuantity.grey(values));
    }

    private static void addLinear(String name, String title, String unit, double[] values, List<PlottedQuantity> all) {
        if (Arrays.stream(values).anyMatch(Double::isFinite)) {
            double[] range = PlottedQuantity.range(false, values);
            all.add(new PlottedQuantity(
                    name,
                    title,
                    values,
                    Colours.linear(title + " (" + unit + ")", Math.min(0, range[0]), range[1]),
                    Arrays.stream(values).anyMatch(Double::isNaN) ? " Readings without one are blank." : ""));
        }
    }

    private List<List<String>> worstElectrodes() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Electrode", "x (m)", "y (m)", "z (m)", "Readings", "Bad", "Share"));
        for (BadReadings.Share share : inspection.worstElectrodes()) {
            Point p = file.survey().electrode(share.electrode());
            String number = Integer.toString(share.electrode());
            String label = file.labels().isEmpty() ? number : file.labels().get(share.electrode() - 1);
            rows.add(List.of(
                    label.equals(number) ? number : number + " (" + label + ")",
                    Digits.of(p.x(), 9),
                    Digits.of(p.y(), 9),
                    Digits.of(p.z(), 6),
                    Integer.toString(share.readings()),
                    Integer.toString(share.bad()),
                    Digits.percent(share.fraction())));
        }
        return rows;
    }
}
