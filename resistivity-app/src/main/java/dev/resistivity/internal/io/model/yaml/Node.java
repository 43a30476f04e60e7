package dev.resistivity.internal.io.model.yaml;

import dev.resistivity.internal.domain.InputException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A value in a YAML file, with its line and its path of keys. The getters expect that a {@link Type} has checked it. */
public final class Node {
    enum Kind {
        EMPTY,
        SCALAR,
        LIST,
        MAPPING
    }

    /** What comes right before a value. In a list of numbers it tells separators from decimal commas. */
    enum Lead {
        SPACE,
        COMMA_BETWEEN_DIGITS,
        OTHER
    }

    private final @Nullable Path file;
    private final @Nullable Node parent;
    private final String name;
    private final int line;
    private final Kind kind;
    private final String text;
    private final Lead lead;
    private final List<Node> items;
    private final Map<String, Node> entries;

    /** The name is the key as written, or the place in a list, counted from 1. A value from no file has line 0. */
    Node(@Nullable Path file, @Nullable Node parent, String name, int line, Kind kind, String text, Lead lead) {
        this.file = file;
        this.parent = parent;
        this.name = name;
        this.line = line;
        this.kind = kind;
        this.text = text;
        this.lead = lead;
        this.items = kind == Kind.LIST || kind == Kind.MAPPING ? new ArrayList<>() : List.of();
        this.entries = kind == Kind.MAPPING ? new LinkedHashMap<>() : Map.of();
    }

    /** A value from the command line, to be checked like one from a file. */
    public static Node option(String name, String value) {
        return new Node(null, null, name, 0, value.isBlank() ? Kind.EMPTY : Kind.SCALAR, value, Lead.OTHER);
    }

    /** Keys and fixed words ignore letter case, and take _ or a space for a hyphen. */
    static String normal(String word) {
        return word.strip().toLowerCase(Locale.ROOT).replace('_', '-').replace(' ', '-');
    }

    void add(Node child) {
        if (kind == Kind.MAPPING) {
            Node first = entries.putIfAbsent(normal(child.name), child);
            if (first != null) {
                throw child.fault("this key is already given" + (first.line == 0 ? "" : " on line " + first.line)
                        + "; keep one of the two");
            }
        }
        items.add(child);
    }

    /** This value alone, without its children, in another place of the tree. */
    Node movedTo(@Nullable Node newParent, String newName) {
        return new Node(file, newParent, newName, line, kind, text, lead);
    }

    /** A value from no file, with this one's folder for its paths. */
    Node made(@Nullable Node newParent, String newName, Kind newKind, String newText) {
        return new Node(file, newParent, newName, 0, newKind, newText, Lead.OTHER);
    }

    Kind kind() {
        return kind;
    }

    Lead lead() {
        return lead;
    }

    /** The key as written. */
    public String name() {
        return name;
    }

    /** The keys that lead here, such as {@code earth.layers[2].thickness}. Lists count from 1. */
    public String path() {
        if (parent == null) {
            return name;
        }
        String above = parent.path();
        return parent.isList() ? above + "[" + name + "]" : (above.isEmpty() ? "" : above + ".") + brief(name);
    }

    /** The file, line and key, as messages begin. */
    public String place() {
        String path = path();
        if (line == 0) {
            return path.isEmpty() ? "the model" : path;
        }
        return file + ":" + line + (path.isEmpty() ? "" : ": " + path);
    }

    public InputException fault(String causeAndCure) {
        return new InputException(place() + ": " + causeAndCure);
    }

    public boolean isList() {
        return kind == Kind.LIST;
    }

    public boolean isMapping() {
        return kind == Kind.MAPPING;
    }

    /** A list's items, or a mapping's values. */
    public List<Node> items() {
        return Collections.unmodifiableList(items);
    }

    /** A list's items, or else this one value. */
    public List<Node> oneOrMany() {
        return isList() ? items() : List.of(this);
    }

    boolean has(String name) {
        return entries.containsKey(name);
    }

