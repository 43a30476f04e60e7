package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.domain.survey.Observation.REPEATED;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.Degrees;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.domain.survey.SurveyFile;
import dev.resistivity.internal.io.model.Station.Height;
import dev.resistivity.internal.io.model.yaml.Key;
import dev.resistivity.internal.io.model.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * A survey before the ground is placed.
 *
 * @param sources the key behind each reading; none for a survey file, whose flawed readings are flagged, not refused
 * @param terrain points on the ground that a survey file gives
 */
record SurveyPlan(
        List<Station> stations,
        List<Reading> readings,
        List<Observation> observations,
        List<Node> sources,
        List<Point> terrain,
        Node source) {

    static SurveyPlan of(SurveyFile file, Node source, List<String> notes) {
        notes.addAll(file.notes());
        SurveyData survey = file.survey();
        return new SurveyPlan(
                Electrodes.stationsOf(file, source),
                survey.readings(),
                survey.observations(),
                List.of(),
                file.terrain(),
                source);
    }

    private SurveyPlan with(List<Station> newStations, List<Reading> newReadings) {
        return new SurveyPlan(newStations, newReadings, observations, sources, terrain, source);
    }

    /** The survey with a real electrode in place of each remote one that the section places. */
    SurveyPlan withRemotes(Node section) {
        List<Station> all = new ArrayList<>(stations);
        List<Reading> changed = new ArrayList<>(readings);
        for (Key<Station> key : List.of(SurveySection.REMOTE_B, SurveySection.REMOTE_N)) {
            if (!section.has(key)) {
                continue;
            }
            all.add(section.get(key));
            int remote = all.size();
            boolean used = false;
            for (int i = 0; i < changed.size(); i++) {
                Reading r = changed.get(i);
                boolean current = key.equals(SurveySection.REMOTE_B);
                if (r.isSound() && (current ? Math.min(r.a(), r.b()) : Math.min(r.m(), r.n())) == 0) {
                    used = true;
                    changed.set(
                            i,
                            current
                                    ? new Reading(or(r.a(), remote), or(r.b(), remote), r.m(), r.n())
                                    : new Reading(r.a(), r.b(), or(r.m(), remote), or(r.n(), remote)));
                }
            }
            if (!used) {
                section.refuse("no reading has this electrode remote", key);
            }
        }
        return with(all, changed);
    }

    private static int or(int electrode, int remote) {
        return electrode == 0 ? remote : electrode;
    }

    /** The survey with each z taken as a depth. Files that count depths as negative z mean the same. */
    SurveyPlan byDepth(List<String> notes) {
        List<Station> given = stations.stream().filter(Station::hasElevation).toList();
        boolean negative =
                given.stream().allMatch(s -> s.z() <= 0) && given.stream().anyMatch(s -> s.z() < 0);
        if (negative) {
            notes.add("no electrode has a positive z, so -z is taken as the depth");
        }
        return with(
                stations.stream()
                        .map(s -> s.hasElevation() ? s.with(Height.DEPTH, negative ? -s.z() : s.z()) : s)
                        .toList(),
                readings);
    }

    /** The survey with its electrodes where they truly are. */
    SurveyData placedAt(List<Point> electrodes, List<String> notes) {
        List<Observation> flagged = new ArrayList<>(observations);
        int coincident = 0;
        boolean any = false;
        for (int i = 0; i < readings.size(); i++) {
            Reading r = readings.get(i);
            OptionalInt twice = r.sharingAPlace(electrodes);
            if (!r.isSound()) {
                flagged.set(i, flagged.get(i).flagged(REPEATED));
            } else if (twice.isEmpty()) {
                any = true;
            } else if (sources.isEmpty()) {
                coincident += flagged.get(i).flag().equals(REPEATED) ? 0 : 1;
                flagged.set(i, flagged.get(i).flagged(REPEATED));
            } else {
                throw sources.get(i)
                        .fault("in the reading " + List.of(r.a(), r.b(), r.m(), r.n()) + ", electrode "
                                + twice.getAsInt() + " is at the same place as another; move one of them");
            }
        }
        if (!any) {
            throw source.fault(
                    readings.isEmpty()
                            ? "there are no readings; give at least one"
                            : "no reading can be simulated; each needs its electrodes at different places");
        }
        if (!sources.isEmpty() && Degrees.areLikely(electrodes)) {
            notes.add(
                    "warning: the electrodes' x and y look like degrees, but were read as metres; if they are degrees, give them in a table with columns named longitude and latitude");
        }
        if (coincident > 0) {
            notes.add("warning: " + ValueTypes.count(coincident, "reading")
                    + " with two electrodes at one place: flagged, and not simulated");
        }
        return new SurveyData(electrodes, readings, flagged);
    }
}
