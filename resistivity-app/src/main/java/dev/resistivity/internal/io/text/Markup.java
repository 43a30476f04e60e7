package dev.resistivity.internal.io.text;

/** Keeps text from being read as markup. */
public final class Markup {
    private Markup() {}

    /** For the content or a quoted attribute of an XML or HTML element. What XML forbids becomes U+FFFD. */
    public static String escape(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            if (c == '<' || c == '>' || c == '&' || c == '"' || c == '\'' || c == '\n' || c == '\r' || c == '\t') {
                safe.append("&#").append(c).append(';');
            } else if (c < ' ' || (c >= 0xD800 && c <= 0xDFFF) || c == 0xFFFE || c == 0xFFFF) {
                safe.append((char) 0xFFFD);
            } else {
                safe.appendCodePoint(c);
            }
        }
        return safe.toString();
    }
}
