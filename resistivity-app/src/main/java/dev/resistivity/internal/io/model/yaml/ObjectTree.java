package dev.resistivity.internal.io.model.yaml;

import dev.resistivity.internal.io.model.yaml.Node.Kind;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes of a program's maps, lists, arrays and scalars the tree that a file would give, within the same limits. */
public final class ObjectTree {
    private final Node origin;
    private int values;

    private ObjectTree(Path folder) {
        origin = new Node(folder.resolve("model"), null, "", 0, Kind.EMPTY, "", Node.Lead.OTHER);
    }

    /** The paths in it start from the folder. */
    public static Node of(Map<String, ?> keys, Path folder) {
        return new ObjectTree(folder).node(null, "", keys, 0);
    }

    private Node node(@Nullable Node parent, String name, @Nullable Object value, int depth) {
        if (++values > YamlFiles.MAX_VALUES || depth > YamlFiles.MAX_NESTING) {
            throw origin.fault("it is past the limit of " + YamlFiles.MAX_VALUES + " values, nested "
                    + YamlFiles.MAX_NESTING + " deep; move long lists into files of their own");
        }
        if (value == null) {
            return origin.made(parent, name, Kind.EMPTY, "");
        }
        if (value instanceof Map<?, ?> entries) {
            Node mapping = origin.made(parent, name, Kind.MAPPING, "");
            entries.forEach((key, entry) -> mapping.add(node(mapping, String.valueOf(key), entry, depth + 1)));
            return mapping;
        }
        if (value instanceof List<?> || value.getClass().isArray()) {
            Node list = origin.made(parent, name, Kind.LIST, "");
            for (Object item : items(value)) {
                list.add(node(list, Integer.toString(list.items().size() + 1), item, depth + 1));
            }
            return list;
        }
        String text = value instanceof Number ? value.toString().replace("Infinity", ".inf") : value.toString();
        return origin.made(parent, name, Kind.SCALAR, text);
    }

    private static List<?> items(Object listOrArray) {
        return listOrArray instanceof List<?> list
                ? list
                : IntStream.range(0, Array.getLength(listOrArray))
                        .mapToObj(i -> Array.get(listOrArray, i))
                        .toList();
    }
}
