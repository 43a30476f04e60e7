package dev.resistivity.internal.io.model.yaml;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.io.model.yaml.Node.Kind;
import dev.resistivity.internal.io.model.yaml.Node.Lead;
import dev.resistivity.internal.io.text.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonToken;
import tools.jackson.dataformat.yaml.YAMLParser;

/** Reads one YAML document into a tree, expanding aliases and merges within limits. */
public final class YamlFiles {
    static final int MAX_BYTES = 4 << 20;
    static final int MAX_VALUES = 500_000;
    static final int MAX_NESTING = 20;
    private static final int MAX_ALIASED_VALUES = 100_000;

    private final Path file;
    private final Tokens tokens;
    private final YAMLParser parser;
    private final Map<String, Node> anchors = new HashMap<>();
    private int values;
    private int aliasedValues;

    private YamlFiles(Path file, Tokens tokens) {
        this.file = file;
        this.tokens = tokens;
        this.parser = tokens.parser;
    }

    public static Node read(Path file) {
        return parse(file, TextFile.read(file, MAX_BYTES).text());
    }

    /** Reads text as if it were the file's. */
    public static Node parse(Path file, String text) {
        String plain = Syntax.withPlainSpaces(file, text);
        try {
            return new YamlFiles(file, new Tokens(plain)).document();
        } catch (JacksonException e) {
            throw Syntax.explain(file, plain, e);
        }
    }

    private Node document() {
        Node root = parser.nextToken() == null ? null : value(null, "", tokens.line(), 0);
        if (root == null || root.kind() == Kind.EMPTY) {
            throw InputException.at(file, 1, "the file is empty; it needs keys and values");
        }
        while (parser.nextToken() != null) {
            if (!tokens.isEmptyValue()) {
                throw InputException.at(
                        file,
                        tokens.line(),
                        "a second document starts here; remove the '---' above, or split the file");
            }
        }
        return root;
    }

    private Node value(@Nullable Node parent, String name, int line, int depth) {
        if (++values > MAX_VALUES) {
            throw InputException.at(
                    file,
                    line,
                    "there are more values than the limit of " + MAX_VALUES
                            + "; move long lists into files of their own");
        }
        if (parser.isCurrentAlias()) {
            Node anchored = anchors.get(parser.getString());
            if (anchored == null) {
                throw new Node(file, parent, name, line, Kind.EMPTY, "", Lead.OTHER)
                        .fault("no anchor &" + parser.getString() + " is complete before this alias; define it above");
            }
            return copy(anchored, parent, name, depth);
        }
        String anchor = tokens.anchor();
        JsonToken token = parser.currentToken();
        Node node;
        if (token == JsonToken.START_OBJECT || token == JsonToken.START_ARRAY) {
            Kind kind = token == JsonToken.START_OBJECT ? Kind.MAPPING : Kind.LIST;
            node = new Node(file, parent, name, line, kind, "", Lead.OTHER);
            checkNesting(depth);
            if (node.isMapping()) {
                readEntries(node, depth + 1);
            } else {
                readItems(node, depth + 1);
            }
        } else {
            Kind kind = tokens.isEmptyValue() ? Kind.EMPTY : Kind.SCALAR;
            node = new Node(file, parent, name, line, kind, parser.getString(), tokens.lead());
        }
        if (anchor != null) {
            anchors.put(anchor, node);
        }
        return node;
    }

    private void readItems(Node list, int depth) {
        for (int place = 1; parser.nextToken() != JsonToken.END_ARRAY; place++) {
            list.add(value(list, Integer.toString(place), tokens.line(), depth));
        }
    }

    private void readEntries(Node mapping, int depth) {
        List<Node> merged = new ArrayList<>();
        while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
            String key = parser.currentName();
            int line = tokens.line();
            if (tokens.lead() == Lead.COMMA_BETWEEN_DIGITS && !mapping.items().isEmpty()) {
                Node before = mapping.items().get(mapping.items().size() - 1);
                throw before.fault(Type.decimalComma(before.text() + "," + key));
            }
            parser.nextToken();
            Node value = value(mapping, key, line, depth);
            if (key.equals("<<")) {
                merged.addAll(value.oneOrMany());
            } else {
                mapping.add(value);
            }
        }
        for (Node source : merged) {
            if (!source.isMapping()) {
                throw source.fault("'<<' merges keys and values, not " + source.shown() + "; give an alias of some");
            }
            for (Node entry : source.items()) {
                if (!mapping.has(Node.normal(entry.name()))) {
                    mapping.add(copy(entry, mapping, entry.name(), depth));
                }
            }
        }
    }

    private Node copy(Node original, @Nullable Node parent, String name, int depth) {
        if (++aliasedValues > MAX_ALIASED_VALUES) {
            throw InputException.at(
                    file,
                    tokens.line(),
                    "aliases repeat more than the limit of " + MAX_ALIASED_VALUES + " values; use fewer of them");
        }
        Node copy = original.movedTo(parent, name);
        for (Node child : original.items()) {
            checkNesting(depth);
            copy.add(copy(child, copy, child.name(), depth + 1));
        }
        return copy;
    }

    private void checkNesting(int depth) {
        if (depth >= MAX_NESTING) {
            throw InputException.at(
                    file,
                    tokens.line(),
                    "values are nested deeper than the limit of " + MAX_NESTING + "; check the brackets");
        }
    }
}
