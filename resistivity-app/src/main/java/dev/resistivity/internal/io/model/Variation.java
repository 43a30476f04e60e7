package dev.resistivity.internal.io.model;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.io.model.yaml.KeyPath;
import dev.resistivity.internal.io.model.yaml.Node;
import dev.resistivity.internal.io.model.yaml.YamlFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** A key of a model file, as the user wrote it, with the values that it is to take in turn. */
public record Variation(String key, KeyPath path, List<Node> values) {
    /** Reads {@code KEY=V1,V2}, whose values are the items of a YAML list. */
    public static Variation parse(String text) {
        int equals = text.indexOf('=');
        if (equals <= 0 || text.substring(equals + 1).isBlank()) {
            throw new InputException("--vary " + text + ": write KEY=V1,V2, as in earth.resistivity=50,100");
        }
        String key = text.substring(0, equals).strip();
        Node values = YamlFiles.parse(Path.of("--vary"), "[" + text.substring(equals + 1) + "]");
        if (values.items().isEmpty()) {
            throw new InputException("--vary " + key + ": give at least one value");
        }
        return new Variation(key, KeyPath.parse(key), values.items());
    }

    /** A value on one line. */
    public static String written(Node value) {
        if (value.isList()) {
            return value.items().stream().map(Variation::written).collect(Collectors.joining(", ", "[", "]"));
        }
        return value.isMapping()
                ? value.items().stream()
                        .map(entry -> entry.name() + ": " + written(entry))
                        .collect(Collectors.joining(", ", "{", "}"))
                : value.text();
    }
}
