package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.io.model.ReadingsSection.ARRAYS;
import static dev.resistivity.internal.io.model.ReadingsSection.LISTED;
import static dev.resistivity.internal.io.model.ValueTypes.POSITION;
import static dev.resistivity.internal.io.model.yaml.Types.choice;

import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.SurveyFile;
import dev.resistivity.internal.io.model.ModelFiles.Overrides;
import dev.resistivity.internal.io.model.yaml.Key;
import dev.resistivity.internal.io.model.yaml.Mapping;
import dev.resistivity.internal.io.model.yaml.Node;
import dev.resistivity.internal.io.model.yaml.Types;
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
    static final Key<Station> REMOTE_B = POSITION.optional("b", "The remote current electrode.");
    static final Key<Station> REMOTE_N = POSITION.optional("n", "The remote potential electrode.");
    private static final Key<Node> REMOTE = Mapping.of(REMOTE_B, REMOTE_N)
            .optional("remote", "Real positions for electrodes that would be at infinity.");
    private static final Key<Path> FILE =
            Types.FILE.optional("file", "A survey file in any known format, relative to this file.");
    private static final Key<String> Z =
            choice("elevation", "depth", "drape").optional("z", "What the electrodes' z means; default elevation.");

    static final Key<Node> KEY = Mapping.of(FILE, Electrodes.KEY, ARRAYS, LISTED, Sounding.KEY, REMOTE, Z)
            .atMostOneOf(FILE, ARRAYS)
            .atMostOneOf(FILE, LISTED)
            .atMostOneOf(FILE, Sounding.KEY)
            .optional("survey", "Electrodes and readings; needed unless --survey is given.");

    private SurveySection() {}

    static SurveyPlan read(Node root, Overrides overrides, List<String> notes) {
        Node section = root.section(KEY);
        SurveyPlan plan;
        if (overrides.survey().isPresent()) {
            Path file = overrides.survey().get();
            // The section's table of positions still applies, unless it served readings that are now replaced.
            Optional<Path> table =
                    overrides.electrodes().or(() -> makesReadings(section) ? Optional.empty() : table(section));
            plan = SurveyPlan.of(
                    SurveyFiles.read(file, table, overrides.reading()).flagged(),
                    Node.option(file.toString(), ""),
                    notes);
        } else if (!root.has(KEY)) {
            throw root.fault("the key 'survey' is missing, as in a cut-off file; add it, or pass --survey FILE");
        } else if (section.has(FILE)) {
            Optional<Path> table = overrides.electrodes().or(() -> table(section));
            plan = SurveyPlan.of(
                    SurveyFiles.read(section.get(FILE), table, overrides.reading())
                            .flagged(),
                    section.at(FILE),
                    notes);
        } else {
            plan = generate(section, overrides.electrodes(), notes);
        }
        if (section.has(REMOTE) && (overrides.survey().isEmpty() || !makesReadings(section))) {
            plan = plan.withRemotes(section.get(REMOTE));
        }
        return zMeans(root, "depth") ? plan.byDepth(notes) : plan;
    }

    static boolean zMeans(Node root, String meaning) {
        return root.section(KEY).get(Z, "elevation").equals(meaning);
    }

    private static boolean makesReadings(Node section) {
        return section.has(ARRAYS) || section.has(LISTED) || section.has(Sounding.KEY);
    }

    private static Optional<Path> table(Node section) {
        Node electrodes = section.section(Electrodes.KEY);
        if (section.has(Electrodes.KEY) && !electrodes.has(Electrodes.TABLE)) {
            throw electrodes.fault("a survey file brings its own electrodes; give {file: TABLE} to move them");
        }
        return electrodes.find(Electrodes.TABLE);
    }

    private static SurveyPlan generate(Node section, Optional<Path> table, List<String> notes) {
        if (!makesReadings(section)) {
            throw section.fault("there are no readings; add one of: file, array, readings, sounding");
        }
        Electrodes electrodes = new Electrodes(notes);
        ReadingsSection readings = new ReadingsSection();
        boolean tableAlone = table.isPresent() && !section.has(Electrodes.KEY) && !section.has(Sounding.KEY);
        if (section.has(ARRAYS) || section.has(LISTED)) {
            if (!tableAlone) {
                electrodes.read(section.get(Electrodes.KEY));
            } else {
                electrodes.addTable(
                        SurveyFiles.readElectrodes(table.get()),
                        Node.option(table.get().toString(), ""));
            }
        } else {
            section.refuse("a sounding lays out its own electrodes, and no array uses these", Electrodes.KEY);
        }
        List<Station> stations = electrodes.stations();
        section.get(ARRAYS, List.of()).forEach(array -> readings.addArray(array, electrodes.rows()));
        readings.addListed(section.get(LISTED, List.of()), stations.size());
        section.find(Sounding.KEY).ifPresent(sounding -> Sounding.add(sounding, stations, readings));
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
