package dev.resistivity.internal.io.model.yaml;

import dev.resistivity.internal.io.model.yaml.Node.Kind;
import dev.resistivity.internal.io.text.Suggestions;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The types of scalars, lists and alternatives. */
public final class Types {
    public static final Type<String> TEXT = text("text", node -> {}, () -> object("type", "string"));
    public static final Type<Path> FILE = TEXT.as(Node::file);
    public static final Type<Boolean> FLAG = new Type<>(
            "true or false",
            node -> node.isTrue() || List.of("false", "no", "off").contains(node.word()) ? 0 : -1,
            node -> {},
            () -> object("type", "boolean"),
            Node::isTrue);

    /** Keys of the user's choice, each with a scalar. */
    public static final Type<List<Node>> OPTIONS = new Type<>(
            "{name: value, ...}",
            node -> node.isMapping() ? 0 : -1,
            node -> node.items().forEach(TEXT::check),
            () -> object(
                    "type", "object", "additionalProperties", object("type", List.of("string", "number", "boolean"))),
            Node::items);

    private Types() {}

    /** A number from low to high, both included. An infinite limit admits {@code .inf}. */
    public static Type<Double> number(String inWords, double low, double high) {
        return range(inWords, low, high, false);
    }

    public static Type<Integer> integer(int low, int high) {
        return whole(low, high).as(Node::integer);
    }

    public static Type<Long> whole(long low, long high) {
        return range("a whole number from " + low + " to " + high, (double) low, (double) high, true)
                .as(node -> (long) node.number());
    }

    /** Text that fits a regular expression, written in the syntax that Java and JavaScript share. */
    public static Type<String> matching(String inWords, String pattern) {
        return text(
                inWords,
                node -> expect(node.text().matches(pattern), inWords, node),
                () -> object("type", "string", "pattern", pattern));
    }

    /** One of some fixed words, in its normal spelling. */
    public static Type<String> choice(String... choices) {
        List<String> words = List.of(choices);
        Consumer<Node> known = node -> {
            if (!words.contains(node.word())) {
                throw node.fault(node.shown() + " is not known; " + Suggestions.cure(node.word(), words));
            }
        };
        return text("one of " + String.join(", ", words), known, () -> object("enum", words))
                .as(Node::word);
    }

    /** A list, whose items keep their places for later messages. */
    public static Type<List<Node>> list(String inWords, Type<?> item, int fewest, int most) {
        Consumer<Node> content = node -> {
            int size = node.items().size();
            if (size < fewest || size > most) {
                String length = size > most ? "at most " + most : "at least " + fewest;
                throw node.fault("expected " + inWords + " (" + length + " values), found " + node.shown());
            }
            node.items().forEach(item::check);
        };
        return new Type<>(
                inWords,
                node -> node.isList() ? 0 : -1,
                content,
                () -> object("type", "array", "items", item.schema(), "minItems", fewest, "maxItems", most),
                Node::items);
    }

    /** A list of numbers that may have decimals. */
    public static Type<double[]> numbers(String inWords, Type<Double> item, int fewest, int most) {
        Type<?> list = list(inWords, item, fewest, most);
        Consumer<Node> content = node -> {
            checkCommas(node, node.items().size() < fewest || node.items().size() > most);
            list.content.accept(node);
        };
        return new Type<>(inWords, list.fit, content, list::schema, Node::numbers);
    }

    /** The first of the types that fit best. Of several mappings, that is the one that knows most of the keys. */
    public static Type<Node> either(Type<?>... types) {
        List<Type<?>> alternatives = List.of(types);
        String[] inWords = new String[types.length];
        for (int i = 0; i < types.length; i++) {
            inWords[i] = types[i].expected;
        }
        return new Type<>(
                String.join(", or ", inWords),
                node -> Math.min(0, best(alternatives, node).fit.applyAsInt(node)),
                node -> best(alternatives, node).content.accept(node),
                () -> object("anyOf", alternatives.stream().map(Type::schema).toList()),
                node -> node);
    }

    private static Type<?> best(List<Type<?>> alternatives, Node node) {
        Type<?> best = alternatives.get(0);
        for (Type<?> other : alternatives.subList(1, alternatives.size())) {
            best = other.fit.applyAsInt(node) > best.fit.applyAsInt(node) ? other : best;
        }
        return best;
    }

    private static Type<String> text(String inWords, Consumer<Node> content, Supplier<Map<String, Object>> schema) {
        return new Type<>(inWords, node -> node.kind() == Kind.SCALAR ? 0 : -1, content, schema, Node::text);
    }

    private static Type<Double> range(String inWords, double low, double high, boolean whole) {
        Consumer<Node> within = node -> {
            double value = node.number();
            expect(value >= low && value <= high && (!whole || value == Math.rint(value)), inWords, node);
        };
        return new Type<>(
                inWords,
                node -> Double.isNaN(node.number()) ? -1 : 0,
                within,
                () -> schema(low, high, whole),
                Node::number);
    }

    private static Map<String, Object> schema(double low, double high, boolean whole) {
        Map<String, Object> schema = object("type", whole ? "integer" : "number");
        if (Double.isFinite(low)) {
            schema.put("minimum", whole ? (Object) (long) low : (Object) low);
        }
        if (Double.isFinite(high)) {
            schema.put("maximum", whole ? (Object) (long) high : (Object) high);
            return schema;
        }
        // JSON has no infinity: some validators take it for a number, some for text, and some for neither.
        schema.remove("type");
        schema.put("not", object("type", List.of("string", "object", "array", "boolean", "null")));
        String sign = Double.isFinite(low) ? "[+]?" : "[-+]?";
        return object("anyOf", List.of(schema, object("type", "string", "pattern", "^" + sign + "[.]?inf$")));
    }

    private static void expect(boolean holds, String inWords, Node node) {
        if (!holds) {
            throw node.fault("expected " + inWords + ", found " + node.shown());
        }
    }

    /** [1,5, 2] may be two numbers or three. Commas that all look alike are separators, if the count fits. */
    private static void checkCommas(Node list, boolean wrongLength) {
        List<Node> items = list.items();
        int bare = 0;
        boolean spaced = false;
        for (int i = items.size() - 1; i > 0; i--) {
            Node next = items.get(i);
            if (next.lead() == Node.Lead.COMMA_BETWEEN_DIGITS
                    && !items.get(i - 1).text().contains(".")) {
                bare = next.text().contains(".") ? bare : i;
            } else {
                spaced |= next.lead() == Node.Lead.SPACE;
            }
        }
        if (bare > 0 && (spaced || wrongLength)) {
            throw list.fault("'" + items.get(bare - 1).text() + ","
                    + items.get(bare).text()
                    + "' may hold a decimal comma; write decimals with a point, and a space after each comma");
        }
    }

    /** A JSON object that keeps the order of its keys and values. */
    static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            object.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return object;
    }
}
