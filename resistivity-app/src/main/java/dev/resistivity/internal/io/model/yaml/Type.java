package dev.resistivity.internal.io.model.yaml;

import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/**
 * What a value may be, and the T that it stands for. One description gives both the check and the JSON Schema, so that
 * they cannot differ.
 */
public class Type<T> {
    /** The type in words, to follow "expected". */
    final String expected;

    /** How well a value has this type's outward form, which decides between alternatives; negative if it has not. */
    final ToIntFunction<Node> fit;

    /** Throws at the first fault in a value that fits. */
    final Consumer<Node> content;

    private final Supplier<Map<String, Object>> schema;
    private final Function<Node, T> value;

    Type(
            String expected,
            ToIntFunction<Node> fit,
            Consumer<Node> content,
            Supplier<Map<String, Object>> schema,
            Function<Node, T> value) {
        this.expected = expected;
        this.fit = fit;
        this.content = content;
        this.schema = schema;
        this.value = value;
    }

    public final Key<T> required(String name, String help) {
        return new Key<>(name, this, help, true);
    }

    public final Key<T> optional(String name, String help) {
        return new Key<>(name, this, help, false);
    }

    /** The same values, read as something else. */
    public final <U> Type<U> as(Function<Node, U> reader) {
        return new Type<>(expected, fit, content, schema, reader);
    }

    /** Throws at the first fault in the value. */
    public final void check(Node node) {
        if (node.kind() == Node.Kind.EMPTY) {
            throw node.fault("the value is missing, as in a cut-off file; give " + expected + ", or remove it");
        }
        if (fit.applyAsInt(node) < 0) {
            throw node.fault(mismatch(node));
        }
        content.accept(node);
    }

    /** The JSON Schema, as maps, lists and scalars. */
    public final Map<String, Object> schema() {
        return schema.get();
    }

    final T valueOf(Node checked) {
        return value.apply(checked);
    }

    static String decimalComma(String number) {
        return "'" + number + "' has a comma; write decimals with a point, and no mark between thousands";
    }

    private String mismatch(Node node) {
        String text = node.text();
        if (text.matches("[-+]?[\\d.]*\\d,\\d+([eE][-+]?\\d+)?")) {
            return decimalComma(text);
        }
        String hint = "";
        if (text.matches("(?s)[A-Za-z-]+ ?[:=].*")) {
            hint = "; write 'key: value', with a space after the colon";
        } else if (text.contains(";")) {
            hint = "; part values with commas, and write decimals with a point";
        } else if (text.matches("[-+]?[\\d.]+ ?%")) {
            hint = "; write a fraction, such as 0.01 for 1 %";
        } else if (text.matches("[-+]?[\\d.]+ ?[^\\d\\s.,].*")) {
            hint = "; leave out the unit";
        }
        return "expected " + expected + ", found " + node.shown() + hint;
    }
}