    Node get(String name) {
        Node value = entries.get(name);
        if (value == null) {
            throw fault("the key '" + name + "' is missing; add it");
        }
        return value;
    }

    public boolean has(Key<?> key) {
        return has(key.name());
    }

    /** The key's value as it stands in the file, to blame for a fault. */
    public Node at(Key<?> key) {
        return get(key.name());
    }

    public <T> T get(Key<T> key) {
        return key.type().valueOf(at(key));
    }

    public <T> T get(Key<T> key, T otherwise) {
        return has(key) ? get(key) : otherwise;
    }

    public <T> Optional<T> find(Key<T> key) {
        return has(key) ? Optional.of(get(key)) : Optional.empty();
    }

    public OptionalDouble optionalNumber(Key<Double> key) {
        return has(key) ? OptionalDouble.of(get(key)) : OptionalDouble.empty();
    }

    /** The key's mapping, or one without keys if it is left out. */
    public Node section(Key<Node> key) {
        return get(key, new Node(file, this, key.name(), line, Kind.MAPPING, "", Lead.OTHER));
    }

    /** Refuses keys that would have no effect. */
    public void refuse(String reason, Key<?>... keys) {
        for (Key<?> key : keys) {
            if (has(key)) {
                throw at(key).fault(reason + "; remove this key");
            }
        }
    }

    public String text() {
        return text;
    }

    /** A fixed word, in its normal spelling. */
    public String word() {
        return normal(text);
    }

    public boolean isTrue() {
        return List.of("true", "yes", "on").contains(word());
    }

    /** The number, or NaN if this is none. */
    public double number() {
        String digits = text.strip().replace('\u2212', '-');
        boolean plain = !digits.isEmpty();
        for (int i = 0; i < digits.length(); i++) {
            plain &= "0123456789+-.eE".indexOf(digits.charAt(i)) >= 0;
        }
        try {
            return plain
                    ? Double.parseDouble(digits)
                    : switch (digits.toLowerCase(Locale.ROOT)) {
                        case ".inf", "+.inf", "inf", "+inf" -> Double.POSITIVE_INFINITY;
                        case "-.inf", "-inf" -> Double.NEGATIVE_INFINITY;
                        default -> Double.NaN;
                    };
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }

    public int integer() {
        return (int) number();
    }

    /** A list of numbers, or a single one. */
    public double[] numbers() {
        return oneOrMany().stream().mapToDouble(Node::number).toArray();
    }

    /** Equal for two values that read alike: their keys, texts and places, and the folder of their paths. */
    public List<Object> signature() {
        List<Object> parts = new ArrayList<>(List.of(String.valueOf(file), path()));
        addSignature(parts);
        return parts;
    }

    private void addSignature(List<Object> parts) {
        Collections.addAll(parts, name, line, kind, text, lead, items.size());
        items.forEach(item -> item.addSignature(parts));
    }

    /** This value as a path, relative to the YAML file's folder. Either slash parts folders. */
    public Path asPath() {
        Path named = Path.of(text.replace('\\', '/'));
        return file == null ? named : file.resolveSibling(named);
    }

    /** The existing file that this value names. */
    Path file() {
        try {
            Path path = asPath();
            if (!Files.isRegularFile(path)) {
                throw fault("there is no file " + path + "; give its path from the model file's folder");
            }
            return path;
        } catch (InvalidPathException e) {
            throw fault(shown() + " cannot be a file's name here: " + e.getReason());
        }
    }

    /** The value, as a message quotes it. */
    String shown() {
        return switch (kind) {
            case EMPTY -> "nothing";
            case SCALAR -> "'" + brief(text) + "'";
            case LIST -> "a list of " + items.size();
            case MAPPING -> "keys and values";
        };
    }

    private static String brief(String words) {
        String start = words.length() > 60 ? words.substring(0, 57) + "..." : words;
        return start.replaceAll("\\p{Cntrl}", " ");
    }
}
