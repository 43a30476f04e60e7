package dev.resistivity.internal.domain;

/** Bad input, or a request past a limit. The message is all that the user sees: place, cause and cure. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }

    /** A fault on a line of a file, counted from 1. */
    public static InputException at(Object file, int line, String cause) {
        return new InputException(file + ":" + line + ": " + cause);
    }

    /** A user's text, made short and harmless enough for a message. */
    public static String quote(String text) {
        String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
    }
}
