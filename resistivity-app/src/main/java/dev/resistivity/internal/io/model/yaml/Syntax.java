package dev.resistivity.internal.io.model.yaml;

import dev.resistivity.internal.domain.InputException;
import java.nio.file.Path;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import tools.jackson.core.JacksonException;

/** What stands between the text that people save and the YAML grammar. */
final class Syntax {
    private Syntax() {}

    /** The text with tabs and no-break spaces as spaces. A tab that indents has no known width, and is refused. */
    static String withPlainSpaces(Path file, String text) {
        char[] chars = text.toCharArray();
        int line = 1;
        boolean indenting = true;
        boolean tabbed = false;
        for (int i = 0; i < chars.length; i++) {
            char c = chars[i];
            if (c == '\n') {
                line++;
                indenting = true;
                tabbed = false;
            } else if (c == ' ' || c == '\t' || c == '\u00a0' || c == '\u202f') {
                tabbed |= c == '\t';
                chars[i] = ' ';
            } else if (indenting && tabbed && c != '#') {
                throw InputException.at(file, line, "a tab indents this line, which YAML forbids; indent with spaces");
            } else if (!Character.isSurrogate(c) && !StreamReader.isPrintable(c)) {
                throw InputException.at(
                        file, line, "the control character " + (int) c + " is not text; remove it, or save as UTF-8");
            } else {
                indenting = false;
            }
        }
        return new String(chars);
    }

    static InputException explain(Path file, String text, JacksonException fault) {
        if (!(fault.getCause() instanceof MarkedYamlEngineException marked)) {
            int line = fault.getLocation() == null ? 1 : fault.getLocation().getLineNr();
            return InputException.at(
                    file, Math.max(line, 1), "this is not YAML of the form 'key: value'; check colons and brackets");
        }
        int line = marked.getProblemMark().map(Mark::getLine).orElse(0) + 1;
        int opened = marked.getContextMark().map(Mark::getLine).orElse(line - 1) + 1;
        String context = String.valueOf(marked.getContext());
        boolean atEnd = marked.getProblemMark().map(Mark::getIndex).orElse(0) >= text.codePointCount(0, text.length());
        if (context.contains("simple key")) {
            return InputException.at(file, opened, "this line has no ': '; write 'key: value', or start it with #");
        }
        if (atEnd) {
            return InputException.at(
                    file,
                    Math.min(opened, (int) text.lines().count()),
                    "the file ends inside a bracket or quote; close it, or restore the file if it was cut off");
        }
        String cure;
        if (context.contains("flow")) {
            cure = "check the commas, and close the bracket opened on line " + opened;
        } else if (context.contains("double-quoted")) {
            cure = "put text with backslashes in single quotes";
        } else {
            cure = "check the indentation, and that each key here and on the line above ends in ': '";
        }
        return InputException.at(
                file, line, "not valid YAML (" + marked.getProblem().replaceAll("\\s+", " ") + "); " + cure);
    }
}
