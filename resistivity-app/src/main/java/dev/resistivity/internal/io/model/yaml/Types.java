package dev.resistivity.internal.io.model.yaml;

import dev.resistivity.internal.io.model.yaml.Node.Kind;
import dev.resistivity.internal.io.text.Suggestions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The types of scalars, lists and alternatives. */
public final class Types {
    public static final Type TEXT = new Text();
    public static final Type FLAG = new Flag();

    /** Keys of the user's choice, each with a scalar. */
    public static final Type OPTIONS = new Options();

    private Types() {}

    /** A number from low to high, both included. An infinite limit admits {@code .inf}. */
    public static Type number(String inWords, double low, double high) {
        return new Range(inWords, low, high, false);
    }

    public static Type integer(long low, long high) {
        return new Range("a whole number from " + low + " to " + high, (double) low, (double) high, true);
    }

    /** Text that fits a regular expression, written in the syntax that Java and JavaScript share. */
    public static Type matching(String inWords, String pattern) {
        return new Matching(inWords, pattern);
    }

    public static Type choice(String... words) {
        return new Choice(List.of(words));
    }

    public static Type list(String inWords, Type item, int fewest, int most) {
        return new Sequence(inWords, item, fewest, most);
    }

    /** The first of the types whose outward form the value has. */
    public static Type either(Type... alternatives) {
        return new Either(List.of(alternatives));
    }

    static String decimalComma(String number) {
        return "'" + number + "' has a comma; write decimals with a point, and no mark between thousands";
    }

    /** A JSON object that keeps the order of its keys and values. */
    static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            object.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return object;
    }

    private static final class Range extends Type {
        private final String inWords;
        private final double low;
        private final double high;
        private final boolean whole;

        Range(String inWords, double low, double high, boolean whole) {
            this.inWords = inWords;
            this.low = low;
            this.high = high;
            this.whole = whole;
        }

        @Override
        boolean fits(Node node) {
            return !Double.isNaN(node.number());
        }

        @Override
        void checkContent(Node node) {
            double value = node.number();
            if (value < low || value > high || (whole && value != Math.rint(value))) {
                throw node.fault("expected " + inWords + ", found " + node.shown());
            }
        }

        @Override
        String expected() {
            return inWords;
        }

        @Override
        public Map<String, Object> schema() {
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
    }

    private static class Text extends Type {
        @Override
        boolean fits(Node node) {
            return node.kind() == Kind.SCALAR;
        }

        @Override
        void checkContent(Node node) {}

        @Override
        String expected() {
            return "text";
        }

        @Override
        public Map<String, Object> schema() {
            return object("type", "string");
        }
    }

    private static final class Flag extends Text {
        @Override
        boolean fits(Node node) {
            return node.isTrue() || List.of("false", "no", "off").contains(node.word());
        }

        @Override
        String expected() {
            return "true or false";
        }

        @Override
        public Map<String, Object> schema() {
            return object("type", "boolean");
        }
    }

    private static final class Matching extends Text {
        private final String inWords;
        private final String pattern;

        Matching(String inWords, String pattern) {
            this.inWords = inWords;
            this.pattern = pattern;
        }

        @Override
        void checkContent(Node node) {
            if (!node.text().matches(pattern)) {
                throw node.fault("expected " + inWords + ", found " + node.shown());
            }
        }

        @Override
        String expected() {
            return inWords;
        }

        @Override
        public Map<String, Object> schema() {
            return object("type", "string", "pattern", pattern);
        }
    }

    private static final class Choice extends Text {
        private final List<String> words;

        Choice(List<String> words) {
            this.words = words;
        }

        @Override
        void checkContent(Node node) {
            if (!words.contains(node.word())) {
                throw node.fault(node.shown() + " is not known; " + Suggestions.cure(node.word(), words));
            }
        }

        @Override
        String expected() {
            return "one of " + String.join(", ", words);
        }

        @Override
        public Map<String, Object> schema() {
            return object("enum", words);
        }
    }

    private static final class Options extends Type {
        @Override
        boolean fits(Node node) {
            return node.isMapping();
        }

        @Override
        void checkContent(Node node) {
            node.items().forEach(TEXT::check);
        }

        @Override
        String expected() {
            return "{name: value, ...}";
        }

        @Override
        public Map<String, Object> schema() {
            return object(
                    "type", "object", "additionalProperties", object("type", List.of("string", "number", "boolean")));
        }
    }

    private static final class Sequence extends Type {
        private final String inWords;
        private final Type item;
        private final int fewest;
        private final int most;

        Sequence(String inWords, Type item, int fewest, int most) {
            this.inWords = inWords;
            this.item = item;
            this.fewest = fewest;
            this.most = most;
        }

        @Override
        boolean fits(Node node) {
            return node.isList();
        }

        @Override
        void checkContent(Node node) {
            List<Node> items = node.items();
            boolean wrongLength = items.size() < fewest || items.size() > most;
            if (item instanceof Range range && !range.whole) {
                checkCommas(node, wrongLength);
            }
            if (wrongLength) {
                String length = items.size() > most ? "at most " + most : "at least " + fewest;
                throw node.fault("expected " + inWords + " (" + length + " values), found " + node.shown());
            }
            for (Node each : items) {
                item.check(each);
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

        @Override
        String expected() {
            return inWords;
        }

        @Override
        public Map<String, Object> schema() {
            return object("type", "array", "items", item.schema(), "minItems", fewest, "maxItems", most);
        }
    }

    private static final class Either extends Type {
        private final List<Type> alternatives;

        Either(List<Type> alternatives) {
            this.alternatives = alternatives;
        }

        @Override
        boolean fits(Node node) {
            for (Type alternative : alternatives) {
                if (alternative.fits(node)) {
                    return true;
                }
            }
            return false;
        }

        /** Of several mappings, the one that knows most of the keys is the one that was meant. */
        @Override
        void checkContent(Node node) {
            Type meant = alternatives.get(0);
            int best = -1;
            for (Type alternative : alternatives) {
                int known = alternative instanceof Mapping mapping ? mapping.knownKeys(node) : 0;
                if (alternative.fits(node) && known > best) {
                    meant = alternative;
                    best = known;
                }
            }
            meant.checkContent(node);
        }

        @Override
        String expected() {
            return String.join(
                    ", or ", alternatives.stream().map(Type::expected).toList());
        }

        @Override
        public Map<String, Object> schema() {
            return object("anyOf", alternatives.stream().map(Type::schema).toList());
        }
    }
}
