package dev.resistivity.internal.io.output;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.earth.Pipe;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.survey.PlottingPoints;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import dev.resistivity.internal.io.plot.Figure;
import dev.resistivity.internal.io.report.Page;
import dev.resistivity.internal.io.report.ReadingColumns;
import dev.resistivity.internal.io.report.Report;
import dev.resistivity.internal.io.text.WholeFile;
import dev.resistivity.internal.io.text.WholeFile.Content;
import dev.resistivity.solver.internal.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Everything that a simulation writes, and what a command adds to it. */
public final class RunOutput {
    private final Result result;
    private final Map<String, Content> extraFiles = new LinkedHashMap<>();
    private final Map<String, Object> extraEntries = new LinkedHashMap<>();
    private final List<Path> inputs = new ArrayList<>();
    private final Map<String, String> extraFacts = new LinkedHashMap<>();
    private final Map<String, List<Figure>> extraSections = new LinkedHashMap<>();
    private final Map<String, Boolean> extraVerdicts = new LinkedHashMap<>();
    private String title = "Resistivity simulation";

    public RunOutput(Result result) {
        this.result = result;
    }

    /** Refuses a folder in which the results would take an input's place, as when a model is an earlier run's fields. */
    public static void refuseToReplace(List<Path> inputs, Path folder) {
        refuseToReplace(inputs, folder, "data(-elec)?\\.csv|fields.*\\.vt[rs]|simulated-.*");
    }

    /** The same for results whose names match a pattern. */
    public static void refuseToReplace(List<Path> inputs, Path folder, String names) {
        for (Path input : inputs) {
            String name = String.valueOf(input.getFileName());
            try {
                if (name.matches(names)
                        && Files.exists(folder.resolve(name))
                        && Files.isSameFile(folder.resolve(name), input)) {
                    throw new InputException(
                            input + ": is an input, and the results could replace it; name another folder with --out");
                }
            } catch (IOException unreadable) {
                // An input that cannot be reached is not the file in the folder.
            }
        }
    }

    /** Adds a file, which appears together with the others. */
    public RunOutput file(String name, Content content) {
        extraFiles.put(name, content);
        return this;
    }

    /** Adds an entry to {@code summary.json}, of a kind that {@link Summary} takes. */
    public RunOutput summary(String key, Object value) {
        extraEntries.put(key, value);
        return this;
    }

    /** The report's, unless the user gave one. */
    public RunOutput title(String reportTitle) {
        title = reportTitle;
        return this;
    }

    /** Adds a line of good or bad news to the top of the report. */
    public RunOutput verdict(boolean good, String text) {
        extraVerdicts.put(text, good);
        return this;
    }

    /** Adds a labelled value to those at the head of the report. */
    public RunOutput fact(String label, String value) {
        extraFacts.put(label, value);
        return this;
    }

    /** Adds pictures to the report, before the usual ones. Their names must differ from those. */
    public RunOutput section(String heading, List<Figure> figures) {
        extraSections.put(heading, List.copyOf(figures));
        return this;
    }

    /** Names an input, so that it is not removed as stale if an earlier command wrote it into the same folder. */
    public RunOutput input(Path file) {
        inputs.add(file);
        return this;
    }

    public void writeTo(Path path) {
        long start = System.nanoTime();
        SurveyData survey = result.model().survey();
        try (OutputFolder folder = OutputFolder.open(path)) {
            ReadingColumns readings = new ReadingColumns(result);
            PlottingPoints places = PlottingPoints.forPictures(
                    new SurveyLayout(survey, result.model().earth().terrain()));
            Map<String, Content> files = new LinkedHashMap<>(VtkFiles.volume("fields", result.volume()));
            result.volume().mesh().ifPresent(mesh -> files.put("mesh.vtu", out -> VtkFiles.mesh(mesh, out)));
            files.put("data.csv", out -> DataTable.write(survey, readings, out));
            files.put(
                    "data-elec.csv",
                    out -> DataTable.electrodes(survey, result.model().earth().terrain(), out));
            files.put("pseudosection.vtp", out -> VtkFiles.pseudosection(survey, readings, places, out));
            files.put("electrodes.vtp", out -> VtkFiles.electrodes(survey, out));
            List<Pipe> pipes = result.model().earth().pipes();
            if (!pipes.isEmpty()) {
                files.put("pipes.vtp", out -> VtkFiles.pipes(pipes, out));
            }
            Report report = new Report(result, readings, places);
            List<Runnable> jobs = new ArrayList<>(List.of(report::drawSurvey, report::drawEarth));
            addJobs(files, folder, jobs);
            addJobs(extraFiles, folder, jobs);
            try (Workers workers = new Workers(result.threads())) {
                workers.forEach(jobs.size(), job -> jobs.get(job).run());
            }

            Page page = report.page(
                    result.model().figures().title().orElse(title), extraVerdicts, extraFacts, extraSections);
            for (Figure figure : page.figures()) {
                folder.write(Page.PICTURES + figure.name() + ".svg", WholeFile.text(figure.svg()));
            }
            folder.write("report.html", WholeFile.text(page.html()));
            Map<String, Object> summary = Summary.of(result, readings);
            summary.put("output_seconds", (System.nanoTime() - start) / 1e9);
            summary.putAll(extraEntries);
            folder.write("summary.json", out -> Summary.write(summary, out));
            for (Path input : inputs) {
                folder.spare(input);
            }
            folder.commit();
        }
    }

    private static void addJobs(Map<String, Content> files, OutputFolder folder, List<Runnable> jobs) {
        for (Map.Entry<String, Content> file : files.entrySet()) {
            jobs.add(() -> folder.write(file.getKey(), file.getValue()));
        }
    }
}
