package dev.resistivity.internal.io.model;

import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Spoils a text in one place. */
public final class Damage {
    private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d.]*");
    private static final List<String> VALUES = List.of(
            "0",
            "-1",
            "1",
            "2",
            "1e-300",
            "1e300",
            "2147483648",
            "99999999",
            ".inf",
            ".nan",
            "nan",
            "1,5",
            "[]",
            "{}",
            "",
            "x");
    private static final List<String> MARKS = List.of(
            ":",
            ",",
            "-",
            "[",
            "]",
            "{",
            "}",
            "*",
            "&",
            "!",
            "!!",
            "?",
            "? ",
            "|",
            ">",
            "'",
            "\"",
            "\"\\",
            "%",
            "@",
            "#",
            " ",
            "\t",
            "\n",
            "\n---\n",
            "\n...\n",
            "<<: ",
            "*a ",
            "&a ",
            "\7",
            "\ud83d\ude00",
            ";");

    private Damage() {}

    public static String to(String text, Random random) {
        int at = random.nextInt(text.length());
        int end = Math.min(text.length(), at + 1 + random.nextInt(30));
        List<MatchResult> numbers = NUMBER.matcher(text).results().toList();
        MatchResult number = numbers.get(random.nextInt(numbers.size()));
        return switch (random.nextInt(6)) {
            case 0 -> text.substring(0, at);
            case 1 -> text.substring(0, at) + text.substring(end);
            case 2 -> text.substring(0, end) + text.substring(at);
            case 3 -> text.substring(0, at) + MARKS.get(random.nextInt(MARKS.size())) + text.substring(at);
            default ->
                text.substring(0, number.start())
                        + VALUES.get(random.nextInt(VALUES.size()))
                        + text.substring(number.end());
        };
    }
}
