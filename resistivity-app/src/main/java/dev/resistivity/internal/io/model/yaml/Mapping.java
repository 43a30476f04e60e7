package dev.resistivity.internal.io.model.yaml;

import static dev.resistivity.internal.io.model.yaml.Types.object;

import dev.resistivity.internal.io.text.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A fixed set of keys. Each method that adds to it returns a new one. */
public final class Mapping extends Type<Node> {
    private record Rivals(List<String> keys, boolean required) {}

    private final List<Key<?>> keys;
    private final List<Rivals> rivals;

    private Mapping(List<Key<?>> keys, List<Rivals> rivals) {
        super(
                "keys from {" + String.join(", ", names(keys)) + "}",
                node -> node.isMapping() ? given(node, names(keys)).size() : -1,
                node -> check(node, keys, rivals),
                () -> schema(keys, rivals),
                node -> node);
        this.keys = keys;
        this.rivals = rivals;
    }

    public static Mapping of(Key<?>... keys) {
        return new Mapping(List.of(keys), List.of());
    }

    public Mapping with(Key<?>... more) {
        return new Mapping(Stream.concat(keys.stream(), Stream.of(more)).toList(), rivals);
    }

    public Mapping exactlyOneOf(Key<?>... group) {
        return withRivals(new Rivals(names(List.of(group)), true));
    }

    public Mapping atMostOneOf(Key<?>... group) {
        return withRivals(new Rivals(names(List.of(group)), false));
    }

    private Mapping withRivals(Rivals group) {
        return new Mapping(
                keys, Stream.concat(rivals.stream(), Stream.of(group)).toList());
    }

    private static List<String> names(List<Key<?>> keys) {
        return keys.stream().map(Key::name).toList();
    }

    private static List<String> given(Node node, List<String> names) {
        return names.stream().filter(node::has).toList();
    }

    private static void check(Node node, List<Key<?>> keys, List<Rivals> rivals) {
        List<String> names = names(keys);
        for (Node value : node.items()) {
            String name = Node.normal(value.name());
            if (!names.contains(name)) {
                throw value.fault("unknown key; " + cure(name, keys));
            }
            keys.get(names.indexOf(name)).type().check(value);
        }
        for (Key<?> key : keys) {
            if (key.required() && !node.has(key)) {
                throw node.fault("the key '" + key.name() + "' is missing; add it. " + key.help());
            }
        }
        for (Rivals group : rivals) {
            List<String> given = given(node, group.keys());
            if (given.size() > 1) {
                throw node.get(given.get(1)).fault("cannot stand beside '" + given.get(0) + "'; keep one of the two");
            }
            if (given.isEmpty() && group.required()) {
                throw node.fault("a key is missing; add one of: " + String.join(", ", group.keys()));
            }
        }
    }

    private static String cure(String unknown, List<Key<?>> keys) {
        if (unknown.contains(":")) {
            return "put a space after the colon";
        }
        String cure = Suggestions.cure(unknown, names(keys));
        for (Key<?> key : keys) {
            if (key.type() instanceof Mapping inner
                    && names(inner.keys).contains(unknown)
                    && Suggestions.nearest(unknown, names(keys)).isEmpty()) {
                return "indent it under '" + key.name() + "', or " + cure;
            }
        }
        return cure;
    }

    private static Map<String, Object> schema(List<Key<?>> keys, List<Rivals> rivals) {
        Map<String, Object> properties = object();
        for (Key<?> key : keys) {
            Map<String, Object> property = object("description", key.help());
            property.putAll(key.type().schema());
            properties.put(key.name(), property);
        }
        List<String> required = names(keys.stream().filter(Key::required).toList());
        Map<String, Object> schema = object("type", "object", "properties", properties, "additionalProperties", false);
        if (!required.isEmpty()) {
            schema.put("required", required);
        }
        if (!rivals.isEmpty()) {
            schema.put("allOf", rivals.stream().map(Mapping::schemaOf).toList());
        }
        return schema;
    }

    private static Map<String, Object> schemaOf(Rivals group) {
        List<Object> cases = new ArrayList<>();
        group.keys().forEach(key -> cases.add(object("required", List.of(key))));
        if (!group.required()) {
            cases.add(object("not", object("anyOf", List.copyOf(cases))));
        }
        return object("oneOf", cases);
    }
}
