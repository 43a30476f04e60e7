package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.model.FigureStyle;
import dev.resistivity.internal.domain.result.MeshRun;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.result.SubSurvey;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.domain.survey.PlottingPoints;
import dev.resistivity.internal.io.plot.Figure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The page of a simulation. Its two halves can be drawn at the same time. */
public final class Report {
    private static final int MOST_NOTES = 100;

    private final Result result;
    private final ReadingColumns readings;
    private final PlottingPoints places;
    private List<Figure> ofReadings = List.of();
    private List<Figure> ofAccuracy = List.of();
    private List<Figure> ofElectrodes = List.of();
    private final List<Figure> ofEarth = new ArrayList<>();

    public Report(Result result, ReadingColumns readings, PlottingPoints places) {
        this.result = result;
        this.readings = readings;
        this.places = places;
    }

    public void drawSurvey() {
        ofReadings = ReadingFigures.of(readings, places, result.model().figures());
        ofAccuracy = AccuracyFigures.of(result, readings);
        ofElectrodes = Sites.electrodes(places.layout(), result.model().earth().pipes());
    }

    /** An inversion, which has a coverage, brings its own pictures of the earth. */
    public void drawEarth() {
        Volume volume = result.volume();
        if (Fading.coverage(volume).isPresent()) {
            return;
        }
        FigureStyle style = result.model().figures();
        Slices slices = new Slices(result, places);
        ofEarth.addAll(slices.overview(Property.resistivity(volume, style)));
        Property.of(volume, "chargeability", "M (mV/V)", 1000, style)
                .map(slices::overview)
                .ifPresent(ofEarth::addAll);
        Property.of(volume, "phase", "φ (mrad)", 1, style).map(slices::overview).ifPresent(ofEarth::addAll);
    }

    /** The page with what has been drawn. A command's own facts follow ours, and its own sections come first. */
    public Page page(
            String title,
            Map<String, Boolean> moreVerdicts,
            Map<String, String> moreFacts,
            Map<String, List<Figure>> moreSections) {
        Page page = new Page(title);
        moreVerdicts.forEach((text, good) -> page.verdict(good, text));
        String asked = Digits.percent(result.model().numerics().accuracy());
        page.verdict(
                result.shortfall().isEmpty(),
                result.shortfall().isEmpty()
                        ? "The simulation reached the accuracy asked for, " + asked + "."
                        : "Short of the accuracy asked for, " + asked + ": "
                                + result.shortfall().get());
        Map<String, String> facts = facts();
        facts.putAll(moreFacts);
        page.facts(facts);
        page.list(notes());
        for (Map.Entry<String, List<Figure>> section : moreSections.entrySet()) {
            page.section(section.getKey(), section.getValue());
        }
        page.section("Readings", ofReadings);
        page.section("Earth", ofEarth);
        page.section("Layout", ofElectrodes);
        page.section("Numerical error", ofAccuracy);
        page.table(grids());
        return page;
    }

    private Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(
                "Electrodes",
                Integer.toString(result.model().survey().electrodes().size()));
        facts.put("Readings", Integer.toString(readings.count()));
        facts.put("Worst numerical error", percent(result.worstError()));
        if (readings.has(ReadingColumns.Column.MISFIT)) {
            facts.put("RMS misfit", percent(readings.rmsMisfit()));
        }
        facts.put("Mesh", result.model().numerics().choice().kind().key());
        facts.put("Solver", result.model().numerics().solver());
        facts.put("Simulation time", Digits.of(result.seconds(), 3) + " s");
        return facts;
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        for (Map.Entry<String, Integer> flag : readings.flagCounts().entrySet()) {
            notes.add("Readings flagged " + flag.getKey() + ": " + flag.getValue());
        }
        if (!result.subSurveys().isEmpty()) {
            notes.add("Readings solved in sub-surveys (" + result.subSurveys().size()
                    + "), on other meshes than those listed under Numerical error: "
                    + result.subSurveys().stream().mapToInt(SubSurvey::readings).sum());
        }
        notes.addAll(result.model().notes());
        notes.addAll(result.notes());
        if (notes.size() > MOST_NOTES) {
            String more = "summary.json has " + (notes.size() - MOST_NOTES) + " more notes.";
            notes.subList(MOST_NOTES, notes.size()).clear();
            notes.add(more);
        }
        return notes;
    }

    private List<List<String>> grids() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "Cells",
                "Nodes",
                "Iterations",
                "Residual",
                "Solver",
                "Seconds",
                "Median numerical error",
                "Worst numerical error"));
        for (MeshRun run : result.grids()) {
            rows.add(List.of(
                    run.size().toString().replace("x", " × "),
                    Long.toString(run.size().nodes()),
                    Integer.toString(run.outcome().iterations()),
                    Digits.of(run.outcome().residual(), 2),
                    run.outcome().status().name().toLowerCase(Locale.ROOT).replace('_', ' '),
                    Digits.of(run.seconds(), 2),
                    percent(run.medianError()),
                    percent(run.worstError())));
        }
        return rows;
    }

    private static String percent(double fraction) {
        return Double.isNaN(fraction) ? "–" : Digits.percent(fraction);
    }
}
