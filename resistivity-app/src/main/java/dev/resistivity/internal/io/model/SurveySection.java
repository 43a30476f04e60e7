package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.io.model.ValueTypes.POSITION;
import static dev.resistivity.internal.io.model.yaml.Types.TEXT;
import static dev.resistivity.internal.io.model.yaml.Types.choice;

import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.SurveyFile;
import dev.resistivity.internal.io.model.ModelFiles.Overrides;
import dev.resistivity.internal.io.model.yaml.Mapping;
import dev.resistivity.internal.io.model.yaml.Node;
import dev.resistivity.internal.io.survey.SurveyFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The key {@code survey}. */
final class SurveySection {
    static final Mapping KEYS = Mapping.EMPTY
            .optional("file", TEXT, "A survey file in any known format, relative to this file.")
            .optional("electrodes", Electrodes.KEYS, "Where the electrodes are.")
            .optional("array", ReadingsSection.ARRAYS, "Standard arrays to measure on the electrodes.")
            .optional("readings", ReadingsSection.LISTED, "Readings one by one. Electrodes count from 1; 0 is remote.")
            .optional("sounding", Sounding.KEYS, "A vertical sounding, which lays out its own electrodes.")
            .optional(
                    "remote",
                    Mapping.EMPTY
                            .optional("b", POSITION, "The remote current electrode.")
                            .optional("n", POSITION, "The remote potential electrode."),
                    "Real positions for electrodes that would be at infinity.")
            .optional("z", choice("elevation", "depth", "drape"), "What the electrodes' z means; default elevation.")
            .atMostOneOf("file", "array")
            .atMostOneOf("file", "readings")
            .atMostOneOf("file", "sounding");

    private SurveySection() {}

    static SurveyPlan read(Node root, Overrides overrides, List<String> notes) {
        Optional<Node> section = root.find("survey");
        SurveyPlan plan;
        if (overrides.survey().isPresent()) {
            Path file = overrides.survey().get();
            // The section's table of positions still applies, unless it served readings that are now replaced.
            Optional<Path> table = overrides
                    .electrodes()
                    .or(() -> section.filter(s -> !makesReadings(s)).flatMap(SurveySection::table));
            plan = SurveyPlan.of(SurveyFiles.read(file, table), Node.option(file.toString(), ""), notes);
        } else if (section.isEmpty()) {
            throw root.fault("the key 'survey' is missing, as in a cut-off file; add it, or pass --survey FILE");
        } else if (section.get().has("file")) {
            Node file = section.get().get("file");
            Optional<Path> table = overrides.electrodes().or(() -> table(section.get()));
            plan = SurveyPlan.of(SurveyFiles.read(file.file(), table), file, notes);
        } else {
            plan = generate(section.get(), overrides.electrodes(), notes);
        }
        Optional<Node> remote = section.flatMap(s -> s.find("remote"));
        if (remote.isPresent() && (overrides.survey().isEmpty() || !makesReadings(section.get()))) {
            plan = plan.withRemotes(remote.get());
        }
        return zMeans(root, "depth") ? plan.byDepth(notes) : plan;
    }

    static boolean zMeans(Node root, String meaning) {
        return root.has("survey")
                && root.get("survey").has("z")
                && root.get("survey").get("z").word().equals(meaning);
    }

    private static boolean makesReadings(Node section) {
        return section.has("array") || section.has("readings") || section.has("sounding");
    }

    private static Optional<Path> table(Node section) {
        if (!section.has("electrodes")) {
            return Optional.empty();
        }
        Node electrodes = section.get("electrodes");
        if (!electrodes.has("file")) {
            throw electrodes.fault("a survey file brings its own electrodes; give {file: TABLE} to move them");
        }
        return Optional.of(electrodes.get("file").file());
    }

    private static SurveyPlan generate(Node section, Optional<Path> table, List<String> notes) {
        if (!makesReadings(section)) {
            throw section.fault("there are no readings; add one of: file, array, readings, sounding");
        }
        Electrodes electrodes = new Electrodes(notes);
        ReadingsSection readings = new ReadingsSection();
        boolean tableAlone = table.isPresent() && !section.has("electrodes") && !section.has("sounding");
        if (section.has("array") || section.has("readings")) {
            if (!tableAlone) {
                electrodes.read(section.get("electrodes"));
            } else {
                electrodes.addTable(
                        SurveyFiles.readElectrodes(table.get()),
                        Node.option(table.get().toString(), ""));
            }
        } else {
            section.refuse("a sounding lays out its own electrodes, and no array uses these", "electrodes");
        }
        List<Station> stations = electrodes.stations();
        if (section.has("array")) {
            for (Node array : section.get("array").oneOrMany()) {
                readings.addArray(array, electrodes.rows());
            }
        }
        if (section.has("readings")) {
            readings.addListed(section.get("readings"), stations.size());
        }
        if (section.has("sounding")) {
            Sounding.add(section.get("sounding"), stations, readings);
        }
        return new SurveyPlan(
                table.isPresent() && !tableAlone ? surveyed(table.get(), stations, notes) : stations,
                readings.readings(),
                Collections.nCopies(readings.readings().size(), Observation.NONE),
                readings.sources(),
                List.of(),
                section);
    }

    /** Matches as for a survey file: by label if the labels are numbers, and a table without z moves none up or down. */
    private static List<Station> surveyed(Path file, List<Station> nominal, List<String> notes) {
        SurveyFile table = SurveyFiles.readElectrodes(file);
        notes.addAll(table.notes());
        Node source = Node.option(file.toString(), "");
        List<Station> rows = Electrodes.stationsOf(table, source);
        if (rows.size() != nominal.size()) {
            throw source.fault("the table has " + rows.size() + " electrodes; give one row for each of the model's "
                    + nominal.size());
        }
        double[] labels = Electrodes.numericLabels(table);
        Integer[] order = new Integer[rows.size()];
        Arrays.setAll(order, i -> i);
        if (labels.length > 0) {
            Arrays.sort(order, Comparator.comparingDouble(i -> labels[i]));
        }
        List<Station> moved = new ArrayList<>();
        for (int i = 0; i < order.length; i++) {
            Station row = rows.get(order[i]);
            moved.add(
                    table.hasElevations()
                            ? row
                            : row.with(nominal.get(i).height(), nominal.get(i).z()));
        }
        return moved;
    }
}
