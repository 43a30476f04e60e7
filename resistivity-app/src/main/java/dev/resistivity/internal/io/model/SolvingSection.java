package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.io.model.ValueTypes.ANGLE;
import static dev.resistivity.internal.io.model.ValueTypes.LENGTH;
import static dev.resistivity.internal.io.model.yaml.Types.TEXT;
import static dev.resistivity.internal.io.model.yaml.Types.choice;
import static dev.resistivity.internal.io.model.yaml.Types.either;
import static dev.resistivity.internal.io.model.yaml.Types.integer;
import static dev.resistivity.internal.io.model.yaml.Types.matching;
import static dev.resistivity.internal.io.model.yaml.Types.number;

import dev.resistivity.internal.domain.model.MeshChoice;
import dev.resistivity.internal.domain.model.Numerics;
import dev.resistivity.internal.domain.model.Numerics.MeshOptions;
import dev.resistivity.internal.io.model.ModelFiles.Overrides;
import dev.resistivity.internal.io.model.yaml.Key;
import dev.resistivity.internal.io.model.yaml.Mapping;
import dev.resistivity.internal.io.model.yaml.Node;
import dev.resistivity.internal.io.model.yaml.Types;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** The keys {@code accuracy}, {@code solver}, {@code threads}, {@code memory} and {@code mesh}. */
final class SolvingSection {
    static final Key<Double> ACCURACY = number("a fraction from 0.0001 to 0.2", 0.0001, 0.2)
            .optional("accuracy", "The relative error allowed in each reading; default 0.01.");
    static final Key<Integer> THREADS = integer(1, 1024).optional("threads", "Default: all cores.");
    static final Key<Long> MEMORY = matching(
                    "a size such as 4 GB or 500 MB", "^[0-9]{1,6}([.][0-9]+)? ?[MGTmgt]([iI]?[Bb])?$")
            .as(SolvingSection::bytes)
            .optional("memory", "The most that the solver may use; default 0.8 times the heap.");

    private static final Key<String> NAME = TEXT.required("name", "As 'resistivity solvers' lists it.");
    private static final Key<List<Node>> OPTIONS = Types.OPTIONS.optional("options", "The solver's own options.");
    static final Key<Node> SOLVER = either(TEXT, Mapping.of(NAME, OPTIONS))
            .optional("solver", "A solver's name, or {name, options}; default ecmg.");

    private static final Key<String> KIND =
            choice(MeshChoice.Kind.keys().toArray(String[]::new)).optional("kind", "The kind of mesh; default auto.");
    private static final Key<Double> CELL =
            LENGTH.optional("cell", "The coarsest grid's cell size at the electrodes, m.");
    private static final Key<Double> GROWTH =
            number("a ratio from 1.1 to 4", 1.1, 4).optional("growth", "Of neighbouring padding cells.");
    private static final Key<Double> PADDING =
            LENGTH.optional("padding", "From the electrodes to the far-field boundary, m.");
    private static final Key<Double> AZIMUTH = ANGLE.optional("azimuth", "Of the grid's x axis, clockwise from north.");
    private static final Key<Integer> MIN_GRIDS =
            integer(2, 8).optional("min-grids", "The fewest nested grids to solve; default 2.");
    private static final Key<Integer> MAX_GRIDS =
            integer(2, 8).optional("max-grids", "The most nested grids to solve; default 8.");
    static final Key<Node> MESH = Mapping.of(KIND, CELL, GROWTH, PADDING, AZIMUTH, MIN_GRIDS, MAX_GRIDS)
            .optional("mesh", "An expert's overrides of the automatic grids.");

    private SolvingSection() {}

    static Numerics read(Node root, Overrides overrides) {
        overrides.accuracy().ifPresent(ACCURACY::option);
        overrides.threads().ifPresent(THREADS::option);
        overrides.solver().ifPresent(SOLVER::option);
        Optional<Node> solver = root.find(SOLVER);
        String named = solver.map(s -> s.get(NAME, s.text())).orElse(Numerics.DEFAULT.solver());
        String chosen = overrides.solver().orElse(named);
        Map<String, String> options = new HashMap<>();
        if (chosen.equalsIgnoreCase(named)) {
            root.section(SOLVER).get(OPTIONS, List.of()).forEach(option -> options.put(option.name(), option.text()));
        }
        Node mesh = root.section(MESH);
        return new Numerics(
                overrides.accuracy().orElse(root.get(ACCURACY, Numerics.DEFAULT.accuracy())),
                chosen,
                options,
                overrides.threads().isEmpty() && root.has(THREADS)
                        ? OptionalInt.of(root.get(THREADS))
                        : overrides.threads(),
                root.has(MEMORY) ? OptionalLong.of(root.get(MEMORY)) : OptionalLong.empty(),
                mesh(mesh),
                new MeshChoice(
                        MeshChoice.Kind.named(mesh.get(KIND, "auto")),
                        solver.isPresent() || overrides.solver().isPresent(),
                        mesh.items().size() > (mesh.has(KIND) ? 1 : 0)));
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
        int fewest = mesh.get(MIN_GRIDS, MeshOptions.AUTOMATIC.minGrids());
        int most = mesh.get(MAX_GRIDS, MeshOptions.AUTOMATIC.maxGrids());
        if (fewest > most) {
            throw mesh.at(MIN_GRIDS).fault("this exceeds max-grids; give at most " + most);
        }
        return new MeshOptions(
                mesh.optionalNumber(CELL),
                mesh.optionalNumber(GROWTH),
                mesh.optionalNumber(PADDING),
                mesh.optionalNumber(AZIMUTH),
                fewest,
                most);
    }
}
