package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.io.model.ValueTypes.ANGLE;
import static dev.resistivity.internal.io.model.ValueTypes.LENGTH;
import static dev.resistivity.internal.io.model.yaml.Types.OPTIONS;
import static dev.resistivity.internal.io.model.yaml.Types.TEXT;
import static dev.resistivity.internal.io.model.yaml.Types.either;
import static dev.resistivity.internal.io.model.yaml.Types.integer;
import static dev.resistivity.internal.io.model.yaml.Types.matching;
import static dev.resistivity.internal.io.model.yaml.Types.number;

import dev.resistivity.internal.domain.model.MeshChoice;
import dev.resistivity.internal.domain.model.Numerics;
import dev.resistivity.internal.domain.model.Numerics.MeshOptions;
import dev.resistivity.internal.io.model.ModelFiles.Overrides;
import dev.resistivity.internal.io.model.yaml.Mapping;
import dev.resistivity.internal.io.model.yaml.Node;
import dev.resistivity.internal.io.model.yaml.Type;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** The keys {@code accuracy}, {@code solver}, {@code threads}, {@code memory} and {@code mesh}. */
final class SolvingSection {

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
            .optional("kind", TEXT, "auto, tensor or section.")
            .optional("cell", LENGTH, "The coarsest grid's cell size at the electrodes, m.")
            .optional("growth", number("a ratio from 1.1 to 4", 1.1, 4), "Of neighbouring padding cells.")
            .optional("padding", LENGTH, "From the electrodes to the far-field boundary, m.")
            .optional("azimuth", ANGLE, "Of the grid's x axis, clockwise from north.")
            .optional("min-grids", integer(2, 8), "The fewest nested grids to solve; default 2.")
            .optional("max-grids", integer(2, 8), "The most nested grids to solve; default 8.");

    private SolvingSection() {}

    static Numerics read(Node root, Overrides overrides) {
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
                root.has("mesh") ? mesh(root.get("mesh")) : MeshOptions.AUTOMATIC,
                new MeshChoice(
                        MeshChoice.Kind.named(root.find("mesh")
                                .flatMap(m -> m.find("kind"))
                                .map(Node::text)
                                .orElse("auto")),
                        solver.isPresent() || overrides.solver().isPresent(),
                        root.find("mesh")
                                .map(m -> m.items().size() > (m.has("kind") ? 1 : 0))
                                .orElse(false)));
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
}
