package dev.resistivity.internal.io.model.yaml;

import static dev.resistivity.internal.io.model.yaml.Types.object;

import dev.resistivity.internal.io.text.Suggestions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A fixed set of keys. Each method that adds to it returns a new one. */
public final class Mapping extends Type {
    public static final Mapping EMPTY = new Mapping(Map.of(), List.of());

    private record Key(Type type, String help, boolean required) {}

    private record Rivals(List<String> keys, boolean required) {}

    private final Map<String, Key> keys;
    private final List<Rivals> rivals;

    private Mapping(Map<String, Key> keys, List<Rivals> rivals) {
        this.keys = keys;
        this.rivals = rivals;
    }

    public Mapping required(String key, Type type, String help) {
        return with(key, new Key(type, help, true));
    }

    public Mapping optional(String key, Type type, String help) {
        return with(key, new Key(type, help, false));
    }

    public Mapping exactlyOneOf(String... names) {
        return with(new Rivals(List.of(names), true));
    }

    public Mapping atMostOneOf(String... names) {
        return with(new Rivals(List.of(names), false));
    }

    private Mapping with(String name, Key key) {
        Map<String, Key> more = new LinkedHashMap<>(keys);
        more.put(name, key);
        return new Mapping(more, rivals);
    }

    private Mapping with(Rivals group) {
        List<Rivals> more = new ArrayList<>(rivals);
        more.add(group);
        return new Mapping(keys, more);
    }

    int knownKeys(Node node) {
        int known = 0;
        for (String key : keys.keySet()) {
            known += node.has(key) ? 1 : 0;
        }
        return known;
    }

    @Override
    boolean fits(Node node) {
        return node.isMapping();
    }

    @Override
    void checkContent(Node node) {
        for (Node value : node.items()) {
            Key key = keys.get(Node.normal(value.name()));
            if (key == null) {
                throw value.fault("unknown key; " + cure(Node.normal(value.name())));
            }
            key.type().check(value);
        }
        for (Map.Entry<String, Key> key : keys.entrySet()) {
            if (key.getValue().required() && !node.has(key.getKey())) {
                throw node.fault("the key '" + key.getKey() + "' is missing; add it. "
                        + key.getValue().help());
            }
        }
        for (Rivals group : rivals) {
            List<String> given = new ArrayList<>();
            for (String key : group.keys()) {
                if (node.has(key)) {
                    given.add(key);
                }
            }
            if (given.size() > 1) {
                throw node.get(given.get(1)).fault("cannot stand beside '" + given.get(0) + "'; keep one of the two");
            }
            if (given.isEmpty() && group.required()) {
                throw node.fault("a key is missing; add one of: " + String.join(", ", group.keys()));
            }
        }
    }

    private String cure(String unknown) {
        if (unknown.contains(":")) {
            return "put a space after the colon";
        }
        for (Map.Entry<String, Key> key : keys.entrySet()) {
            if (key.getValue().type() instanceof Mapping inner
                    && inner.keys.containsKey(unknown)
                    && Suggestions.nearest(unknown, keys.keySet()).isEmpty()) {
                return "indent it under '" + key.getKey() + "', or " + Suggestions.cure(unknown, keys.keySet());
            }
        }
        return Suggestions.cure(unknown, keys.keySet());
    }

    @Override
    String expected() {
        return "keys from {" + String.join(", ", keys.keySet()) + "}";
    }

    @Override
    public Map<String, Object> schema() {
        Map<String, Object> properties = object();
        List<String> required = new ArrayList<>();
        keys.forEach((name, key) -> {
            Map<String, Object> property = object("description", key.help());
            property.putAll(key.type().schema());
            properties.put(name, property);
            if (key.required()) {
                required.add(name);
            }
        });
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
