package dev.resistivity.internal.io.model.yaml;

import java.util.Map;

/** What a value may be. One description gives both the check and the JSON Schema, so that they cannot differ. */
public abstract class Type {
    Type() {}

    /** Throws at the first fault in the value. */
    public final void check(Node node) {
        if (node.kind() == Node.Kind.EMPTY) {
            throw node.fault("the value is missing, as in a cut-off file; give " + expected() + ", or remove it");
        }
        if (!fits(node)) {
            throw node.fault(mismatch(node));
        }
        checkContent(node);
    }

    /** The JSON Schema, as maps, lists and scalars. */
    public abstract Map<String, Object> schema();

    /** Whether the value has this type's outward form, which decides between alternatives. */
    abstract boolean fits(Node node);

    abstract void checkContent(Node node);

    /** The type in words, to follow "expected". */
    abstract String expected();

    final String mismatch(Node node) {
        String text = node.text();
        if (text.matches("[-+]?[\\d.]*\\d,\\d+([eE][-+]?\\d+)?")) {
            return Types.decimalComma(text);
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
        return "expected " + expected() + ", found " + node.shown() + hint;
    }
}
