package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.io.model.yaml.Types.choice;
import static dev.resistivity.internal.io.model.yaml.Types.either;
import static dev.resistivity.internal.io.model.yaml.Types.list;

import dev.resistivity.internal.domain.model.Injection;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.domain.survey.SurveyData;
import dev.resistivity.internal.io.model.yaml.Key;
import dev.resistivity.internal.io.model.yaml.Mapping;
import dev.resistivity.internal.io.model.yaml.Node;
import dev.resistivity.internal.io.model.yaml.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The key {@code output}. */
final class OutputSection {
    private static final int MAX_FIELDS = 256;
    private static final Type<String> FORMAT = choice("unified", "res2dinv", "ubc", "protocol");
    private static final Type<Node> CURRENT =
            either(ReadingsSection.ELECTRODE, list("[A, B]", ReadingsSection.ELECTRODE, 2, 2));

    private static final Key<Node> FIELDS = either(
                    choice("first", "all", "none"),
                    list("a list of electrodes or [A, B] pairs", CURRENT, 0, MAX_FIELDS))
            .optional("fields", "The currents whose fields are written; default the first reading's.");
    private static final Key<List<Node>> EXPORT = either(FORMAT, list("a list of them", FORMAT, 0, 4))
            .as(Node::oneOrMany)
            .optional("export", "Formats in which the simulated data are written too.");

    static final Key<Node> KEY = Mapping.of(FIELDS, EXPORT)
            .with(FigureKeys.TITLE, FigureKeys.RANGE, FigureKeys.MAP, FigureKeys.MAX_DEPTH, FigureKeys.OUTLINES)
            .optional("output", "What is written besides the readings.");

    private OutputSection() {}

    static List<String> exports(Node output) {
        return output.get(EXPORT, List.of()).stream().map(Node::word).distinct().toList();
    }

    static List<Injection> fields(Node output, SurveyData survey) {
        Optional<Node> given = output.find(FIELDS);
        if (given.isPresent() && given.get().isList()) {
            return given.get().items().stream()
                    .map(item -> injection(item, survey))
                    .distinct()
                    .toList();
        }
        String word = given.map(Node::word).orElse("first");
        List<Injection> fields = injections(survey, word.equals("none") ? 0 : word.equals("all") ? MAX_FIELDS + 1 : 1);
        if (fields.size() > MAX_FIELDS) {
            throw output.at(FIELDS)
                    .fault("the survey has more than the limit of " + MAX_FIELDS + " currents; list those you want");
        }
        return fields;
    }

    /** The survey's first few different currents. */
    static List<Injection> injections(SurveyData survey, int most) {
        List<Injection> injections = new ArrayList<>();
        Set<List<Integer>> seen = new HashSet<>();
        for (int i = 0; i < survey.readings().size() && injections.size() < most; i++) {
            Reading r = survey.readings().get(i);
            if (r.isSoundAt(survey.electrodes()) && seen.add(List.of(r.a(), r.b()))) {
                injections.add(new Injection(r.a(), r.b()));
            }
        }
        return injections;
    }

    private static Injection injection(Node item, SurveyData survey) {
        List<Node> ends = item.oneOrMany();
        int electrodes = survey.electrodes().size();
        int a = ReadingsSection.electrode(ends.get(0), electrodes);
        int b = ends.size() > 1 ? ReadingsSection.electrode(ends.get(1), electrodes) : 0;
        if (a == b) {
            throw item.fault("no current flows; name one electrode, or two different ones");
        }
        return new Injection(a, b);
    }
}
