package dev.resistivity.internal.model;

import static dev.resistivity.internal.model.Values.ANGLE;
import static dev.resistivity.internal.model.Values.LENGTH;
import static dev.resistivity.internal.yaml.Types.FLAG;
import static dev.resistivity.internal.yaml.Types.OPTIONS;
import static dev.resistivity.internal.yaml.Types.TEXT;
import static dev.resistivity.internal.yaml.Types.choice;
import static dev.resistivity.internal.yaml.Types.either;
import static dev.resistivity.internal.yaml.Types.integer;
import static dev.resistivity.internal.yaml.Types.list;
import static dev.resistivity.internal.yaml.Types.matching;
import static dev.resistivity.internal.yaml.Types.number;

import dev.resistivity.internal.model.ModelFiles.Overrides;
import dev.resistivity.internal.model.Numerics.MeshOptions;
import dev.resistivity.internal.survey.Reading;
import dev.resistivity.internal.survey.Survey;
import dev.resistivity.internal.yaml.Mapping;
import dev.resistivity.internal.yaml.Node;
import dev.resistivity.internal.yaml.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;

/** The keys that say how to solve and what to write. */
final class RunSections {
    static final int MAX_FIELDS = 256;

    static final Type ACCURACY = number("a fraction from 0.0001 to 0.2", 0.0001, 0.2);
    static final Type THREADS = integer(1, 1024);
    static final Type MEMORY =
            matching("a size such as 4 GB or 500 MB", "^[0-9]{1,6}([.][0-9]+)? ?[MGTmgt]([iI]?[Bb])?$");
    static final Type SOLVER = either(
            TEXT,
            Mapping.EMPTY
                    .required("name", TEXT, "As 'resistivity solvers' lists it.")
                    .optional("options", OPTIONS, "The solver's own options."));
    static final Mapping MESH = Mapping.EMPTY
            .optional("cell", LENGTH, "The coarsest grid's cell size at the electrodes, m.")
            .optional("growth", number("a ratio from 1.1 to 4", 1.1, 4), "Of neighbouring padding cells.")
            .optional("padding", LENGTH, "From the electrodes to the buried boundary, m.")
            .optional("azimuth", ANGLE, "Of the grid's x axis, clockwise from north.")
            .optional("min-grids", integer(2, 8), "The fewest nested grids to solve; default 2.")
            .optional("max-grids", integer(2, 8), "The most nested grids to solve; default 8.");
    static final Mapping DESIGN = Mapping.EMPTY
            .optional("anomaly", FLAG, "Whether to solve the earth without its bodies too, and compare.")
            .optional("current", number("a current from 1e-9 to 1e6 A", 1e-9, 1e6), "Amperes, for the voltages.")
            .optional(
                    "noise",
                    Mapping.EMPTY
                            .optional("relative", number("a fraction from 0 to 1", 0, 1), "Of each reading; default 0.")
                            .optional("absolute", number("a voltage from 0 to 1000 V", 0, 1000), "Volts; default 0.")
                            .optional("seed", integer(0, 1L << 52), "The same seed gives the same noise; default 0."),
                    "Gaussian noise, by its standard deviations.");

    private static final Type FORMAT = choice("unified", "res2dinv", "ubc", "protocol");

    static final Mapping OUTPUT = Mapping.EMPTY
            .optional(
                    "fields",
                    either(
                            choice("first", "all", "none"),
                            list(
                                    "a list of electrodes or [A, B] pairs",
                                    either(Readings.ELECTRODE, list("[A, B]", Readings.ELECTRODE, 2, 2)),
                                    0,
                                    MAX_FIELDS)),
                    "The currents whose fields are written; default the first reading's.")
            .optional(
                    "export",
                    either(FORMAT, list("a list of them", FORMAT, 0, 4)),
                    "Formats in which the simulated data are written too.");

    private RunSections() {}

