package dev.resistivity.internal.io.survey.ertlab;

import dev.resistivity.internal.io.survey.rows.Row;
import dev.resistivity.internal.io.survey.rows.Rows;
import dev.resistivity.internal.io.survey.rows.Source;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The {@code #key value} lines of an ERTLab file. Keys are kept in lower case. */
final class ErtLabKeys {
    private final Map<String, Row> keys = new HashMap<>();
    private final Source source;
    private final int lastLine;

    ErtLabKeys(Source source, int lastLine) {
        this.source = source;
        this.lastLine = lastLine;
        for (int number = 1; number <= lastLine; number++) {
            List<String> cells =
                    Rows.split(source.line(number).replaceFirst("!.*", "").replace('=', ' '), false);
            if (!cells.isEmpty() && cells.get(0).startsWith("#")) {
                keys.put(cells.get(0).substring(1).toLowerCase(Locale.ROOT), new Row(source, number, cells));
            }
        }
    }

    boolean has(String key) {
        return keys.containsKey(key);
    }

    int line(String key) {
        return row(key).line();
    }

    double number(String key, double otherwise) {
        return has(key) && row(key).size() > 1 ? row(key).number(1, key) : otherwise;
    }

    /** The columns that a key lists, counted from 0; none if it says that there is no such column. */
    int[] columns(String key) {
        return IntStream.range(1, has(key) ? row(key).size() : 0)
                .map(i -> row(key).whole(i, key, -1, 10_000) - 1)
                .filter(index -> index >= 0)
                .toArray();
    }

    /** The first of them, or −1. */
    int column(String key) {
        return Arrays.stream(columns(key)).findFirst().orElse(-1);
    }

    int required(String key) {
        if (column(key) < 0) {
            throw row(key).error("#" + key + " names no column; correct it");
        }
        return column(key);
    }

    private Row row(String key) {
        Row row = keys.get(key);
        if (row == null) {
            throw source.error(lastLine, "the header lacks #" + key + "; add it above this line");
        }
        return row;
    }
}