    static Numerics numerics(Node root, Overrides overrides) {
        overrides.accuracy().ifPresent(value -> ACCURACY.check(Node.option("--accuracy", Double.toString(value))));
        overrides.threads().ifPresent(value -> THREADS.check(Node.option("--threads", Integer.toString(value))));
        overrides.solver().ifPresent(value -> TEXT.check(Node.option("--solver", value)));
        Optional<Node> solver = root.find("solver");
        String named = solver.map(s -> s.find("name").orElse(s).text()).orElse(Numerics.DEFAULT.solver());
        String chosen = overrides.solver().orElse(named);
        Map<String, String> options = new HashMap<>();
        if (chosen.equalsIgnoreCase(named)) {
            solver.flatMap(s -> s.find("options"))
                    .ifPresent(given -> given.items().forEach(option -> options.put(option.name(), option.text())));
        }
        return new Numerics(
                overrides.accuracy().orElse(root.number("accuracy", Numerics.DEFAULT.accuracy())),
                chosen,
                options,
                overrides.threads().isEmpty() && root.has("threads")
                        ? OptionalInt.of(root.get("threads").integer())
                        : overrides.threads(),
                root.has("memory") ? OptionalLong.of(bytes(root.get("memory"))) : OptionalLong.empty(),
                root.has("mesh") ? mesh(root.get("mesh")) : MeshOptions.AUTOMATIC);
    }

    /** Units are powers of 1024, as for the JVM's heap. */
    private static long bytes(Node size) {
        String text = size.text().toUpperCase(Locale.ROOT).replaceAll("[ IB]", "");
        int last = text.length() - 1;
        double bytes =
                Double.parseDouble(text.substring(0, last)) * Math.pow(1024, 2 + "MGT".indexOf(text.charAt(last)));
        if (bytes < 1 << 20) {
            throw size.fault("this leaves no room to solve; give 1 MB or more");
        }
        return (long) bytes;
    }

    private static MeshOptions mesh(Node mesh) {
        int fewest = mesh.integer("min-grids", MeshOptions.AUTOMATIC.minGrids());
        int most = mesh.integer("max-grids", MeshOptions.AUTOMATIC.maxGrids());
        if (fewest > most) {
            throw mesh.get("min-grids").fault("this exceeds max-grids; give at most " + most);
        }
        return new MeshOptions(
                mesh.optionalNumber("cell"),
                mesh.optionalNumber("growth"),
                mesh.optionalNumber("padding"),
                mesh.optionalNumber("azimuth"),
                fewest,
                most);
    }

    static Design design(Node root) {
        if (!root.has("design")) {
            return Design.NONE;
        }
        Node design = root.get("design");
        boolean anomaly = design.has("anomaly") && design.get("anomaly").isTrue();
        if (anomaly
                && root.get("earth")
                        .find("bodies")
                        .map(b -> b.items().isEmpty())
                        .orElse(true)) {
            design.refuse("an anomaly is the effect of the earth's bodies, and it has none", "anomaly");
        }
        return new Design(
                anomaly,
                design.optionalNumber("current"),
                design.find("noise")
                        .map(n -> new Design.Noise(
                                n.number("relative", 0), n.number("absolute", 0), (long) n.number("seed", 0))));
    }

    static List<String> exports(Node root) {
        return root.find("output")
                .flatMap(output -> output.find("export"))
                .map(export ->
                        export.oneOrMany().stream().map(Node::word).distinct().toList())
                .orElse(List.of());
    }

    static List<Injection> fields(Node root, Survey survey) {
        Optional<Node> given = root.find("output").flatMap(output -> output.find("fields"));
        if (given.isPresent() && given.get().isList()) {
            return given.get().items().stream()
                    .map(item -> injection(item, survey))
                    .distinct()
                    .toList();
        }
        String word = given.map(Node::word).orElse("first");
        List<Injection> fields = injections(survey, word.equals("none") ? 0 : word.equals("all") ? MAX_FIELDS + 1 : 1);
        if (fields.size() > MAX_FIELDS) {
            throw given.orElse(root)
                    .fault("the survey has more than the limit of " + MAX_FIELDS + " currents; list those you want");
        }
        return fields;
    }

    /** The survey's first few different currents. */
    static List<Injection> injections(Survey survey, int most) {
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

    private static Injection injection(Node item, Survey survey) {
        List<Node> ends = item.oneOrMany();
        int electrodes = survey.electrodes().size();
        int a = Readings.electrode(ends.get(0), electrodes);
        int b = ends.size() > 1 ? Readings.electrode(ends.get(1), electrodes) : 0;
        if (a == b) {
            throw item.fault("no current flows; name one electrode, or two different ones");
        }
        return new Injection(a, b);
    }
}
